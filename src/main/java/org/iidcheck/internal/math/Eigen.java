package org.iidcheck.internal.math;

import java.util.Objects;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.iidcheck.internal.util.Workers;

/**
 * The eigen-decomposition of a symmetric matrix.
 *
 * @param values from greatest to least
 * @param vectors one per row, each with its largest component positive
 */
public record Eigen(double[] values, Matrix vectors) {
  /** Up to this size EJML is as fast as our own solver. */
  private static final int SMALL = 128;

  public static Eigen of(Matrix symmetric, Workers workers) {
    int n = symmetric.rows();
    if (n > SMALL) {
      Tridiagonalization reduced = new Tridiagonalization(symmetric, workers);
      TridiagonalEigen solver = new TridiagonalEigen(reduced.matrix(), workers);
      ReflectionBlock.applyAll(reduced.reflections(), solver.vectors(), workers);
      return sorted(solver.values(), k -> solver.vectors()[k]);
    }
    EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(n, true, true);
    if (!solver.decompose(DMatrixRMaj.wrap(n, n, symmetric.values().clone()))) {
      throw new IllegalStateException("The eigen-decomposition did not converge");
    }
    return sorted(
        Indices.each(n, k -> solver.getEigenvalue(k).real),
        k -> Objects.requireNonNull(solver.getEigenVector(k)).data);
  }

  private static Eigen sorted(double[] values, IntFunction<double[]> vectorOf) {
    int n = values.length;
    int[] order = Indices.sortedBy(Indices.each(n, k -> -values[k]));
    Matrix vectors = Matrix.zeros(n, n);
    for (int k = 0; k < n; k++) {
      double[] vector = vectorOf.apply(order[k]);
      Kernels.ACTIVE.addScaled(vectors.values(), k * n, signOfLargest(vector, n), vector, 0, n);
    }
    return new Eigen(Indices.pick(values, order), vectors);
  }

  /**
   * The first of the largest components decides, so that rounding cannot flip a symmetric vector.
   */
  private static double signOfLargest(double[] vector, int n) {
    double largest = 0;
    for (int i = 0; i < n; i++) {
      if (Math.abs(vector[i]) > Math.abs(largest) + 1e-10) {
        largest = vector[i];
      }
    }
    return largest < 0 ? -1 : 1;
  }

  public static double largestValue(Matrix symmetric) {
    return new Tridiagonalization(symmetric, Workers.SERIAL).matrix().largestEigenvalue();
  }
}
