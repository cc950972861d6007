package org.iidcheck.internal.math;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.internal.util.Lists;

/** Samples divided into parts by a code. A sample here is its index among the codes. */
public final class Partition {
  private final int[] codes;
  private final int[] partOf;
  private final int[][] members;

  /** The parts stand in the order of their codes. */
  public Partition(int[] sampleCodes) {
    codes = Arrays.stream(sampleCodes).distinct().sorted().toArray();
    partOf = Indices.map(sampleCodes, code -> Arrays.binarySearch(codes, code));
    List<IntStream.Builder> parts = Lists.each(codes.length, part -> IntStream.builder());
    IntStream.range(0, partOf.length).forEach(sample -> parts.get(partOf[sample]).add(sample));
    members = parts.stream().map(part -> part.build().toArray()).toArray(int[][]::new);
  }

  public int count() {
    return members.length;
  }

  public int samples() {
    return partOf.length;
  }

  public int code(int part) {
    return codes[part];
  }

  public int of(int sample) {
    return partOf[sample];
  }

  public int[] members(int part) {
    return members[part];
  }

  /** The samples, one part after another. */
  public int[] grouped() {
    return Arrays.stream(members).flatMapToInt(Arrays::stream).toArray();
  }

  /** Where each part starts in {@link #grouped}, and last the sample count. */
  public int[] bounds() {
    int[] bounds = new int[count() + 1];
    for (int part = 0; part < count(); part++) {
      bounds[part + 1] = bounds[part] + members[part].length;
    }
    return bounds;
  }
}
