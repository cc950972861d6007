package org.iidcheck.internal.stats;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Workers;

/**
 * Functions of a covariance matrix on its K-dimensional residual space. Small eigenvalues are
 * raised to a floor, so that neither a duplicate nor having fewer genes than samples breaks them.
 *
 * @param eigenvalues from greatest to least
 * @param eigenvectors one per row, at least K of them
 */
public record Whitening(double[] eigenvalues, Matrix eigenvectors, ResidualSpace space) {
  /** The inverse takes this share of the logarithm's floor, which biases its estimates less. */
  private static final double LOW_FLOOR = 0.3;

  public static Whitening of(Matrix covariance, ResidualSpace space, Workers workers) {
    Eigen eigen = Eigen.of(covariance, workers);
    return new Whitening(eigen.values(), eigen.vectors(), space);
  }

  /** From least to greatest. */
  private double[] positive() {
    double[] positive =
        Arrays.stream(eigenvalues, 0, space.rank())
            .filter(value -> value > 1e-11 * eigenvalues[0])
            .sorted()
            .toArray();
    return positive.length == 0 ? new double[] {1} : positive;
  }

  private double floor() {
    return Sorted.quantile(positive(), 0.1);
  }

  public Matrix inverse(Workers workers) {
    return apply(value -> 1 / value, LOW_FLOOR * floor(), workers);
  }

  /**
   * Dwells on the weakest patterns, where a faint effect shows. So that a few close relatives
   * cannot rule it, its floor is the least eigenvalue that spreads its weight over half the
   * dimensions.
   */
  public Matrix inverseSquare(Workers workers) {
    double floor =
        Arrays.stream(positive())
            .filter(candidate -> dimensionsInUse(candidate) >= space.rank() / 2.0)
            .findFirst()
            .orElseThrow();
    return apply(value -> 1 / (value * value), floor, workers);
  }

  /** (Σw)²/Σw² for the inverse square's eigenvalues w: K if all are equal, and 1 if one rules. */
  private double dimensionsInUse(double floor) {
    double sum = 0;
    double squares = 0;
    for (int k = 0; k < space.rank(); k++) {
      double ratio = floor / Math.max(floor, eigenvalues[k]);
      sum += ratio * ratio;
      squares += ratio * ratio * ratio * ratio;
    }
    return sum * sum / squares;
  }

  public Matrix logarithm(Workers workers) {
    return apply(Math::log, floor(), workers);
  }

  /**
   * f(floor) C + the sum of (f(λ) - f(floor)) vv' over λ above the floor, for a monotone f. Written
   * so, it needs no eigenvector of a zero eigenvalue, which would be arbitrary.
   */
  private Matrix apply(DoubleUnaryOperator f, double floor, Workers workers) {
    int n = space.samples();
    double base = f.applyAsDouble(floor);
    int above = Indices.where(space.rank(), k -> eigenvalues[k] > floor).length;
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
    space.addProjector(result, base);
    return result;
  }
}
