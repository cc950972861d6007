package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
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

  /** Lower scores cannot matter, and {@link Classifier#relatives} is slow to judge a pair. */
  private static final double LEAST_SCORE = 0.3;

  /** Two samples, the earlier first. Their score is 1 at the threshold. */
  record Pair(int a, int b, double score) {}

  private Relatives() {}

  /** Among some samples, which ascend. Those of one subject are not scored. */
  static List<Pair> of(Geometry geometry, Design design, int[] samples, Workers workers) {
    int n = samples.length;
    Matrix precision =
        n < 2 * Thresholds.FEWEST_SAMPLES
            ? null
            : geometry.precision(samples, workers).orElse(null);
    if (precision == null) {
      return List.of();
    }
    int[] entries =
        Indices.where(
            n * n, at -> at / n < at % n && !design.sameSubject(samples[at / n], samples[at % n]));
    int[] a = Indices.map(entries, at -> at / n);
    int[] b = Indices.map(entries, at -> at % n);
    double[] z = Indices.pick(precision.correlations().values(), entries);
    Arrays.setAll(z, k -> -fisherZ(z[k]));
    // Pairs within a group, and those between groups, are each centred on their median.
    int[] groups = Indices.pick(design.groupCodes(), samples);
    IntPredicate inGroup = k -> groups[a[k]] == groups[b[k]];
    double within = Sorted.median(Indices.pick(z, Indices.where(z.length, inGroup)));
    double between = Sorted.median(Indices.pick(z, Indices.where(z.length, inGroup.negate())));
    Matrix both = Matrix.zeros(n, n);
    for (int k = 0; k < z.length; k++) {
      z[k] -= inGroup.test(k) ? within : between;
      both.set(a[k], b[k], z[k]);
    }
    both.mirror();
    double[] squares = Indices.each(n, both::squares);
    for (int k = 0; k < z.length; k++) {
      double own = z[k] * z[k];
      z[k] /= Math.sqrt(Math.max(1e-24, (squares[a[k]] - own) * (squares[b[k]] - own)));
    }
    double spread = Sorted.median(Indices.each(z.length, k -> Math.abs(z[k])));
    double threshold = spread / Tails.normalQuantile(0.25) * Thresholds.relative(n);
    return IntStream.range(0, z.length)
        .filter(k -> threshold > 0 && z[k] / threshold > LEAST_SCORE)
        .mapToObj(k -> new Pair(samples[a[k]], samples[b[k]], z[k] / threshold))
        .toList();
  }

  private static double fisherZ(double correlation) {
    double r = Math.max(-0.9999, Math.min(0.9999, correlation));
    return Math.log((1 + r) / (1 - r)) / 2;
  }
}
