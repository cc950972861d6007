package org.iidcheck.internal.report;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.verdict.Evidence;

/** The names that figures write beside the samples that a finding singles out. */
record Labels(List<String> names, int[] samples) {

  /** More would hide the marks. */
  private static final int MOST = 10;

  static Labels of(Evidence evidence) {
    return new Labels(
        ShortNames.of(evidence.design().sampleIds()),
        evidence.decision().gravestFirst().stream()
            .filter(cause -> cause.kind().action() == Action.INSPECT)
            .flatMapToInt(cause -> Arrays.stream(cause.samples()))
            .distinct()
            .toArray());
  }

  Labels only(int[] some) {
    return new Labels(names, some);
  }

  /** The places have an entry for each sample of the study. */
  Chart on(Chart chart, double[] x, double[] y) {
    Arrays.stream(samples)
        .limit(MOST)
        .forEach(sample -> chart.name(x[sample], y[sample], names.get(sample)));
    return chart;
  }
}
