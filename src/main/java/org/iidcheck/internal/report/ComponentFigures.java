package org.iidcheck.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.iidcheck.internal.report.svg.Axis;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.stats.standardize.Components;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Evidence;
import org.jspecify.annotations.Nullable;

/** The principal components, coloured by the groups or by something that was found. */
record ComponentFigures(Design design, Components components, SampleMarks marks) {

  /** Empty for a study with fewer than two components. */
  static Optional<ComponentFigures> of(Evidence evidence, @Nullable Components components) {
    return Optional.ofNullable(components)
        .filter(some -> some.shares().length > 1)
        .map(some -> new ComponentFigures(evidence.design(), some, SampleMarks.of(evidence)));
  }

  Markup byGroup(String title) {
    Factor groups = design.groupTerm();
    Chart chart = plot(new int[] {0, 1}, groups);
    if (design.groups() != null) {
      chart.legend().levels(groups, true);
    }
    return Parts.figure(
        title,
        chart,
        "Each mark is a sample, placed by the "
            + Words.count(components.genes())
            + " most variable genes. Samples that lie close together are alike.");
  }

  /** On the two components that show the labels best. Shapes stay those of the groups. */
  Markup by(Factor labels, String what) {
    Chart chart = plot(components.mostAlong(labels, design.groupTerm()), labels);
    chart.legend().levels(labels, false);
    return Parts.figure(
        "The samples, coloured by " + what,
        chart,
        "These are the two of the first "
            + components.shares().length
            + " components that show it best"
            + (design.groups() == null ? "" : "; each group has its own shape")
            + ". Colours that keep apart mean an effect, but a real one can be too faint to see"
            + " here.");
  }

  /** The run in thirds, as labels. */
  static Factor thirds(Design design) {
    DoubleStream middles = Arrays.stream(design.places()).map(place -> place + 0.5);
    int[] thirds = middles.mapToInt(middle -> (int) (3 * middle / design.size())).toArray();
    return new Factor("Place in the run", List.of("early", "middle", "late"), thirds);
  }

  private Chart plot(int[] shown, Factor colours) {
    double[] x = components.scores().row(shown[0]);
    double[] y = components.scores().row(shown[1]);
    Chart chart = new Chart(Axis.around(label(shown[0]), x), Axis.around(label(shown[1]), y));
    Stream<Factor> both = Stream.of(design.groupTerm(), colours).distinct();
    List<Factor> known = both.filter(one -> !one.name().isEmpty()).toList();
    return marks.draw(chart, x, y, colours, known);
  }

  private String label(int component) {
    return Words.fill("PC{} ({})", component + 1, Words.percent(components.shares()[component]));
  }
}
