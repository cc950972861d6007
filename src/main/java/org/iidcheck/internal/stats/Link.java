package org.iidcheck.internal.stats;

import java.util.List;
import org.iidcheck.internal.study.Units;

/** Two samples that belong together. */
public interface Link {
  int a();

  int b();

  /** The sets of samples that some links connect, each in ascending order. */
  static List<int[]> clusters(List<? extends Link> links, int samples) {
    int[] first =
        Units.joined(samples, links.stream().map(link -> new int[] {link.a(), link.b()}).toList());
    return Units.shared(first);
  }
}
