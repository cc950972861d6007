package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.store.FileKind;

/** From standardized.h5 to spectrum.h5. */
public final class SvdStep extends Step<Spectra> {
  public static final FileKind<Spectra> OUTPUT = new FileKind<>("spectrum", "svd", Spectra.class);

  SvdStep() {
    super(
        OUTPUT,
        List.of(StandardizeStep.OUTPUT),
        List.of(),
        "spectra",
        new About(
            "Computes the sample covariance and its spectrum.",
            "From them come c2, alpha and the effective number of genes.",
            "--standardized standardized.h5 --out spectrum.h5"));
  }

  @Override
  Spectra compute(StepContext context) {
    return Spectra.of(context.get(StandardizeStep.OUTPUT), context.workers());
  }

  @Override
  public Spectra runWithinAnalysis(StepContext context) {
    return Spectra.standardizing(
        context.scoredStudy(), context.lastToReadStudy(this), context.workers());
  }
}
