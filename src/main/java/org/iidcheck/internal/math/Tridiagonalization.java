package org.iidcheck.internal.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;

/**
 * Householder's reduction of a symmetric matrix (Golub and Van Loan, section 8.3.1). A step only
 * reads the lower triangle. The changes of many steps are then made together, as one matrix product
 * (Dongarra, Sorensen and Hammarling 1989).
 */
final class Tridiagonalization {
  /** Each reflection owes two vectors. */
  private static final int MOST_OWED = 2 * Kernels.PANEL;

  private static final int ROWS_PER_PART = 400;
  private static final int ROWS_AT_ONCE = 4;
  private static final int SMALL = 64;
  private static final Kernels PLAIN = new PlainKernels();

  private final double[][] rows;
  private final Kernels kernels;
  private final Workers workers;
  private final Tridiagonal matrix;
  private final List<double[]> reflections = new ArrayList<>();

  /** The u and w of each step whose change, -2uw' - 2wu', the rows still lack. */
  private final List<double[]> owed = new ArrayList<>();

  Tridiagonalization(Matrix symmetric, Workers workers) {
    int n = symmetric.rows();
    this.workers = workers;
    // A small matrix would be done before the vector code is compiled.
    this.kernels = n <= SMALL ? PLAIN : Kernels.ACTIVE;
    this.matrix = new Tridiagonal(new double[n], new double[n]);
    this.rows = new double[n][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(symmetric.values(), i * n, i * n + i + 1));
    for (int size = n - 1; size >= 0; size--) {
      reduceRow(size);
      if (owed.size() == MOST_OWED) {
        catchUp(size);
      }
    }
  }

  Tridiagonal matrix() {
    return matrix;
  }

  /** In the order of their use. Each acts on the leading rows. */
  List<double[]> reflections() {
    return reflections;
  }

  private void reduceRow(int size) {
    addOwed(rows[size], vector -> vector[size]);
    matrix.diagonal()[size] = rows[size][size];
    if (size > 0) {
      double[] u = Arrays.copyOf(rows[size], size);
      rows[size] = u;
      matrix.beside()[size - 1] = Reflection.toLastAxis(u);
      reflections.add(u);
      double[] w = times(u);
      addOwed(w, vector -> Basis.dot(u, vector));
      Basis.addScaled(w, -Basis.dot(w, u), u);
      owed.add(u);
      owed.add(w);
    }
  }

  /** Adds the owed changes times a vector x, which is known by its product with any other. */
  private void addOwed(double[] sum, ToDoubleFunction<double[]> timesX) {
    for (int k = 0; k < owed.size(); k++) {
      Basis.addScaled(sum, -2 * timesX.applyAsDouble(owed.get(k)), partner(k));
    }
  }

  /** The w of a u, or the u of a w. */
  private double[] partner(int k) {
    return owed.get(k ^ 1);
  }

  /** The leading rows, as they stand, times x. */
  private double[] times(double[] x) {
    int size = x.length;
    int parts = size < ROWS_PER_PART ? 1 : Math.max(2, size / ROWS_PER_PART / 2 * 2);
    double[][] sums = new double[parts][size];
    int odd = size % ROWS_AT_ONCE;
    corner(0, odd, x, sums[0]);
    workers.forEach(
        parts,
        part -> {
          for (int i = odd + ROWS_AT_ONCE * part; i < size; i += ROWS_AT_ONCE * parts) {
            kernels.multiplyRows(rows, i, x, sums[part]);
            corner(i, i + ROWS_AT_ONCE, x, sums[part]);
          }
        });
    for (int part = 1; part < parts; part++) {
      Basis.addScaled(sums[0], 1, sums[part]);
    }
    return sums[0];
  }

  /** The same for the square on the diagonal between two rows. */
  private void corner(int from, int to, double[] x, double[] sums) {
    for (int i = from; i < to; i++) {
      PlainKernels.multiplyRow(rows[i], i, from, i, x, sums);
      sums[i] += rows[i][i] * x[i];
    }
  }

  private void catchUp(int size) {
    Combinations changes = new Combinations(Lists.view(owed.size(), this::partner), 0, size);
    changes.addTo(
        Arrays.asList(rows).subList(0, size),
        i -> Indices.each(owed.size(), k -> -2 * owed.get(k)[i]),
        workers);
    owed.clear();
  }
}
