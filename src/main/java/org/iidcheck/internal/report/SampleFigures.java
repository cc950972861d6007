package org.iidcheck.internal.report;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.report.svg.Axis;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.report.svg.Palette;
import org.iidcheck.internal.stats.samples.ClosePair;
import org.iidcheck.internal.stats.samples.Doubt;
import org.iidcheck.internal.stats.samples.Mixture;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.wording.Headline;

/** A picture for each kind of finding about single samples, and the samples in order of concern. */
record SampleFigures(Design design, SampleChecks checks, Decision decision, OrderFigures order) {
  private static final int ROWS_SHOWN = 12;

  /** Empty if no pair was named. */
  Markup closestPair() {
    Matrix values = checks.closest();
    if (values == null) {
      return Markup.EMPTY;
    }
    ClosePair pair = checks.pairs().get(0);
    List<String> names = ShortNames.of(design.sampleIds(), new int[] {pair.a(), pair.b()});
    Chart chart =
        new Chart(
                Axis.around(Chart.fit(names.get(0), 40), values.values()),
                Axis.around(Chart.fit(names.get(1), 28), values.values()))
            .cloud(values.row(0), values.row(1), Palette.BLUE, Words.list(names));
    return Parts.figure(
        "The closest pair: correlation " + Words.fixed(pair.correlation(), 2),
        chart,
        "Each dot is a gene, as far as it lies from its mean. Independent samples give a round"
            + " cloud, and copies a thin line.");
  }

  Markup outliers() {
    return scores(
        "Outliers",
        "Noise, against the usual",
        checks.outlierScores(),
        checks.outlierThreshold(),
        checks.outliers(),
        "A sample's noise is the part of it that the other samples cannot predict. Those above the"
            + " dashed line are named.");
  }

  Markup groupLabels() {
    return scores(
        "Doubtful labels",
        "Own group (0) or another (1)",
        checks.labelScores(),
        Thresholds.FAR_SIDE,
        doubted(false),
        "Each sample is placed between the groups by genes that were chosen without it. Those above"
            + " the dashed line sit in another group.");
  }

  Markup mixtures() {
    return scores(
        "Mixtures",
        "Part of another kind (%)",
        Indices.map(checks.mixtureShares(), share -> 100 * share),
        100 * Thresholds.MIXTURE,
        checks.mixtures().stream().mapToInt(Mixture::sample).toArray(),
        "Some genes are off in a sample's own kind, and on in another. How far they are on shows"
            + " how much of the other it holds. Those that stand out above the dashed line are"
            + " named.");
  }

  Markup subjectLabels() {
    return scores(
        "Samples unlike their subject",
        "Correlation with its subject",
        checks.siblingCorrelations(),
        0,
        doubted(true),
        "Each sample's highest correlation with another of the same subject. Strangers lie near the"
            + " dashed line.");
  }

  int[] doubted(boolean ofSubject) {
    return checks.doubts().stream()
        .filter(doubt -> doubt.ofSubject() == ofSubject)
        .mapToInt(Doubt::sample)
        .toArray();
  }

  private Markup scores(
      String title, String axis, double[] scores, double line, int[] named, String reading) {
    if (Arrays.stream(scores).noneMatch(Double::isFinite)) {
      return Markup.EMPTY;
    }
    Chart chart =
        order.chart(Axis.around(axis, scores, new double[] {0, line})).horizontal(line, "");
    order.plot(chart, scores, named);
    return Parts.figure(title + (named.length == 0 ? ": none found" : ": found"), chart, reading);
  }

  Markup table() {
    double[] concerns = Indices.each(design.size(), checks::concern);
    double[] calm = Indices.map(concerns, one -> Double.isNaN(one) ? 0 : -one);
    return Parts.figure(
        "The samples in order of concern",
        Table.first(ROWS_SHOWN, Indices.sortedBy(calm))
            .add("Sample", design.sampleIds()::get)
            .add("Group", design.groupTerm()::label)
            .add("Concern", sample -> Words.fixed(concerns[sample], 1))
            .add("Finding", sample -> Headline.name(String.join(", ", decision.naming(sample))))
            .draw(),
        "Concern is a sample's highest score as a pair, an outlier or a doubtful label; from 1 on"
            + " it is named, and so is a mixture. samples.tsv has them all. iidcheck never drops or"
            + " relabels a sample.");
  }
}
