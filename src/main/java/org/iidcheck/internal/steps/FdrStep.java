package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.fdr.PairFdr;
import org.iidcheck.internal.store.FileKind;

/** From spectrum.h5 to fdr.h5. */
public final class FdrStep extends Step<PairFdr> {
  public static final FileKind<PairFdr> OUTPUT = new FileKind<>("fdr", "fdr", PairFdr.class);

  FdrStep() {
    super(
        OUTPUT,
        List.of(SvdStep.OUTPUT),
        List.of(OptionCatalog.FDR),
        "pair_fdr",
        new About(
            "Tests every pair of samples under the paper's two nulls.",
            "These tests lean on a model, and never decide the verdict.",
            "--spectrum spectrum.h5 --fdr 0.1 --out fdr.h5"));
  }

  @Override
  PairFdr compute(StepContext context) {
    return PairFdr.of(context.get(SvdStep.OUTPUT), context.options().get(OptionCatalog.FDR));
  }
}
