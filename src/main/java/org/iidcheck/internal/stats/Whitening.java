package org.iidcheck.internal.stats;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Strata;
import org.iidcheck.internal.util.Workers;

/**
 * Functions of a covariance matrix on its K-dimensional residual space. Small eigenvalues are
 * raised to a floor, so that neither a duplicate nor having fewer genes than samples breaks them.
 *
 * @param eigenvalues from greatest to least
 * @param eigenvectors one per row, at least K of them
 */
public record Whitening(double[] eigenvalues, Matrix eigenvectors, Strata strata) {
  /** The inverse takes this share of the floor: faint effects show in the smallest eigenvalues. */
  private static final double LOW_FLOOR = 0.3;

  /** The 10th percentile of the non-zero eigenvalues. */
  private double floor() {
    double[] positive =
        Arrays.stream(eigenvalues, 0, strata.rank())
            .filter(value -> value > 1e-11 * eigenvalues[0])
            .sorted()
            .toArray();
    return positive.length == 0 ? 1 : Sorted.quantile(positive, 0.1);
  }

  public Matrix inverse(Workers workers) {
    return apply(value -> 1 / value, LOW_FLOOR * floor(), workers);
  }

  public Matrix logarithm(Workers workers) {
    return apply(Math::log, floor(), workers);
  }

  /**
   * f(floor) C + the sum of (f(λ) - f(floor)) vv' over λ above the floor, for a monotone f. Written
   * so, it needs no eigenvector of a zero eigenvalue, which would be arbitrary.
   */
  private Matrix apply(DoubleUnaryOperator f, double floor, Workers workers) {
    int n = strata.samples();
    double base = f.applyAsDouble(floor);
    int above = Indices.where(strata.rank(), k -> eigenvalues[k] > floor).length;
    GeneMatrix weighted =
        new GeneMatrix.View(above, n, GeneMatrix.of(eigenvectors)::read)
            .map(
                (first, rows, values) -> {
                  for (int row = 0; row < rows; row++) {
                    double weight =
                        Math.sqrt(Math.abs(f.applyAsDouble(eigenvalues[first + row]) - base));
                    for (int at = row * n; at < (row + 1) * n; at++) {
                      values[at] *= weight;
                    }
                  }
                });
    Matrix result = Gram.of(weighted, Math.signum(f.applyAsDouble(2 * floor) - base), workers);
    for (int i = 0; i < n; i++) {
      for (int j : strata.members(strata.of(i))) {
        result.set(i, j, result.get(i, j) + base * strata.centring(i, j));
      }
    }
    return result;
  }
}
