package org.iidcheck.internal.report;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.verdict.Evidence;

/** The samples' marks in a figure, with names beside those that a finding singles out. */
record SampleMarks(Design design, List<String> names, int[] samples) {

  /** More would hide the marks. */
  private static final int MOST = 10;

  static SampleMarks of(Evidence evidence) {
    return new SampleMarks(
        evidence.design(),
        ShortNames.of(evidence.design().sampleIds()),
        evidence.decision().gravestFirst().stream()
            .filter(cause -> cause.kind().action() == Action.INSPECT)
            .flatMapToInt(cause -> Arrays.stream(cause.samples()))
            .distinct()
            .toArray());
  }

  SampleMarks only(int[] some) {
    return new SampleMarks(design, names, some);
  }

  /** Each mark has its group's shape, and tells its sample and some labels on hovering. */
  Chart draw(Chart chart, double[] x, double[] y, Factor colours, List<Factor> told) {
    int[] shapes = design.groupCodes();
    for (int i : Indices.upTo(x.length)) {
      String labels = String.join(", ", told.stream().map(factor -> factor.label(i)).toList());
      String title = design.sampleIds().get(i) + (told.isEmpty() ? "" : " (" + labels + ")");
      chart.point(x[i], y[i], shapes[i], colours.codes()[i], Chart.radius(x.length), title);
    }
    return name(chart, x, y);
  }

  /** The places have an entry for each sample of the study. */
  Chart name(Chart chart, double[] x, double[] y) {
    Arrays.stream(samples)
        .limit(MOST)
        .forEach(sample -> chart.name(x[sample], y[sample], names.get(sample)));
    return chart;
  }
}
