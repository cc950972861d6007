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
    double[][] means = new double[bounds.length - 1][ROWS];
    return new RowScaling(shift, scale, bounds, means, new double[ROWS], Indices.ones(ROWS));
  }

  /** The same, leaving the columns as they are. */
  public static RowScaling of(int[] bounds) {
    int n = bounds[bounds.length - 1];
    return of(new double[n], Indices.ones(n), bounds);
  }

  /**
   * Sums are taken about a stretch's first value, so that a large mean costs the squares no digits.
   */
  double pivot(double[] x, int start, int k) {
    return (x[start + bounds[k]] - shift[bounds[k]]) * scale[bounds[k]];
  }

  /** Finishes stretch k of the row at {@code x[start]}, given the sums of its earlier columns. */
  void measureFrom(int from, double sum, double square, double[] x, int start, int row, int k) {
    double pivot = pivot(x, start, k);
    for (int j = from, to = bounds[k + 1]; j < to; j++) {
      double value = (x[start + j] - shift[j]) * scale[j] - pivot;
      sum += value;
      square += value * value;
    }
    double mean = sum / (bounds[k + 1] - bounds[k]);
    means[k][row] = pivot + mean;
    squares[row] += square - sum * mean;
  }

  /** {@link Kernels#changeRows} for the rest of stretch k. */
  void changeFrom(int from, int k, double[] x, int at, int rows, double[] sums, double[] squared) {
    double[] rowMeans = means[k];
    for (int j = from; j < bounds[k + 1]; j++) {
      double less = shift[j], times = scale[j];
      double sum = 0;
      double square = 0;
      for (int row = 0, i = at + j; row < rows; row++, i += sums.length) {
        double value = ((x[i] - less) * times - rowMeans[row]) * factors[row];
        x[i] = value;
        sum += value;
        square += value * value;
      }
      sums[j] += sum;
      squared[j] += square;
    }
  }
}
