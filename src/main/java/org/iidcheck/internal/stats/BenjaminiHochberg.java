package org.iidcheck.internal.stats;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.iidcheck.internal.math.Indices;

/** The false discovery rate procedure of Benjamini and Hochberg (1995). */
public final class BenjaminiHochberg {
  private BenjaminiHochberg() {}

  /** How many pass at level q. Evaluates few of the p-values, which ascend with their index. */
  public static int discoveries(int tests, IntToDoubleFunction ascendingP, double q) {
    int count = tests;
    while (count > 0) {
      double bound = q * count / tests;
      int low = 0;
      int high = count;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (ascendingP.applyAsDouble(middle) <= bound) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      if (low == count) {
        break;
      }
      count = low;
    }
    return count;
  }

  /** The least level at which each passes. NaN stays NaN, and does not count as a test. */
  public static double[] adjust(double[] p) {
    int[] order = Indices.sortedBy(p);
    int tests = p.length;
    while (tests > 0 && Double.isNaN(p[order[tests - 1]])) {
      tests--;
    }
    double[] adjusted = p.clone();
    double least = 1;
    for (int k = tests - 1; k >= 0; k--) {
      least = Math.min(least, p[order[k]] * tests / (k + 1));
      adjusted[order[k]] = least;
    }
    return adjusted;
  }

  /** How many of these rates are at most q. */
  public static int passing(double[] rates, double q) {
    return (int) Arrays.stream(rates).filter(rate -> rate <= q).count();
  }
}
