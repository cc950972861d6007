package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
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
  private static final int FEWEST_SCORED = 12;

  private Relatives() {}

  /** For all samples, a score that is 1 at the threshold; 0 for a pair that is not scored. */
  static Matrix scores(Geometry geometry, Design design, int[] samples, Workers workers) {
    int n = samples.length;
    Matrix scores = Matrix.zeros(design.size(), design.size());
    Matrix z =
        n < FEWEST_SCORED
            ? null
            : geometry.precision(samples, workers).map(Matrix::correlations).orElse(null);
    if (z == null) {
      return scores;
    }
    int[] groups = Indices.pick(design.groupCodes(), samples);
    BiPredicate<Integer, Integer> scored = (i, j) -> !design.sameSubject(samples[i], samples[j]);
    Arrays.setAll(z.values(), at -> -fisherZ(z.values()[at]));
    double within = median(z, (i, j) -> scored.test(i, j) && groups[i] == groups[j]);
    double between = median(z, (i, j) -> scored.test(i, j) && groups[i] != groups[j]);
    double[] squares = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        z.set(
            i,
            j,
            i == j || !scored.test(i, j)
                ? 0
                : z.get(i, j) - (groups[i] == groups[j] ? within : between));
        squares[i] += z.get(i, j) * z.get(i, j);
      }
    }
    Arrays.setAll(
        z.values(),
        at -> {
          double own = z.values()[at] * z.values()[at];
          return z.values()[at]
              / Math.sqrt(Math.max(1e-24, (squares[at / n] - own) * (squares[at % n] - own)));
        });
    Matrix sizes = new Matrix(n, n, Arrays.stream(z.values()).map(Math::abs).toArray());
    double threshold = median(sizes, scored) / Tails.normalQuantile(0.25) * Thresholds.relative(n);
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

  private static double median(Matrix pairs, BiPredicate<Integer, Integer> which) {
    double[] values =
        IntStream.range(0, pairs.rows())
            .boxed()
            .flatMapToDouble(
                i ->
                    IntStream.range(0, i)
                        .filter(j -> which.test(i, j))
                        .mapToDouble(j -> pairs.get(i, j)))
            .toArray();
    return values.length == 0 ? 0 : Sorted.median(values);
  }
}
