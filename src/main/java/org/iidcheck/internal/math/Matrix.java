package org.iidcheck.internal.math;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;

/** A dense matrix in one row-major array. */
public record Matrix(int rows, int columns, double[] values) {
  /** Rows that are turned into columns together, so that both sides use whole cache lines. */
  private static final int BAND = 32;

  public static Matrix zeros(int rows, int columns) {
    return new Matrix(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  /** The product of each two of some vectors. */
  public static Matrix ofProducts(List<double[]> vectors) {
    int count = vectors.size();
    Matrix products = zeros(count, count);
    Arrays.setAll(
        products.values(), at -> Basis.dot(vectors.get(at / count), vectors.get(at % count)));
    return products;
  }

  public static Matrix ofRows(List<double[]> rows, int columns) {
    Matrix matrix = zeros(rows.size(), columns);
    for (int row = 0; row < rows.size(); row++) {
      System.arraycopy(rows.get(row), 0, matrix.values, row * columns, columns);
    }
    return matrix;
  }

  public double get(int row, int column) {
    return values[row * columns + column];
  }

  public void set(int row, int column, double value) {
    values[row * columns + column] = value;
  }

  public double[] row(int row) {
    return Arrays.copyOfRange(values, row * columns, (row + 1) * columns);
  }

  /** A view of copies of the rows. */
  public List<double[]> rowList() {
    return Lists.view(rows, this::row);
  }

  public Matrix times(Matrix other, Workers workers) {
    List<double[]> product = Lists.each(rows, row -> new double[other.columns]);
    new Combinations(other.rowList(), 0, other.columns).addTo(product, this::row, workers);
    return ofRows(product, other.columns);
  }

  /** Each row's product with each of some vectors. */
  public Matrix along(List<double[]> vectors, Workers workers) {
    return times(ofRows(vectors, columns).transposed(), workers);
  }

  /** In place. A row whose divisor is 0 becomes 0. */
  public void divideRows(double[] divisors) {
    for (int row = 0; row < rows; row++) {
      scaleRow(row, divisors[row] > 0 ? 1 / divisors[row] : 0);
    }
  }

  public void scaleRow(int row, double factor) {
    for (int at = row * columns; at < (row + 1) * columns; at++) {
      values[at] *= factor;
    }
  }

  /** A row's sum of squares. */
  public double squares(int row) {
    return Kernels.ACTIVE.dot(values, row * columns, values, row * columns, columns);
  }

  public Matrix copy() {
    return new Matrix(rows, columns, values.clone());
  }

  public double trace() {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += get(i, i);
    }
    return sum;
  }

  /** w'Mw. */
  public double quadraticForm(double[] w) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += w[i] * Kernels.ACTIVE.dot(values, i * columns, w, 0, columns);
    }
    return sum;
  }

  /** The square matrix whose row and column i are this one's row and column {@code index[i]}. */
  public Matrix select(int[] index) {
    Matrix chosen = zeros(index.length, index.length);
    for (int i = 0; i < index.length; i++) {
      for (int j = 0; j < index.length; j++) {
        chosen.set(i, j, get(index[i], index[j]));
      }
    }
    return chosen;
  }

  /** One over the square root of each diagonal entry, and 0 where the entry is as good as 0. */
  public double[] inverseScales() {
    double negligible = 1e-12 * trace() / rows;
    return Indices.each(rows, i -> get(i, i) > negligible ? 1 / Math.sqrt(get(i, i)) : 0);
  }

  /** These covariances as correlations. A variable with no variance correlates with nothing. */
  public Matrix correlations() {
    double[] scales = inverseScales();
    Matrix result = zeros(rows, rows);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < rows; j++) {
        result.set(
            i, j, i == j ? 1 : Math.max(-1, Math.min(1, get(i, j) * (scales[i] * scales[j]))));
      }
    }
    return result;
  }

  /** The entries above the diagonal, row by row. */
  public double[] offDiagonal() {
    double[] entries = new double[(int) ((long) rows * (rows - 1) / 2)];
    int at = 0;
    for (int i = 0; i < rows; i++) {
      System.arraycopy(values, i * columns + i + 1, entries, at, rows - i - 1);
      at += rows - i - 1;
    }
    return entries;
  }

  public Matrix transposed() {
    Matrix turned = zeros(columns, rows);
    for (int first = 0; first < rows; first += BAND) {
      int end = Math.min(rows, first + BAND);
      for (int j = 0; j < columns; j++) {
        turned.takeColumn(this, j, first, end);
      }
    }
    return turned;
  }

  /** Makes a square matrix symmetric, from the entries above its diagonal. */
  public void mirror() {
    for (int first = 0; first < rows; first += BAND) {
      for (int j = first + 1; j < rows; j++) {
        takeColumn(this, j, first, Math.min(j, first + BAND));
      }
    }
  }

  private void takeColumn(Matrix other, int j, int from, int to) {
    for (int i = from; i < to; i++) {
      values[j * columns + i] = other.values[i * other.columns + j];
    }
  }
}
