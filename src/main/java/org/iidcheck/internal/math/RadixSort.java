package org.iidcheck.internal.math;

/** A stable sort of positions by unsigned keys, one digit at a time from the last. */
final class RadixSort {
  private RadixSort() {}

  static int[] order(long[] keys) {
    // Each pass also costs the number of digits, which must not dwarf the keys.
    int bits = Math.max(4, Math.min(11, 30 - Integer.numberOfLeadingZeros(keys.length)));
    int[] order = Indices.upTo(keys.length);
    for (int shift = 0; shift < Long.SIZE; shift += bits) {
      order = pass(keys, order, shift, (1 << bits) - 1);
    }
    return order;
  }

  private static int[] pass(long[] keys, int[] order, int shift, int mask) {
    int[] starts = new int[mask + 2];
    for (long key : keys) {
      starts[((int) (key >>> shift) & mask) + 1]++;
    }
    for (int digit = 1; digit <= mask; digit++) {
      starts[digit] += starts[digit - 1];
    }
    int[] next = new int[order.length];
    for (int position : order) {
      next[starts[(int) (keys[position] >>> shift) & mask]++] = position;
    }
    return next;
  }
}
