package org.iidcheck.internal.stats.standardize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.TotalCorrelation;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Workers;

/** Table 1: replays the first rounds of a standardization, half a round at a time. */
final class StandardizationTrace {
  static final int ROUNDS = 5;
  private static final int MOST_SAMPLES = 360;

  private final Matrix rows;

  private final int genes;
  private final ResidualSpace space;

  /**
   * Every line costs a Gram matrix, so a large study is traced on some of its genes and samples.
   */
  StandardizationTrace(ScopeMatrix source, ResidualSpace space) {
    int n = space.samples();
    int wanted = (int) Math.max(500, Math.min(4000, 1e8 / n / n));
    this.rows = source.values().ofGenes(GeneSample.choose(source.geneIds(), wanted)).toMatrix();
    this.genes = source.values().genes();
    this.space = space.sideBySide();
  }

  List<TraceRow> replay(List<Standardizer.ColumnStep> steps, Workers workers) {
    int n = space.samples();
    List<TraceRow> trace = new ArrayList<>();
    changeRows(false);
    for (Standardizer.ColumnStep step : steps) {
      changeColumns(step.shift(), trace.isEmpty() ? Indices.ones(n) : step.scale());
      if (trace.isEmpty()) {
        trace.add(measure("demeaned", workers));
        changeColumns(new double[n], step.scale());
      }
      trace.add(measure("column", workers));
      changeRows(true);
      trace.add(measure("row", workers));
    }
    return trace;
  }

  private void changeRows(boolean scale) {
    Standardizer.Round.ofRows(space, scale).accept(0, rows.rows(), rows.values());
  }

  private void changeColumns(double[] shift, double[] scale) {
    double[] values = rows.values();
    for (int at = 0; at < values.length; at += shift.length) {
      for (int j = 0; j < shift.length; j++) {
        values[at + j] = (values[at + j] - shift[j]) * scale[j];
      }
    }
  }

  private TraceRow measure(String step, Workers workers) {
    int n = rows.columns();
    int shown = Math.min(n, MOST_SAMPLES);
    int[] samples = IntStream.range(0, shown).map(k -> k * n / shown).toArray();
    Matrix covariance = Gram.covariance(GeneMatrix.of(rows).ofSamples(samples), workers);
    // Independent genes give α² of about 1/genes, so a sample of them overstates it by this much.
    double excess = 1.0 / rows.rows() - 1.0 / genes;
    double col = Moments.of(covariance.correlations().offDiagonal()).deviation();
    double row = Moments.of(RowCorrelations.of(rows, workers)).deviation();
    double variance = covariance.trace() / shown;
    double onDiagonal =
        Arrays.stream(Indices.each(shown, i -> Math.pow(covariance.get(i, i), 2))).sum() / shown;
    double offDiagonal = (TotalCorrelation.c2(covariance) * shown - onDiagonal) / (shown - 1);
    double c2 = (onDiagonal + (n - 1) * offDiagonal) / n / (variance * variance);
    return new TraceRow(
        step,
        TotalCorrelation.root(col * col - excess),
        TotalCorrelation.alpha(row * row, space.rank()),
        TotalCorrelation.root(TotalCorrelation.alphaSquared(c2, space.rank()) - excess));
  }
}
