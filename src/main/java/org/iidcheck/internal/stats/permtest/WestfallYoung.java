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

  /** Adds a test's statistic for every order. */
  void add(double[] statistics) {
    int[] orders = Indices.sortedBy(statistics);
    double[] sorted = Indices.pick(statistics, orders);
    double tolerance = tolerance(statistics);
    int below = 0;
    for (int k = 0; k < sorted.length; k++) {
      while (sorted[below] < sorted[k] - tolerance) {
        below++;
      }
      int rank = sorted.length - below;
      leastRank[orders[k]] = Math.min(leastRank[orders[k]], rank);
      logRankSum[orders[k]] += Math.log(rank);
    }
  }

  /** Mirrored orders give equal statistics up to rounding, and must tie. */
  private static double tolerance(double[] statistics) {
    double size = 1;
    for (double value : statistics) {
      size = Math.max(size, Math.abs(value));
    }
    if (!Double.isFinite(size)) {
      throw new IllegalStateException("A permutation statistic is not finite");
    }
    return 1e-11 * size;
  }

  /** A test's own p: the share of orders that reach the observed one, which is the first. */
  static double p(double[] statistics) {
    double least = statistics[0] - tolerance(statistics);
    return (double) Indices.where(statistics.length, k -> statistics[k] >= least).length
        / statistics.length;
  }

  /** The adjusted p of a test with this p. Call it once every test has been added. */
  double adjusted(double p) {
    long rank = Math.round(p * leastRank.length);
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
