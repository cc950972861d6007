package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.store.FileKind;

/** From study.h5 to samples.h5. */
public final class SamplesStep extends Step<SampleChecks> {
  public static final FileKind<SampleChecks> OUTPUT =
      new FileKind<>("samples", "samples", SampleChecks.class);

  SamplesStep() {
    super(
        OUTPUT,
        List.of(ImportStep.OUTPUT),
        List.of(),
        "sample_checks",
        new About(
            "Names the samples that need a look.",
            "It finds copies, technical replicates, outliers, mixtures and doubtful labels.",
            "--study study.h5 --out samples.h5"));
  }

  @Override
  SampleChecks compute(StepContext context) {
    return SampleChecks.of(context.get(ImportStep.OUTPUT), context.workers());
  }
}
