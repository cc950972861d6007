package org.iidcheck.internal.math;

/** A stable sort of positions by unsigned keys, one digit at a time from the last. */
final class RadixSort {
  private final int digitBits;
  private long[] keys;
  private int[] order;
  private long[] nextKeys;
  private int[] nextOrder;

  private RadixSort(long[] keys) {
    // Each pass also costs the number of digits, which must not dwarf the keys.
    this.digitBits = Math.max(4, Math.min(11, 30 - Integer.numberOfLeadingZeros(keys.length)));
    this.keys = keys;
    this.order = Indices.upTo(keys.length);
    this.nextKeys = new long[keys.length];
    this.nextOrder = new int[keys.length];
  }

  /** It overwrites the keys. */
  static int[] order(long[] keys) {
    RadixSort sort = new RadixSort(keys);
    for (int shift = 0; shift < Long.SIZE; shift += sort.digitBits) {
      sort.pass(shift);
    }
    return sort.order;
  }

  private void pass(int shift) {
    int[] starts = new int[1 << digitBits];
    int mask = starts.length - 1;
    long[] from = keys;
    int[] before = order;
    for (long key : from) {
      starts[(int) (key >>> shift) & mask]++;
    }
    for (int digit = 0, start = 0; digit < starts.length; digit++) {
      int count = starts[digit];
      starts[digit] = start;
      start += count;
    }
    for (int i = 0; i < from.length; i++) {
      int place = starts[(int) (from[i] >>> shift) & mask]++;
      nextKeys[place] = from[i];
      nextOrder[place] = before[i];
    }
    keys = nextKeys;
    order = nextOrder;
    nextKeys = from;
    nextOrder = before;
  }
}
