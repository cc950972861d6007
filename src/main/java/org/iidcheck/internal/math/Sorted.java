package org.iidcheck.internal.math;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** Look-ups in ascending arrays without NaN. */
public final class Sorted {
  private Sorted() {}

  public static double[] copyOf(double[] values) {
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

  /** The mid-rank of a value as a share in (0, 1). Values within {@code tolerance} tie. */
  public static double midRank(double[] sorted, double value, double tolerance) {
    int below = countBelow(sorted, value - tolerance);
    int notAbove = countBelow(sorted, Math.nextUp(value + tolerance));
    return (below + notAbove) / (2.0 * sorted.length);
  }

  /** The quantile by linear interpolation, as R and NumPy compute it by default. */
  public static double quantile(double[] sorted, double share) {
    double position = share * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  /** Each value's rank among them, from 0. Equal values share the mean of their ranks. */
  public static double[] midRanks(double[] values) {
    double[] sorted = copyOf(values);
    return Arrays.stream(values)
        .map(
            value -> (countBelow(sorted, value) + countBelow(sorted, Math.nextUp(value)) - 1) / 2.0)
        .toArray();
  }

  /** Of values in any order; NaN if there are none. */
  public static double median(double[] values) {
    if (values.length == 0) {
      return Double.NaN;
    }
    double[] work = values.clone();
    int middle = (work.length - 1) / 2;
    double low = new KthSelector().select(work, null, middle);
    double high = work.length % 2 == 1 ? low : work[middle + 1];
    // The selection has left the greater values after it.
    for (int i = middle + 1; i < work.length && high > low; i++) {
      high = work[i] < high ? work[i] : high;
    }
    return low + (high - low) / 2;
  }

  /** The entry of this rank, from 0, among values in any order. */
  public static double entry(double[] values, int rank) {
    return new KthSelector().select(values.clone(), null, rank);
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
