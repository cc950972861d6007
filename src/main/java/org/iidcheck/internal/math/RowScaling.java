package org.iidcheck.internal.math;

/**
 * A change to a few rows: a value becomes ((value - shift) * scale - mean) * factor.
 *
 * @param shift with {@code scale}, for each column
 * @param bounds stretch k of the columns runs from {@code bounds[k]} to {@code bounds[k + 1]}
 * @param means for each stretch, then for each row
 * @param squares with {@code factors}, for each row
 */
public record RowScaling(
    double[] shift,
    double[] scale,
    int[] bounds,
    double[][] means,
    double[] squares,
    double[] factors) {
  /** Rows that are changed together, so that a column's sums are stored only once for them all. */
  public static final int ROWS = 8;

  /** With means of 0 and factors of 1. */
  public static RowScaling of(double[] shift, double[] scale, int[] bounds) {
    return new RowScaling(
        shift,
        scale,
        bounds,
        new double[bounds.length - 1][ROWS],
        new double[ROWS],
        Indices.ones(ROWS));
  }

  /** The same, leaving the columns as they are. */
  public static RowScaling of(int[] bounds) {
    int n = bounds[bounds.length - 1];
    return of(new double[n], Indices.ones(n), bounds);
  }
}
