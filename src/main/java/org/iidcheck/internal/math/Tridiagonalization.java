package org.iidcheck.internal.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.util.Workers;

/**
 * Householder's reduction of a symmetric matrix (Golub and Van Loan, section 8.3.1). Each step
 * passes once over the lower triangle: it applies the last reflection and multiplies by the next.
 *
 * @param reflections in the order of their use; each acts on the leading rows
 */
record Tridiagonalization(Tridiagonal matrix, List<double[]> reflections) {
  private static final int ROWS_PER_PART = 400;
  private static final int SMALL = 64;
  private static final Kernels PLAIN = new PlainKernels();

  static Tridiagonalization of(Matrix symmetric, Workers workers) {
    int n = symmetric.rows();
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(symmetric.values(), i * n, i * n + i + 1));
    double[] diagonal = new double[n];
    double[] beside = new double[n];
    List<double[]> reflections = new ArrayList<>();
    double[] u = new double[n];
    double[] w = new double[n];
    for (int size = n - 1; size >= 0; size--) {
      update(rows[size], u, w);
      diagonal[size] = rows[size][size];
      if (size > 0) {
        double[] next = Arrays.copyOf(rows[size], size);
        rows[size] = next;
        beside[size - 1] = Reflection.toLastAxis(next);
        reflections.add(next);
        double[] image = updateAndMultiply(rows, u, w, next, workers);
        Kernels.ACTIVE.addScaled(
            image, 0, -Kernels.ACTIVE.dot(image, 0, next, 0, size), next, 0, size);
        u = next;
        w = image;
      }
    }
    return new Tridiagonalization(new Tridiagonal(diagonal, beside), reflections);
  }

  /** A row of A - 2uw' - 2wu'. */
  private static void update(double[] row, double[] u, double[] w) {
    Kernels.ACTIVE.addScaled(row, 0, -2 * u[row.length - 1], w, 0, row.length);
    Kernels.ACTIVE.addScaled(row, 0, -2 * w[row.length - 1], u, 0, row.length);
  }

  private static void onDiagonal(double[] row, double[] u, double[] w, double[] x, double[] sums) {
    int i = row.length - 1;
    row[i] -= 4 * u[i] * w[i];
    sums[i] += row[i] * x[i];
  }

  private static double[] updateAndMultiply(
      double[][] rows, double[] u, double[] w, double[] x, Workers workers) {
    int size = x.length;
    int parts = size < ROWS_PER_PART ? 1 : Math.max(2, size / ROWS_PER_PART / 2 * 2);
    double[][] sums = new double[parts][size];
    // A small matrix would be done before the vector code is compiled.
    Kernels kernels = rows.length <= SMALL ? PLAIN : Kernels.ACTIVE;
    if (size % 2 == 1) {
      onDiagonal(rows[0], u, w, x, sums[0]);
    }
    workers.forEach(
        parts,
        part -> {
          for (int i = size % 2 + 2 * part; i < size; i += 2 * parts) {
            kernels.reflectRows(rows[i], rows[i + 1], i, u, w, x, sums[part]);
            PlainKernels.reflectFrom(i, rows[i + 1], i + 1, u, w, x, sums[part], i + 1);
            onDiagonal(rows[i], u, w, x, sums[part]);
            onDiagonal(rows[i + 1], u, w, x, sums[part]);
          }
        });
    for (int part = 1; part < parts; part++) {
      Kernels.ACTIVE.addScaled(sums[0], 0, 1, sums[part], 0, size);
    }
    return sums[0];
  }
}
