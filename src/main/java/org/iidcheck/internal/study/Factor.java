package org.iidcheck.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.math.Indices;

/**
 * A label for each sample.
 *
 * @param levels in order of first appearance among the matrix's columns
 * @param codes each sample's index into the levels, or {@link #UNLABELLED}
 */
public record Factor(String name, List<String> levels, int[] codes) {
  public static final int UNLABELLED = -1;

  /** An empty label leaves its sample unlabelled. */
  public static Factor of(String name, List<String> labels) {
    Map<String, Integer> codeOf = new LinkedHashMap<>();
    int[] codes = new int[labels.size()];
    for (int i = 0; i < codes.length; i++) {
      String label = labels.get(i);
      codes[i] =
          label.isEmpty() ? UNLABELLED : codeOf.computeIfAbsent(label, unused -> codeOf.size());
    }
    return new Factor(name, List.copyOf(codeOf.keySet()), codes);
  }

  /** The sample's label; empty if it has none. */
  public String label(int sample) {
    return codes[sample] == UNLABELLED ? "" : levels.get(codes[sample]);
  }

  public int[] members(int level) {
    return Indices.where(codes.length, sample -> codes[sample] == level);
  }
}
