package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.repair.Repair;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.verdict.DesignFindings;

/** From study.h5, spectrum.h5 and permtest.h5 to repair.h5. */
public final class RepairStep extends Step<Repair> {
  public static final FileKind<Repair> OUTPUT = new FileKind<>("repair", "repair", Repair.class);

  RepairStep() {
    super(
        OUTPUT,
        List.of(ImportStep.OUTPUT, SvdStep.OUTPUT, PermtestStep.OUTPUT),
        List.of(
            OptionCatalog.CONTRAST,
            OptionCatalog.FDR,
            OptionCatalog.LEVEL,
            OptionCatalog.NORMAL_SCORES,
            OptionCatalog.PERMUTATIONS,
            OptionCatalog.MIN_BLOCK,
            OptionCatalog.MAX_BLOCK,
            OptionCatalog.SEED),
        "repair",
        new About(
            "Adds what was found to the model, and tests the genes again.",
            "It also tests whether any dependence remains. Give it the options that the earlier"
                + " steps had.",
            "--study study.h5 --spectrum spectrum.h5 --permtest permtest.h5 --out repair.h5"));
  }

  @Override
  Repair compute(StepContext context) {
    GivenOptions given = context.options();
    Study study = context.get(ImportStep.OUTPUT);
    Contrast contrast =
        Contrast.choose(study.design(), given.find(OptionCatalog.CONTRAST)).orElse(null);
    DesignFindings found =
        DesignFindings.of(
            context.get(SvdStep.OUTPUT),
            context.get(PermtestStep.OUTPUT),
            contrast,
            given.get(OptionCatalog.LEVEL));
    if (found.confounded()) {
      return Repair.IMPOSSIBLE;
    }
    return Repair.of(
        study,
        found.remedy(),
        contrast,
        given.get(OptionCatalog.FDR),
        design -> {
          Study again = context.scoredStudy().with(design.withoutOthers());
          return PermtestStep.test(
              Spectra.standardizing(
                  again, !Steps.readLater(ImportStep.OUTPUT, this), context.workers()),
              context);
        },
        context.workers());
  }

  /** Scripts and files from before this step still give a report, without the repair. */
  @Override
  public boolean optional() {
    return true;
  }
}
