package org.iidcheck.internal.stats.spectrum;

import java.util.Arrays;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.util.Stored;

/** B of equations 2.6 and 2.7: every run of {@code shortest} to {@code longest} neighbours. */
public record BlockCatalog(@Stored("shortest") int shortest, @Stored("longest") int longest) {

  /** The band of B: entry [i][lag] counts the blocks that hold both i and i + lag. */
  public double[][] band(int n) {
    double[][] band = new double[n][];
    for (int i = 0; i < n; i++) {
      band[i] = new double[Math.min(longest, n - i)];
      for (int lag = 0; lag < band[i].length; lag++) {
        for (int length = Math.max(shortest, lag + 1); length <= Math.min(longest, n); length++) {
          band[i][lag] += Math.min(i, n - length) - Math.max(0, i + lag - length + 1) + 1;
        }
      }
      // Away from the ends all rows are equal, and one array for them stays in the cache.
      band[i] = i > 0 && Arrays.equals(band[i], band[i - 1]) ? band[i - 1] : band[i];
    }
    return band;
  }

  /**
   * tr(MB) of equation 2.10, for each order of M's samples. An order costs n times the band's
   * width. The outer loop is over M's rows, so that each is fetched once for all orders.
   */
  public static double[] traces(double[][] band, Matrix m, int[][] orders) {
    int n = m.rows();
    // Half the size of ints, and wide enough for the most samples that a study may have.
    short[] places = new short[n * orders.length];
    short[] samples = new short[places.length];
    for (int k = 0; k < orders.length; k++) {
      for (int place = 0; place < n; place++) {
        places[orders[k][place] * orders.length + k] = (short) place;
        samples[k * n + place] = (short) orders[k][place];
      }
    }
    double[] sums = new double[orders.length];
    double[] row = new double[n];
    for (int sample = 0; sample < n; sample++) {
      System.arraycopy(m.values(), sample * n, row, 0, n);
      for (int k = 0; k < orders.length; k++) {
        int place = places[sample * orders.length + k];
        sums[k] += rowTerm(band[place], row, samples, k * n + place);
      }
    }
    return sums;
  }

  private static double rowTerm(double[] weights, double[] row, short[] samples, int at) {
    double beside = 0;
    for (int lag = 1; lag < weights.length; lag++) {
      beside += weights[lag] * row[samples[at + lag]];
    }
    return weights[0] * row[samples[at]] + 2 * beside;
  }

  /** v'Bv of equation 2.5, with v's components in the given order. */
  public double quadraticForm(double[] v, int[] order) {
    int n = order.length;
    double[] running = new double[n + 1];
    for (int i = 0; i < n; i++) {
      running[i + 1] = running[i] + v[order[i]];
    }
    double[] blocks = new double[n];
    double sum = 0;
    for (int length = shortest; length <= Math.min(longest, n); length++) {
      int count = n + 1 - length;
      System.arraycopy(running, length, blocks, 0, count);
      Kernels.ACTIVE.addScaled(blocks, 0, -1, running, 0, count);
      sum += Kernels.ACTIVE.dot(blocks, 0, blocks, 0, count);
    }
    return sum;
  }
}
