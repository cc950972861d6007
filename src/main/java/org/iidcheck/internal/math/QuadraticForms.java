package org.iidcheck.internal.math;

/** x'Mx for many vectors at once, as one matrix product. Safe from several threads. */
public final class QuadraticForms {
  private final Panels matrix;
  private final int size;

  public QuadraticForms(Matrix symmetric) {
    matrix = Panels.of(symmetric);
    size = symmetric.rows();
  }

  /** For each of the first {@code rows} rows of a row-major array. */
  public double[] ofRows(double[] values, int rows) {
    Panels vectors = new Panels(size, rows);
    vectors.packTransposed(values, size);
    Matrix images = vectors.transposeTimes(matrix);
    double[] forms = new double[rows];
    for (int row = 0; row < rows; row++) {
      forms[row] =
          Kernels.ACTIVE.dot(images.values(), row * images.columns(), values, row * size, size);
    }
    return forms;
  }
}
