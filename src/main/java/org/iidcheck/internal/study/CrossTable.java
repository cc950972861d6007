package org.iidcheck.internal.study;

import java.util.List;

/** How many samples of each group (row) are in each batch (column). */
public record CrossTable(List<String> groups, List<String> batches, List<int[]> counts) {
  public static CrossTable of(Design design, Factor batch) {
    Factor groups = design.groups();
    List<String> rows = groups == null ? List.of("all") : groups.levels();
    List<int[]> counts = rows.stream().map(unused -> new int[batch.levels().size()]).toList();
    int[] groupCodes = design.groupCodes();
    for (int sample = 0; sample < design.size(); sample++) {
      if (batch.codes()[sample] != Factor.UNLABELLED) {
        counts.get(groupCodes[sample])[batch.codes()[sample]]++;
      }
    }
    return new CrossTable(rows, batch.levels(), counts);
  }
}
