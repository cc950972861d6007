package org.iidcheck.internal.steps;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.drift.DriftChoice;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.drift.RunRepair;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.permtest.Draws;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.repair.Repair;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.ContrastChoice;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.verdict.DesignFindings;
import org.iidcheck.internal.verdict.DriftFindings;
import org.iidcheck.internal.verdict.HiddenFindings;

/** From study.h5, samples.h5, hidden.h5, spectrum.h5 and permtest.h5 to repair.h5. */
public final class RepairStep extends Step<Repair> {
  public static final FileKind<Repair> OUTPUT = new FileKind<>("repair", "repair", Repair.class);

  /** With more samples, cross-validation sees any curve that matters, and the tests cost much. */
  private static final int MOST_TO_WIDEN = 300;

  RepairStep() {
    super(
        OUTPUT,
        List.of(
            ImportStep.OUTPUT,
            SamplesStep.OUTPUT,
            HiddenStep.OUTPUT,
            SvdStep.OUTPUT,
            PermtestStep.OUTPUT),
        List.of(
            OptionCatalog.CONTRAST,
            OptionCatalog.FDR,
            OptionCatalog.MIN_CHANGE,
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
            "--study study.h5 --samples samples.h5 --hidden hidden.h5 --spectrum spectrum.h5"
                + " --permtest permtest.h5 --out repair.h5"));
  }

  @Override
  Repair compute(StepContext context) {
    GivenOptions given = context.options();
    Study study = context.get(ImportStep.OUTPUT);
    Contrast contrast =
        ContrastChoice.of(study.design(), given.find(OptionCatalog.CONTRAST)).orElse(null);
    Spectra spectra = context.get(SvdStep.OUTPUT);
    PermutationTests tests = PermtestStep.fineEnough(context.get(PermtestStep.OUTPUT), context);
    SampleChecks checks = context.get(SamplesStep.OUTPUT);
    double level = given.get(OptionCatalog.LEVEL);
    DesignFindings all = DesignFindings.of(spectra, tests, contrast, level);
    Draws draws = PermtestStep.draws(given);
    BiFunction<int[], List<? extends Term>, ScopeTests> alongRunWithout =
        (samples, terms) -> tests.alongRun(spectra, samples, terms, draws, context.workers());
    ScopeTests withoutNamed =
        all.mayComeFrom(checks) ? alongRunWithout.apply(checks.named(), all.batches()) : null;
    HiddenBatches hidden =
        context.has(HiddenStep.OUTPUT)
            ? context.get(HiddenStep.OUTPUT)
            : HiddenStep.search(context);
    HiddenFindings searched =
        new HiddenFindings(all.beside(checks, withoutNamed, level), hidden, tests, level);
    List<Factor> removed = searched.toRemove();
    ScopeTests withoutHidden =
        removed.isEmpty() ? null : alongRunWithout.apply(new int[0], removed);
    DriftFindings drifting =
        new DriftFindings(searched.beside(checks, spectra, null, withoutHidden), tests, level);
    // A curve is judged by an unadjusted p, which an early stop would leave unsettled.
    Draws every = Draws.all(draws.count(), draws.seed());
    Predicate<List<Term>> seenBeside =
        terms ->
            study.design().size() <= MOST_TO_WIDEN
                && tests
                    .alongRun(spectra, new int[0], terms, every, context.workers())
                    .suggestsCurve(level);
    DriftFit drift =
        drifting
            .toFit()
            .map(what -> DriftChoice.of(study, what, seenBeside, context.workers()))
            .orElse(null);
    DesignFindings found = drifting.beside(drift);
    StudyModel model = found.model();
    Repair.Grounds grounds =
        new Repair.Grounds(
            withoutNamed,
            hidden,
            withoutHidden,
            RunRepair.of(study, model, drift, context.workers()));
    if (found.confounded()) {
      return Repair.none(model, grounds);
    }
    return Repair.of(
        study,
        model,
        Objects.requireNonNullElse(hidden.checks(), checks).named(),
        new GeneLists.Bar(given.get(OptionCatalog.FDR), given.get(OptionCatalog.MIN_CHANGE)),
        grounds,
        () -> recheck(found, context),
        context.workers());
  }

  /** Scripts from before the search for hidden batches give the same results as a whole run. */
  @Override
  public boolean canMake(FileKind<?> input) {
    return input.equals(HiddenStep.OUTPUT);
  }

  private Repair.Remainder recheck(DesignFindings found, StepContext context) {
    Design design = found.model().recheck().filter(PermutationTests::possible).orElse(null);
    if (design == null) {
      return new Repair.Remainder(null, found.unmodelled(), found.subgroups());
    }
    Spectra first = context.get(SvdStep.OUTPUT);
    Spectra spectra =
        PermutationTests.canReuse(first, design)
            ? first.pooledUnder(design)
            : Spectra.ofTests(
                context.scoredStudy().with(design),
                context.lastToReadStudy(this),
                context.workers());
    PermutationTests tests = PermtestStep.test(spectra, context);
    DesignFindings again =
        DesignFindings.of(
            spectra, tests, found.contrast(), context.options().get(OptionCatalog.LEVEL));
    return new Repair.Remainder(
        tests, Terms.join(found.unmodelled(), again.patterns()), found.subgroups());
  }

  /** Scripts and files from before this step still give a report, without the repair. */
  @Override
  public boolean optional() {
    return true;
  }
}
