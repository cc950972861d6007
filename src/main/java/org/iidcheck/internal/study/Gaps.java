package org.iidcheck.internal.study;

import org.iidcheck.internal.util.Stored;

/**
 * Where values were missing before they were filled in.
 *
 * @param starts gene g's samples stand in {@code samples} from {@code starts[g]} to before {@code
 *     starts[g + 1]}
 */
public record Gaps(@Stored("starts") int[] starts, @Stored("samples") int[] samples) {
  public boolean any(int gene) {
    return starts[gene + 1] > starts[gene];
  }

  /** Sets a gene's filled values back to NaN. */
  public void reopen(int gene, double[] values) {
    for (int at = starts[gene]; at < starts[gene + 1]; at++) {
      values[samples[at]] = Double.NaN;
    }
  }
}
