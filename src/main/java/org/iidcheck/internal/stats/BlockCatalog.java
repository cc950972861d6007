package org.iidcheck.internal.stats;

import org.iidcheck.internal.math.Matrix;

/** B of equations 2.6 and 2.7: every run of {@code shortest} to {@code longest} neighbours. */
public record BlockCatalog(int shortest, int longest) {
  public static final BlockCatalog PAPER = new BlockCatalog(2, 10);

  /** The band of B: entry [lag][i] counts the blocks that hold both i and i + lag. */
  public double[][] band(int n) {
    double[][] band = new double[Math.min(longest, n)][];
    for (int lag = 0; lag < band.length; lag++) {
      band[lag] = new double[n - lag];
      for (int length = Math.max(shortest, lag + 1); length <= band.length; length++) {
        for (int i = 0; i < n - lag; i++) {
          band[lag][i] += Math.min(i, n - length) - Math.max(0, i + lag - length + 1) + 1;
        }
      }
    }
    return band;
  }

  /**
   * tr(MB) of equation 2.10, with M's samples in the given order. Costs n times the band's width.
   */
  public static double trace(double[][] band, Matrix m, int[] order) {
    int n = order.length;
    double[] values = m.values();
    double sum = 0;
    for (int i = 0; i < n; i++) {
      int row = order[i] * n;
      double beside = 0;
      for (int lag = 1; lag < Math.min(band.length, n - i); lag++) {
        beside += band[lag][i] * values[row + order[i + lag]];
      }
      sum += band[0][i] * values[row + order[i]] + 2 * beside;
    }
    return sum;
  }

  /** v'Bv of equation 2.5, with v's components in the given order. */
  public double quadraticForm(double[] v, int[] order) {
    int n = order.length;
    double[] running = new double[n + 1];
    for (int i = 0; i < n; i++) {
      running[i + 1] = running[i] + v[order[i]];
    }
    double sum = 0;
    for (int length = shortest; length <= Math.min(longest, n); length++) {
      for (int start = 0; start + length <= n; start++) {
        double block = running[start + length] - running[start];
        sum += block * block;
      }
    }
    return sum;
  }
}
