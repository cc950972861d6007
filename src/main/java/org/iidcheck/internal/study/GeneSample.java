package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.RandomStreams;

/** Picks genes as if at random, but by their ids, so that the order of the rows does not matter. */
public final class GeneSample {
  private static final int INDEX_BITS = 24;

  private GeneSample() {}

  /** At most {@code count} genes. A shorter sample is the start of a longer one. */
  public static int[] choose(List<String> geneIds, int count) {
    long[] keys = new long[geneIds.size()];
    for (int gene = 0; gene < keys.length; gene++) {
      keys[gene] = hash(geneIds.get(gene)) << INDEX_BITS | gene;
    }
    // The keys are uniform, so the least ones nearly always lie below this. Only they are sorted.
    long bound = (long) (0x1p64 * ((1.1 * count + 100) / keys.length - 0.5));
    long[] low = new long[keys.length];
    int found = 0;
    for (long key : keys) {
      low[found] = key;
      found += key <= bound ? 1 : 0;
    }
    int[] chosen = new int[Math.min(count, keys.length)];
    long[] sorted = found >= chosen.length ? Arrays.copyOf(low, found) : keys;
    Arrays.sort(sorted);
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = (int) (sorted[i] & ((1 << INDEX_BITS) - 1));
    }
    return chosen;
  }

  private static long hash(String id) {
    long hash = 0;
    for (int i = 0; i < id.length(); i++) {
      hash = RandomStreams.mix(hash + id.charAt(i));
    }
    return hash;
  }
}
