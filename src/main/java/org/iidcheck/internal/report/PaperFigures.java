package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.report.svg.Axis;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.report.svg.Palette;
import org.iidcheck.internal.stats.fdr.PairFdr;
import org.iidcheck.internal.stats.fdr.PairNull;
import org.iidcheck.internal.stats.nulls.EigenratioShard;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.stats.standardize.Convergence;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Evidence;

/** The paper's figures of correlations and eigenvalues, for one scope. */
final class PaperFigures {
  private static final int CURVE = 120;

  private final Evidence evidence;
  private final int index;
  private final Spectrum spectrum;
  private final int bins;

  PaperFigures(Evidence evidence, int index) {
    this.evidence = evidence;
    this.index = index;
    this.spectrum = evidence.spectra().scopes().get(index);
    this.bins = Math.max(10, Math.min(50, spectrum.scope().size()));
  }

  /** All but the closest pair. */
  List<Markup> ofModels() {
    return List.of(correlations(), correlationsAgainstNull(), eigenratio(), spectrum(), trace());
  }

  /** Figure 1, right. */
  Markup closestPair() {
    Spectrum.ClosestPair pair = spectrum.closestPair();
    List<String> names = ShortNames.of(evidence.design().sampleIds());
    String a = names.get(pair.a());
    String b = names.get(pair.b());
    Chart chart =
        new Chart(
                Axis.around(Chart.fit(a, 30) + ", standardized", pair.valuesA()),
                Axis.around(Chart.fit(b, 18) + ", standardized", pair.valuesB()))
            .cloud(pair.valuesA(), pair.valuesB(), Palette.BLUE, a + " and " + b);
    return Parts.figure(
        "The most correlated pair: r = " + Words.fixed(pair.correlation(), 2),
        chart,
        "Each dot is one of "
            + Words.count(pair.valuesA().length, "gene")
            + ": a thin line means a duplicate, while correlated genes alone can make a tilted"
            + " cloud (Efron's Figure 1).");
  }

  /** Figure 3, right. */
  private Markup correlations() {
    double[] columns = PairFdr.shiftedCorrelations(spectrum);
    double shrinkage = spectrum.alpha() / Math.sqrt(spectrum.c2());
    double[] rows = Indices.map(spectrum.rowCorrelations(), value -> shrinkage * value);
    Axis x = Axis.around("Correlation, centred", columns, rows);
    double[] ofColumns = x.histogram(columns, bins);
    double[] ofRows = x.histogram(rows, bins);
    return Parts.figure(
        "Sample and gene correlations",
        new Chart(x, Axis.fromZero("Pairs (%)", ofColumns, ofRows))
            .bars(ofColumns, Palette.SKY, "samples")
            .outline(ofRows, Palette.INK, "genes, less sampling noise"),
        "The two always have the same spread, so widely spread sample correlations are no evidence"
            + " of dependence in themselves (Efron's Figure 3).");
  }

  /** Figure 4. */
  private Markup correlationsAgainstNull() {
    double[] shifted = PairFdr.shiftedCorrelations(spectrum);
    double reach = Math.min(1, 3 * spectrum.alpha());
    Axis x = Axis.around("Sample correlation, centred", shifted, new double[] {-reach, reach});
    double[] observed = x.histogram(shifted, bins);
    double half = (x.high() - x.low()) / bins / 2;
    List<PairNull> nulls =
        Stream.of(PairNull.values())
            .filter(model -> model.exists(spectrum.alpha(), spectrum.effectiveGenes()))
            .toList();
    List<double[]> heights = new ArrayList<>();
    for (PairNull model : nulls) {
      DoubleUnaryOperator tail = r -> 100 * model.p(r, spectrum.alpha(), spectrum.effectiveGenes());
      DoubleUnaryOperator inBin = r -> tail.applyAsDouble(r - half) - tail.applyAsDouble(r + half);
      heights.add(Indices.map(x.edges(CURVE), inBin));
    }
    heights.add(observed);
    Chart chart = new Chart(x, Axis.fromZero("Pairs (%)", heights.toArray(double[][]::new)));
    chart.bars(observed, Palette.SKY, "sample pairs");
    PairFdr.Discoveries found = evidence.get(PairFdr.class).scopes().get(index);
    for (PairNull model : nulls) {
      boolean theory = model == PairNull.THEORY;
      int count = Objects.requireNonNullElse(theory ? found.theory() : found.normal(), 0);
      String name = Records.word(model) + " null (" + Words.count(count, "pair") + " beyond)";
      chart.curve(
          heights.get(nulls.indexOf(model)), theory ? Palette.INK : Palette.RED, theory, name);
    }

    return Parts.figure(
        "Sample correlations against their null",
        chart,
        "Bars far to the right of the curves are pairs that gene correlation does not explain under"
            + " the paper's models, which often flag too many (Efron's Figure 4).");
  }

