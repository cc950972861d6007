package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.causes.text.ContrastText;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.report.svg.Axis;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.report.svg.Palette;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.genes.EmpiricalNull;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * The paper's gene lists, under the theoretical and the empirical null, with Figure 1's histogram.
 */
final class EmpiricalNullFigures {
  private static final int BINS = 60;

  private EmpiricalNullFigures() {}

  static Markup of(Evidence evidence, Results results) {
    Results.ContrastResult contrast = results.contrast();
    GeneTests genes = evidence.genes();
    if (contrast == null || genes == null) {
      return Markup.EMPTY;
    }
    EmpiricalNull law = contrast.empiricalNull();
    Integer empirical = contrast.discoveriesEmpirical();
    Integer local = contrast.discoveriesLocalFdr();
    List<Markup> tiles =
        new ArrayList<>(
            List.of(
                Parts.tile(
                    Words.count(contrast.discoveriesTheoretical()),
                    "genes pass if samples are independent (theoretical null)")));
    List<String> notes = new ArrayList<>();
    if (law != null && empirical != null) {
      tiles.add(
          Parts.tile(Words.count(empirical), "pass without that assumption (empirical null)"));
      notes.add(
          Words.fill(
              "The bulk of the z-values is {} ± {} times as wide as theory expects, and centred at"
                  + " {} ± {}.",
              Words.fixed(law.sigma(), 2),
              Words.fixed(law.sigmaSe(), 2),
              Words.fixed(law.delta(), 2),
              Words.fixed(law.deltaSe(), 2)));
    }
    if (local != null) {
      tiles.add(
          Parts.tile(Words.count(local), "have a local fdr below " + GeneTests.LOCAL_FDR_CUT));
    }
    notes.addAll(contrast.cautions());
    Markup text =
        Markup.of(
            "<div><h3>The paper's gene lists</h3>{}<div class=\"tiles\">{}</div>{}</div>",
            Parts.paragraph(
                new ContrastText(genes.contrast()).title()
                    + ": ordinary t-tests of "
                    + Words.count(contrast.genesTested(), "gene")
                    + " at a false discovery rate of "
                    + Words.percent(results.parameters().fdr())
                    + ". Every gene is in genes.tsv."),
            tiles,
            Markup.list(notes));
    return Parts.grid(List.of(text, histogram(genes.table().z(), law)));
  }

  private static Markup histogram(double[] z, @Nullable EmpiricalNull law) {
    double reach = 8 * (law == null ? 2 : Math.max(1, law.sigma()));
    Axis all = Axis.around("", z, new double[] {-3.5, 3.5});
    Axis x = new Axis("z-value", Math.max(-reach, all.low()), Math.min(reach, all.high()), false);
    double perBin = 100 * (x.high() - x.low()) / BINS;
    double[] observed = x.histogram(z, BINS);
    double[] theoretical =
        Arrays.stream(x.edges(200)).map(value -> perBin * Tails.normalDensity(value)).toArray();
    double[] fitted =
        law == null
            ? new double[0]
            : Arrays.stream(x.edges(200))
                .map(value -> perBin * law.p0() * law.density(value))
                .toArray();
    Chart chart =
        new Chart(x, Axis.fromZero("Genes (%)", observed, theoretical, fitted))
            .bars(observed, Palette.SKY, "genes")
            .curve(theoretical, Palette.INK, true, "theoretical null");
    if (law != null) {
      chart.curve(fitted, Palette.RED, false, "empirical null");
    }
    return Parts.figure(
        "The genes' z-values",
        chart,
        (all.low() < -reach || all.high() > reach
                ? "The end bars hold all genes beyond them. "
                : "")
            + "If the bars' centre is wider than the dashed curve, ordinary p-values are too small,"
            + " or a great many genes truly differ (Efron's Figure 1).");
  }
}
