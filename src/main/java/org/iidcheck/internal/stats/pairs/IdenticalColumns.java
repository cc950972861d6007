package org.iidcheck.internal.stats.pairs;

import java.util.HashMap;
import java.util.Map;
import org.iidcheck.internal.math.GeneMatrix;

/** Finds samples whose values are equal in every gene. */
final class IdenticalColumns {
  private IdenticalColumns() {}

  /** For each sample, the first sample that equals it: itself if there is none before. */
  static int[] firstEqual(GeneMatrix x) {
    int n = x.samples();
    int[] first = new int[n];
    double[] row = new double[n];
    boolean anyEqual = true;
    // Each gene splits the sets of equal samples further; real data is done after a few.
    for (int gene = 0; gene < x.genes() && anyEqual; gene++) {
      x.read(gene, 1, row, 0);
      Map<Split, Integer> leaders = new HashMap<>();
      anyEqual = false;
      for (int j = 0; j < n; j++) {
        if (row[j] != row[first[j]]) {
          Integer leader = leaders.putIfAbsent(new Split(first[j], row[j] + 0.0), j);
          first[j] = leader == null ? j : leader;
        }
        anyEqual |= first[j] != j;
      }
    }
    return first;
  }

  private record Split(int set, double value) {}
}
