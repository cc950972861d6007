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
    Arrays.sort(keys);
    return Arrays.stream(keys)
        .limit(count)
        .mapToInt(key -> (int) (key & ((1 << INDEX_BITS) - 1)))
        .toArray();
  }

  private static long hash(String id) {
    long hash = 0;
    for (int i = 0; i < id.length(); i++) {
      hash = RandomStreams.mix(hash + id.charAt(i));
    }
    return hash;
  }
}