  /** Figure 5. */
  private Markup eigenratio() {
    EigenratioShard.Draws draws = evidence.get(EigenratioShard.class).scopes().get(index);
    if (draws.block().length == 0) {
      return Parts.figure(
          "The strongest pattern's share",
          Markup.tag("p", "It is " + Words.percent(spectrum.eigenratio()) + " of the variance."),
          "No studies were simulated to compare it with; raise --simulations for Efron's Figure"
              + " 5.");
    }
    String label = "Eigenratio: share of variance in the first eigenvector";
    Axis x =
        Axis.around(label, draws.wishart(), draws.block(), new double[] {spectrum.eigenratio()});
    double[] wishart = x.histogram(draws.wishart(), 36);
    double[] block = x.histogram(draws.block(), 36);
    return Parts.figure(
        "The strongest pattern's share",
        new Chart(x, Axis.fromZero("Simulated studies (%)", wishart, block))
            .bars(wishart, Palette.SKY, "Wishart null")
            .outline(block, Palette.INK, "block null")
            .vertical(spectrum.eigenratio(), Palette.RED, "this study"),
        "A line to the right of both nulls is common in independent studies too, because real genes"
            + " correlate more strongly than either model allows (Efron's Figure 5).");
  }

  private Markup spectrum() {
    int count = Math.min(60, spectrum.rank());
    double total = spectrum.covariance().trace();
    double[] shares =
        Arrays.stream(spectrum.eigenvalues(), 0, count).map(value -> 100 * value / total).toArray();

    String label = "Eigenvector" + (count < spectrum.rank() ? " (the first " + count + ")" : "");
    Chart chart =
        new Chart(
                Axis.places(label, count), Axis.fromZero("Variance (%)", shares, new double[] {0}))
            .horizontal(100.0 / spectrum.rank(), "all patterns equal");
    for (int k = 0; k < count; k++) {
      String title = "Eigenvector " + (k + 1) + ": " + Words.number(shares[k], 3) + "%";
      chart.point(k + 1, shares[k], 0, 0, 3, title);
    }

    return Parts.figure(
        "The spectrum",
        chart,
        "A few marks far above the rest mean that a few patterns, biological or technical, hold"
            + " most of the variance.");
  }

  /** Table 1. */
  private Markup trace() {
    Convergence convergence = spectrum.convergence();
    return Parts.figure(
        "Standardization, step by step",
        new Table<>(convergence.trace())
            .add("Step", row -> row.step())
            .add("Sample pairs", row -> Words.fixed(row.col(), 3))
            .add("Gene pairs", row -> Words.fixed(row.row(), 3))
            .add("Eigenvalues", row -> Words.fixed(row.eig(), 3))
            .draw(),
        "Three estimates of the genes' total correlation should settle near one value within a few"
            + " steps; here standardization "
            + (convergence.converged() ? "converged" : "did not converge")
            + " in "
            + Words.count(convergence.rounds(), "round")
            + " (Efron's Table 1).");
  }
}
