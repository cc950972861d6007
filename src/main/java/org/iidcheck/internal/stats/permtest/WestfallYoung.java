package org.iidcheck.internal.stats.permtest;

import java.util.Arrays;
import org.iidcheck.internal.math.Indices;

/**
 * Refers the smallest of several permutation p-values to its own permutation distribution (Westfall
 * and Young 1993). Orders whose smallest p-values tie are ranked by the product of all their
 * p-values, which keeps the test exact and gives it power where orders are few.
 */
final class WestfallYoung {
  /** For each order: the fewest orders, over the tests so far, that are at least as extreme. */
  private final int[] leastRank;

  private final double[] logRankSum;

  WestfallYoung(int orders) {
    leastRank = new int[orders];
    logRankSum = new double[orders];
    Arrays.fill(leastRank, orders);
  }

  /** Adds a test's statistic for every order, and returns the observed order's rank. */
  int add(double[] statistics) {
    int[] orders = Indices.sortedBy(statistics);
    double[] sorted = Indices.pick(statistics, orders);
    double first = sorted[0];
    double last = sorted[sorted.length - 1];
    if (!Double.isFinite(first + last)) {
      throw new IllegalStateException("A permutation statistic is not finite");
    }
    // Mirrored orders give equal statistics up to rounding, and must tie.
    double tolerance = 1e-11 * Math.max(1, Math.max(Math.abs(first), Math.abs(last)));
    int observed = 0;
    int below = 0;
    for (int k = 0; k < sorted.length; k++) {
      while (sorted[below] < sorted[k] - tolerance) {
        below++;
      }
      int rank = sorted.length - below;
      leastRank[orders[k]] = Math.min(leastRank[orders[k]], rank);
      logRankSum[orders[k]] += Math.log(rank);
      observed = orders[k] == 0 ? rank : observed;
    }
    return observed;
  }

  /** The adjusted p of a test with this rank. Call it once every test has been added. */
  double adjusted(int rank) {
    int count = 0;
    for (int order = 0; order < leastRank.length; order++) {
      if (leastRank[order] < rank
          || (leastRank[order] == rank && logRankSum[order] <= logRankSum[0] + 1e-9)) {
        count++;
      }
    }
    return (double) count / leastRank.length;
  }
}
