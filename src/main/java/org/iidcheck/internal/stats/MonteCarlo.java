package org.iidcheck.internal.stats;

import org.iidcheck.internal.math.Sorted;

/** P-values from draws under the null. */
public final class MonteCarlo {
  private MonteCarlo() {}

  /**
   * (1 + exceedances) / (1 + draws). Draws that differ from the observed by rounding count as ties.
   */
  public static double p(double observed, double[] ascendingDraws) {
    int below = Sorted.countBelow(ascendingDraws, observed - 1e-10 * Math.abs(observed));
    return (1.0 + ascendingDraws.length - below) / (1 + ascendingDraws.length);
  }
}
