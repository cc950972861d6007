package org.iidcheck.internal.study;

import java.util.Arrays;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.util.Stored;

/**
 * The pools, prepared as the study's samples were.
 *
 * @param genes for each row of the values, its gene in the study. They stand in an order as if at
 *     random.
 * @param values in log2, with NaN for a missing one
 * @param levels what was taken out of each pool to bring them to one level
 * @param failed the pools that are far from all others
 */
public record Pools(
    @Stored("injections") Injections injections,
    @Stored("genes") int[] genes,
    @Stored("values") Matrix values,
    @Stored("levels") double[] levels,
    @Stored("failed") int[] failed) {

  /** The values before the pools were brought to one level. */
  public Matrix asMeasured() {
    Matrix measured = values.copy();
    Arrays.setAll(measured.values(), at -> values.values()[at] + levels[at % levels.length]);
    return measured;
  }
}
