package org.iidcheck.internal.cli;

import java.util.List;
import org.iidcheck.internal.pipeline.Analysis;
import org.iidcheck.internal.steps.Step;
import org.iidcheck.internal.steps.Steps;
import org.iidcheck.internal.util.Words;

/** From the steps' files to the results folder. */
final class ReportCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "report",
        "Gathers the steps' files and writes the results.",
        "Give the files of "
            + Words.list(Steps.gathered().stream().map(Step::name).distinct().toList())
            + ", in any order.",
        Steps.REPORT_OPTIONS,
        "FILE...",
        List.of(
            "--outdir results spectrum.h5 pairs.h5 permtest.h5 fdr.h5 genes.h5 samples.h5 repair.h5"
                + " calibration.h5 shards/*.h5"));
  }

  @Override
  public Status run(Invocation call) {
    return call.publish(
        () -> {
          call.operands().forEach(call.files()::add);
          return Analysis.gather(call.files(), call.options(), call.workers());
        });
  }
}
