package org.iidcheck.internal.cli;

import java.util.List;
import org.iidcheck.internal.pipeline.Analysis;
import org.iidcheck.internal.steps.ContrastPlan;
import org.iidcheck.internal.steps.Steps;

/** The whole analysis in one JVM. */
final class RunCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "run",
        "Runs the whole analysis and writes the results.",
        "It gives the same numbers as the workflow.",
        Steps.analysisOptions(),
        null,
        List.of(
            "--matrix counts.tsv --input samples.csv --group condition --outdir results",
            "--matrix counts.tsv --input samples.csv --group condition --order date --batch lane",
            "--matrix counts.tsv --input samples.csv --contrasts contrasts.csv",
            "--matrix cells.h5ad --aggregate sample --split cell_type --group condition",
            "--matrix GSE1234_series_matrix.txt.gz --group tissue --fail-on-dependence"));
  }

  @Override
  public Status run(Invocation call) {
    if (ContrastPlan.needed(call.options())) {
      return new EachContrast(call).run();
    }
    return call.publish(() -> Analysis.run(call.options(), null, call.workers()));
  }
}
