package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.pairs.PairBasis;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.util.Workers;

/** From study.h5 to pairs.h5. */
public final class PairsStep extends Step<PairBasis> {
  public static final FileKind<PairBasis> OUTPUT =
      new FileKind<>("pairs", "pairs", PairBasis.class);

  PairsStep() {
    super(
        OUTPUT,
        List.of(ImportStep.OUTPUT),
        List.of(OptionCatalog.NORMAL_SCORES),
        "pair_basis",
        new About(
            "Finds identical samples, and prepares the pair test.",
            "It computes the matrix that the test rotates.",
            "--study study.h5 --out pairs.h5"));
  }

  @Override
  PairBasis compute(StepContext context) {
    return PairBasis.of(context.scoredStudy(), true, context.workers());
  }

  /** Without rotations, nothing needs the costly Gram matrix. */
  @Override
  public PairBasis runWithinAnalysis(StepContext context) {
    Workers workers = context.workers();
    return workers.timed(
        name(), () -> PairBasis.of(context.scoredStudy(), rotated(context.options()), workers));
  }

  @Override
  public Object part(PairBasis record, GivenOptions all) {
    return rotated(all) ? record : record.withoutGram();
  }

  private static boolean rotated(GivenOptions all) {
    return all.get(OptionCatalog.ROTATIONS) > 0;
  }
}
