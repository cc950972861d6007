package org.iidcheck.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.Cause;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.report.svg.Axis;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.order.Block;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.verdict.Caveat;
import org.iidcheck.internal.verdict.Evidence;
import org.jspecify.annotations.Nullable;

/** Figures with the place in the run across, and one mark per sample. */
final class OrderFigures {
  private final Evidence evidence;
  private final Design design;
  private final ScopeValues scoped;
  private final int[] positions;
  private final SampleMarks marks;

  OrderFigures(Evidence evidence) {
    this.evidence = evidence;
    this.design = evidence.design();
    this.scoped = new ScopeValues(evidence);
    this.positions = Indices.inverse(design.runOrder());
    this.marks = SampleMarks.of(evidence);
  }

  Chart chart(Axis y) {
    String column = design.orderColumn();
    String source = column == null ? "matrix column" : "by " + Chart.fit(column, 24);
    return new Chart(Axis.places("Place in the run (" + source + ")", design.size()), y);
  }

  /** {@code values} has one entry for each sample of the study; NaN is not drawn. */
  Chart plot(Chart chart, double[] values) {
    return plot(chart, values, marks.samples());
  }

  /** The same with the names of these samples. */
  Chart plot(Chart chart, double[] values, int[] named) {
    List<Factor> groups = Stream.ofNullable(design.groups()).toList();
    groups.forEach(factor -> chart.legend().levels(factor, true));
    double[] places = Indices.each(values.length, i -> positions[i] + 1);
    return marks.only(named).draw(chart, places, values, design.groupTerm(), groups);
  }

  private String status(Kind kind, Caveat.Kind untested, TestName.Pattern pattern) {
    if (evidence.decision().has(kind)) {
      return "found";
    } else if (evidence.decision().lacks(untested, "")) {
      return "could not be tested";
    }
    double level = evidence.parameters().level();
    return evidence.permutations().scopes().stream().anyMatch(one -> one.adjusted(pattern) <= level)
        ? "explained by another finding"
        : "none found";
  }

  Markup drift() {
    // Relative to each group's mean place, or groups that were run in turn would look like a drift.
    double[] places = Indices.map(design.places(), place -> place + 1);
    double[] withinGroup = ResidualSpace.of(design.size(), design.model()).residuals(places);
    double[] predicted = scoped.predictedPositions();
    Arrays.setAll(predicted, i -> predicted[i] - places[i] + withinGroup[i]);
    Chart chart =
        chart(Axis.around("Looks early (\u2212) or late (+)", predicted)).horizontal(0, "");
    return Parts.figure(
        (evidence.decision().has(Kind.CURVE, Kind.SHAPELESS) ? "Steady drift: " : "Drift: ")
            + status(Kind.DRIFT, Caveat.Kind.DRIFT_UNTESTED, TestName.Pattern.DRIFT),
        plot(chart, predicted),
        "Each sample's place is predicted from its expression, using only the other samples: marks"
            + " that rise from left to right"
            + (design.groups() == null ? "" : " within a group")
            + " mean drift, and a flat cloud means none.");
  }

  /** Where each group stands in the run. */
  Markup groupsAlongRun() {
    double[] rows = Arrays.stream(design.groupCodes()).mapToDouble(code -> code + 1).toArray();
    return Parts.figure(
        "When each group was run",
        plot(chart(Axis.places("Group", design.groupTerm().levels().size())), rows),
        "Groups that were run in mixed order would overlap from left to right.");
  }

  /** The block that was found or, failing that, the best candidate of the pooled scope. */
  Markup block() {
    List<@Nullable String> found =
        evidence.decision().of(Kind.BLOCK).stream().map(Cause::group).toList();
    List<Spectrum> scopes = evidence.spectra().scopes();
    int[] showing =
        Indices.where(scopes.size(), i -> found.contains(scopes.get(i).scope().group()));
    int index = showing.length > 0 ? showing[0] : scopes.size() - 1;
    // Beside a batch, the pooled scope's block is one that remains without it.
    Block block =
        Optional.ofNullable(evidence.repair().runWithoutHidden())
            .or(() -> evidence.permutations().without(evidence.decision().of(Kind.BATCH).size()))
            .filter(unused -> index == scopes.size() - 1)
            .orElse(evidence.permutations().scopes().get(index))
            .block();
    if (block == null) {
      return Markup.EMPTY;
    }
    double[] scores = scoped.of(scopes.get(index), block.scores());
    boolean real = !found.isEmpty();
    double from = positions[block.samples()[0]] + 0.5;
    double to = positions[block.samples()[block.samples().length - 1]] + 1.5;
    Chart chart = chart(Axis.around("Likeness to the shaded", scores));
    chart.shade(from, to, real ? "the block" : "best candidate");
    return Parts.figure(
        "Block along the run: "
            + status(Kind.BLOCK, Caveat.Kind.BLOCKS_UNTESTED, TestName.Pattern.BLOCK),
        plot(chart, scores),
        real
            ? "The shaded neighbours share a pattern that the other samples lack, so they stand"
                + " above the rest."
            : "The shaded stretch is the most alike of all that were tried, so it stands higher"
                + " even by chance, and more so under a drift.");
  }

  /** Figure 2. Without a scope, each sample takes its own group's eigenvector. */
  Markup firstEigenvector(@Nullable Spectrum scope) {
    double[] v1 = scope == null ? scoped.v1() : scoped.of(scope, scope.v1());
    return Parts.figure(
        "The strongest pattern, in run order",
        plot(chart(Axis.around("First eigenvector, v1", v1)), v1),
        "For independent samples the marks scatter without order; a slope or a step"
            + (scope == null && evidence.spectra().scopes().size() > 1
                ? " within a group (each has its own eigenvector)"
                : "")
            + " means that the strongest pattern follows the run (Efron's Figure 2).");
  }
}
