package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.study.ContrastChoice;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/** From study.h5 to genes.h5. */
public final class GenesStep extends Step<GenesStep.Genes> {
  /** The gene tests; null for a study with no contrast. */
  public record Genes(@Stored("tests") @Nullable GeneTests tests) {}

  public static final FileKind<Genes> OUTPUT = new FileKind<>("genes", "genes", Genes.class);

  GenesStep() {
    super(
        OUTPUT,
        List.of(ImportStep.OUTPUT),
        List.of(OptionCatalog.CONTRAST, OptionCatalog.FDR, OptionCatalog.NORMAL_SCORES),
        "genes",
        new About(
            "Tests every gene under the theoretical and the empirical null.",
            "A study with no contrast gets a file with no tests.",
            "--study study.h5 --contrast control,treated --out genes.h5"));
  }

  @Override
  Genes compute(StepContext context) {
    Study study = context.get(ImportStep.OUTPUT);
    double q = context.options().get(OptionCatalog.FDR);
    return new Genes(
        ContrastChoice.of(study.design(), context.options().find(OptionCatalog.CONTRAST))
            .map(
                contrast ->
                    GeneTests.of(study, context.scoredStudy(), contrast, q, context.workers()))
            .orElse(null));
  }

  @Override
  public @Nullable Object part(Genes record, GivenOptions all) {
    return record.tests();
  }
}
