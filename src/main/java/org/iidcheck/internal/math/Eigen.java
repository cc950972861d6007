package org.iidcheck.internal.math;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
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
  public static Eigen of(Matrix symmetric, Workers workers) {
    int n = symmetric.rows();
    EigenDecomposition_F64<DMatrixRMaj> solver = solve(symmetric, true);
    double[] negated = new double[n];
    Arrays.setAll(negated, k -> -solver.getEigenvalue(k).real);
    int[] order = Indices.sortedBy(negated);
    double[] values = new double[n];
    Matrix vectors = Matrix.zeros(n, n);
    workers.forEach(
        n,
        k -> {
          values[k] = -negated[order[k]];
          double[] vector = Objects.requireNonNull(solver.getEigenVector(order[k])).data;
          Kernels.ACTIVE.addScaled(vectors.values(), k * n, signOfLargest(vector, n), vector, 0, n);
        });
    return new Eigen(values, vectors);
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
    EigenDecomposition_F64<DMatrixRMaj> solver = solve(symmetric, false);
    return IntStream.range(0, symmetric.rows())
        .mapToDouble(k -> solver.getEigenvalue(k).real)
        .max()
        .orElseThrow();
  }

  private static EigenDecomposition_F64<DMatrixRMaj> solve(Matrix symmetric, boolean vectors) {
    int n = symmetric.rows();
    EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(n, vectors, true);
    if (!solver.decompose(DMatrixRMaj.wrap(n, n, symmetric.values().clone()))) {
      throw new IllegalStateException("The eigen-decomposition did not converge");
    }
    return solver;
  }
}
