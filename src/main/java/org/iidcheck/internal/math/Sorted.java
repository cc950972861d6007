package org.iidcheck.internal.math;

import java.util.Arrays;

/** Look-ups in ascending arrays without NaN. */
public final class Sorted {
  /** Between these lengths a radix sort is the faster, and its scratch space is small. */
  private static final int FEWEST_FOR_RADIX = 500;

  private static final int MOST_FOR_RADIX = 100_000;

  private Sorted() {}

  /** With any NaN last. */
  public static double[] copyOf(double[] values) {
    if (values.length >= FEWEST_FOR_RADIX && values.length <= MOST_FOR_RADIX) {
      return Indices.pick(values, Indices.sortedBy(values));
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  public static int countBelow(double[] sorted, double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The quantile by linear interpolation, as R and NumPy compute it by default. */
  public static double quantile(double[] sorted, double share) {
    double position = share * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  /** Each value's rank among them, from 0 and with NaN last. Equal ones share their mean rank. */
  public static double[] midRanks(double[] values) {
    int[] order = Indices.sortedBy(values);
    double[] ranks = new double[values.length];
    for (int first = 0, end = 1; first < order.length; first = end++) {
      while (end < order.length && values[order[end]] == values[order[first]]) {
        end++;
      }
      for (int i = first; i < end; i++) {
        ranks[order[i]] = (first + end - 1) / 2.0;
      }
    }
    return ranks;
  }

  /** Of values in any order, among which NaN is the greatest; NaN if there are none. */
  public static double median(double[] values) {
    if (values.length == 0) {
      return Double.NaN;
    }
    double[] work = values.clone();
    int middle = (work.length - 1) / 2;
    double low = Quickselect.of(work, middle);
    double high = work.length % 2 == 1 ? low : work[middle + 1];
    // The selection has left the greater values after it.
    for (int i = middle + 1; i < work.length && high != low; i++) {
      high = work[i] < high || Double.isNaN(high) ? work[i] : high;
    }
    return low + (high - low) / 2;
  }

  /** The entry of this rank, from 0, among values in any order. */
  public static double entry(double[] values, int rank) {
    return Quickselect.of(values.clone(), rank);
  }

  /** The entry of this rank once some values that the array holds are taken out. */
  public static double without(double[] sorted, int rank, double... left) {
    int index = rank;
    for (double value : copyOf(left)) {
      index += value <= sorted[index] ? 1 : 0;
    }
    return sorted[index];
  }
}
