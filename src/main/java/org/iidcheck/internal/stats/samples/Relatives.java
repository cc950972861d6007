package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.util.Workers;

/**
 * Scores each pair by its partial correlation: how alike two samples are once all others have
 * explained what they can. Each pair is measured against its two samples' other pairs, which allows
 * for heavy tails and unequal scales.
 */
final class Relatives {

  private Relatives() {}

  /** Two rows of a matrix, the lesser first. */
  private interface Pairs {
    boolean has(int i, int j);
  }

  /** For all samples, a score that is 1 at the threshold; 0 for a pair that is not scored. */
  static Matrix scores(Geometry geometry, Design design, int[] samples, Workers workers) {
    int n = samples.length;
    Matrix scores = Matrix.zeros(design.size(), design.size());
    Matrix z =
        n < 2 * Thresholds.FEWEST_SAMPLES
            ? null
            : geometry.precision(samples, workers).map(Matrix::correlations).orElse(null);
    if (z == null) {
      return scores;
    }
    int[] groups = Indices.pick(design.groupCodes(), samples);
    Pairs scored = (i, j) -> !design.sameSubject(samples[i], samples[j]);
    change(z, (i, j, value) -> -fisherZ(value));
    double within = Sorted.median(entries(z, (i, j) -> scored.has(i, j) && groups[i] == groups[j]));
    double between =
        Sorted.median(entries(z, (i, j) -> scored.has(i, j) && groups[i] != groups[j]));
    change(
        z,
        (i, j, value) ->
            scored.has(i, j) ? value - (groups[i] == groups[j] ? within : between) : 0);
    double[] squares = new double[n];
    Arrays.setAll(squares, z::squares);
    change(
        z,
        (i, j, value) ->
            value
                / Math.sqrt(
                    Math.max(1e-24, (squares[i] - value * value) * (squares[j] - value * value))));
    double[] sizes = entries(z, scored);
    Arrays.setAll(sizes, at -> Math.abs(sizes[at]));
    double threshold = Sorted.median(sizes) / Tails.normalQuantile(0.25) * Thresholds.relative(n);
    for (int i = 0; i < n && threshold > 0; i++) {
      for (int j = 0; j < n; j++) {
        scores.set(samples[i], samples[j], z.get(i, j) / threshold);
      }
    }
    return scores;
  }

  private static double fisherZ(double correlation) {
    double r = Math.max(-0.9999, Math.min(0.9999, correlation));
    return Math.log((1 + r) / (1 - r)) / 2;
  }

  private interface Change {
    double of(int i, int j, double value);
  }

  /** Changes each pair, and leaves 0 on the diagonal. */
  private static void change(Matrix pairs, Change change) {
    for (int i = 0; i < pairs.rows(); i++) {
      pairs.set(i, i, 0);
      for (int j = i + 1; j < pairs.rows(); j++) {
        pairs.set(i, j, change.of(i, j, pairs.get(i, j)));
      }
    }
    pairs.mirror();
  }

  private static double[] entries(Matrix pairs, Pairs which) {
    double[] values = new double[pairs.values().length / 2];
    int count = 0;
    for (int i = 0; i < pairs.rows(); i++) {
      for (int j = i + 1; j < pairs.rows(); j++) {
        if (which.has(i, j)) {
          values[count++] = pairs.get(i, j);
        }
      }
    }
    return Arrays.copyOf(values, count);
  }
}
