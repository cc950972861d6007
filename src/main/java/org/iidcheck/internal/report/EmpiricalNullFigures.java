package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.causes.text.ContrastText;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.report.svg.Axis;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.report.svg.Palette;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.genes.EmpiricalNull;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * The paper's gene lists, under the theoretical and the empirical null, with Figure 1's histogram.
 */
final class EmpiricalNullFigures {
  private static final int BINS = 60;

  private EmpiricalNullFigures() {}

  static Markup of(Results results) {
    Results.ContrastResult contrast = results.contrast();
    GeneTests genes = results.evidence().genes();
    if (contrast == null || genes == null) {
      return Markup.EMPTY;
    }
    EmpiricalNull law = contrast.empiricalNull();
    Integer empirical = contrast.discoveriesEmpirical();
    Integer local = contrast.discoveriesLocalFdr();
    List<Markup> tiles = new ArrayList<>();
    int theoretical = contrast.discoveriesTheoretical();
    tiles.add(tile(theoretical, "genes pass if samples are independent (theoretical null)"));
    List<String> notes = new ArrayList<>();
    if (law != null && empirical != null) {
      tiles.add(tile(empirical, "pass without that assumption (empirical null)"));
      notes.add(
          Words.fill(
              "The bulk of the z-values is {} times as wide as theory expects, and centred at {}.",
              estimate(law.sigma(), law.sigmaSe()),
              estimate(law.delta(), law.deltaSe())));
    }
    if (local != null) {
      tiles.add(tile(local, "have a local fdr below " + GeneTests.LOCAL_FDR_CUT));
    }
    notes.addAll(contrast.cautions());
    String tests =
        Words.fill(
            "{}: ordinary t-tests of {} at a false discovery rate of {}. Every gene is in"
                + " genes.tsv.",
            new ContrastText(genes.contrast()).title(),
            Words.count(contrast.genesTested(), "gene"),
            Words.percent(results.parameters().fdr()));
    List<Markup> text =
        List.of(Parts.paragraph(tests), Parts.box("tiles", tiles), Markup.list(notes));
    Markup lists = Markup.of("<div><h3>The paper's gene lists</h3>{}</div>", text);
    return Parts.grid(lists, histogram(genes.table().z(), law));
  }

  private static Markup tile(int genes, String meaning) {
    return Parts.box("tile", Markup.of("<b>{}</b>", Words.count(genes)), meaning);
  }

  private static String estimate(double value, double error) {
    return Words.fixed(value, 2) + " ± " + Words.fixed(error, 2);
  }

  private static Markup histogram(double[] z, @Nullable EmpiricalNull law) {
    double reach = 8 * (law == null ? 2 : Math.max(1, law.sigma()));
    Axis all = Axis.around("", z, new double[] {-3.5, 3.5});
    Axis x = new Axis("z-value", Math.max(-reach, all.low()), Math.min(reach, all.high()), false);
    double perBin = 100 * (x.high() - x.low()) / BINS;
    double[] observed = x.histogram(z, BINS);
    double[] at = x.edges(200);
    double[] theoretical = Indices.each(at.length, i -> perBin * Tails.normalDensity(at[i]));
    double[] fitted =
        Indices.each(
            at.length, i -> law == null ? Double.NaN : perBin * law.p0() * law.density(at[i]));
    Chart chart =
        new Chart(x, Axis.fromZero("Genes (%)", observed, theoretical, fitted))
            .bars(observed, Palette.SKY, "genes")
            .curve(theoretical, Palette.INK, true, "theoretical null");
    if (law != null) {
      chart.curve(fitted, Palette.RED, false, "empirical null");
    }
    boolean cut = all.low() < -reach || all.high() > reach;
    return Parts.figure(
        "The genes' z-values",
        chart,
        (cut ? "The end bars hold all genes beyond them. " : "")
            + "If the bars' centre is wider than the dashed curve, ordinary p-values are too small,"
            + " or a great many genes truly differ (Efron's Figure 1).");
  }
}
