package org.iidcheck.internal.report;

import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.report.svg.Axis;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.study.CrossTable;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Words;

/** The samples along each split that nobody recorded, and the hidden batches against the groups. */
record HiddenFigures(Design design, List<Split> splits, SampleMarks marks) {

  private Factor cells() {
    return Split.cells("hidden_batch", splits, design);
  }

  Markup along(Split split) {
    Factor groups = design.groupTerm();
    Factor cells = cells();
    double[] places = split.places();
    Chart chart =
        new Chart(
            Axis.around("Larger side (0) or smaller side (1)", places, new double[] {0, 1}),
            Axis.places(design.groups() == null ? "All samples" : "Group", groups.levels().size()));
    double[] heights =
        Indices.each(places.length, i -> groups.codes()[i] + 1 + 0.6 * Chart.jitter(i));
    marks.draw(chart, places, heights, cells, List.of(groups, cells)).legend().levels(cells, false);
    String number =
        splits.size() > 1 ? " (" + (splits.indexOf(split) + 1) + " of " + splits.size() + ")" : "";
    String rows = "; the rows are " + Words.list(groups.levels()) + ", from the bottom";
    return Parts.figure(
        "A split that nobody recorded" + number + ": z = " + Words.fixed(split.z(), 1),
        chart,
        "Each sample is placed by its genes, given the sides of the others"
            + (design.groups() == null ? "" : rows)
            + ". A gap in the middle means two kinds of sample. They may be batches or subtypes:"
            + " only your records can say.");
  }

  Markup table() {
    CrossTable table = CrossTable.of(design, cells());
    return Parts.figure(
        "The hidden batches against the groups",
        TestTables.crossed("batch", table),
        "A batch that holds more of one group than of another passes for a difference between them,"
            + " unless it is in the model. samples.tsv has the members, as hidden_batch."
            + (TestTables.cut(table) ? " This is part of the table." : ""));
  }
}
