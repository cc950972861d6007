package org.iidcheck.internal.stats.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.Link;
import org.iidcheck.internal.stats.MonteCarlo;

/**
 * The pairs of samples that are too alike.
 *
 * @param pairs identical ones first, then by falling correlation
 * @param clusters the sets of samples that those pairs connect
 * @param p of the most correlated pair; NaN without rotations
 * @param threshold the correlation above which a pair is flagged; NaN if none could be
 */
public record PairTest(List<Pair> pairs, List<int[]> clusters, double p, double threshold) {
  public static final PairTest NONE = new PairTest(List.of(), List.of(), Double.NaN, Double.NaN);

  /**
   * Two samples, the earlier column first.
   *
   * @param correlation after group means are removed; 1 for identical columns
   * @param pAdjusted for all pairs; NaN if the pair was not part of the rotation test
   */
  public record Pair(int a, int b, double correlation, double pAdjusted, boolean identical)
      implements Link {}

  /** The adjusted p of two samples; NaN unless they are flagged. */
  public double adjusted(Link two) {
    return pairs.stream()
        .filter(pair -> pair.a == two.a() && pair.b == two.b())
        .mapToDouble(Pair::pAdjusted)
        .findFirst()
        .orElse(Double.NaN);
  }

  public static PairTest of(PairBasis basis, double[] nullLargest, double level) {
    int[] firstEqual = basis.firstEqual();
    double[] sorted = basis.gram() == null ? new double[0] : Sorted.copyOf(nullLargest);
    Matrix correlations =
        sorted.length == 0 ? null : Objects.requireNonNull(basis.gram()).correlations();
    int[] rowOf = new int[firstEqual.length];
    Arrays.fill(rowOf, -1);
    for (int row = 0; row < basis.samples().length; row++) {
      rowOf[basis.samples()[row]] = row;
    }
    List<Pair> pairs = new ArrayList<>();
    double least = Double.NaN;
    for (int a = 0; a < rowOf.length; a++) {
      for (int b = a + 1; b < rowOf.length; b++) {
        double correlation = Double.NaN;
        double p = Double.NaN;
        if (correlations != null && rowOf[a] >= 0 && rowOf[b] >= 0) {
          correlation = correlations.get(rowOf[a], rowOf[b]);
          p = MonteCarlo.p(correlation, sorted);
          least = least < p ? least : p;
        }
        boolean identical = firstEqual[a] == firstEqual[b];
        if (identical || p <= level) {
          pairs.add(new Pair(a, b, identical ? 1 : correlation, p, identical));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> pair.identical() ? -2 : -pair.correlation()));
    int allowed = (int) Math.floor(level * (sorted.length + 1) + 1e-9);
    double threshold = allowed == 0 ? Double.NaN : sorted[sorted.length - allowed];
    return new PairTest(pairs, Link.clusters(pairs, rowOf.length), least, threshold);
  }
}
