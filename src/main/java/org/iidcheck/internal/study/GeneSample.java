package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.RandomStreams;

/** Picks genes as if at random, but by their ids, so that the order of the rows does not matter. */
public final class GeneSample {

  private GeneSample() {}

  /** At most {@code count} genes. A shorter sample is the start of a longer one. */
  public static int[] choose(List<String> geneIds, int count) {
    // A double holds the last 40 bits exactly.
    double[] keys =
        Indices.each(geneIds.size(), gene -> (double) (hash(geneIds.get(gene)) << 24 >> 24));
    return Arrays.copyOf(Indices.sortedBy(keys), Math.min(count, keys.length));
  }

  private static long hash(String id) {
    long hash = 0;
    for (int i = 0; i < id.length(); i++) {
      hash = RandomStreams.mix(hash + id.charAt(i));
    }
    return hash;
  }
}
