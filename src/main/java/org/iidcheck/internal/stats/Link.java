package org.iidcheck.internal.stats;

import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;

/** Two samples that belong together. */
public interface Link {
  int a();

  int b();

  /** The sets of samples that some links connect, each in ascending order. */
  static List<int[]> clusters(List<? extends Link> links, int samples) {
    int[] label = Indices.upTo(samples);
    for (Link link : links) {
      int kept = Math.min(label[link.a()], label[link.b()]);
      int merged = Math.max(label[link.a()], label[link.b()]);
      for (int sample = 0; kept != merged && sample < samples; sample++) {
        label[sample] = label[sample] == merged ? kept : label[sample];
      }
    }
    return IntStream.range(0, samples)
        .filter(sample -> label[sample] != sample)
        .map(sample -> label[sample])
        .distinct()
        .sorted()
        .mapToObj(first -> Indices.where(samples, sample -> label[sample] == first))
        .toList();
  }
}
