package org.iidcheck.internal.math;

import java.util.Arrays;

/**
 * Hoare's selection, for the many short rows whose medians are wanted. A partition takes no branch
 * on the values, which a processor could not predict.
 */
final class Quickselect {
  /** Random pivots need about 2 ln n rounds, so this many mean an order that defeats ours. */
  private static final int MOST_ROUNDS = 64;

  private Quickselect() {}

  /** The entry of this rank, from 0. It ends up in its place, with no lesser value after it. */
  static double of(double[] values, int rank) {
    int from = 0;
    int to = values.length;
    for (int round = 0; to - from > 1; round++) {
      double a = values[from], b = values[(from + to) >>> 1], c = values[to - 1];
      double pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
      if (round == MOST_ROUNDS || !Double.isFinite(pivot)) {
        Arrays.sort(values, from, to);
        break;
      }
      int split = moveBelow(pivot, values, from, to);
      if (split == from) {
        // The pivot is the least value, so those equal to it are set apart.
        split = moveBelow(Math.nextUp(pivot), values, from, to);
        if (rank < split) {
          break;
        }
      }
      if (rank < split) {
        to = split;
      } else {
        from = split;
      }
    }
    return values[rank];
  }

  /** Moves the values below a bound to the front of a range, and returns where they end. */
  private static int moveBelow(double bound, double[] values, int from, int to) {
    int end = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[end];
      values[end] = value;
      end += value < bound ? 1 : 0;
    }
    return end;
  }
}
