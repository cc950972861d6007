package org.iidcheck.internal.stats;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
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
  /**
   * The inverse's floor is this fraction of the logarithm's. A lower floor biases a drift's size
   * less.
   */
  private static final double LOW_FLOOR = 0.3;

  private static final int LEADING = 48;

  public static Whitening of(Matrix covariance, ResidualSpace space, Workers workers) {
    Eigen eigen = Eigen.of(covariance, workers);
    return new Whitening(eigen.values(), eigen.vectors(), space);
  }

  /**
   * The same functions, each with some more terms removed along its rows and columns. That takes no
   * second decomposition. Its vectors are no longer orthonormal.
   */
  public Whitening within(ResidualSpace smaller, Workers workers) {
    Matrix left = smaller.residuals(weighted(space.rank(), k -> 1)).toMatrix(workers);
    return new Whitening(eigenvalues, left, smaller);
  }

  /** After {@link #within}, the strongest pattern among what is left of the leading ones. */
  public double[] strongestLeft(Workers workers) {
    int count = Math.min(eigenvectors.rows(), eigenvectors.rows() - space.rank() + LEADING);
    Matrix leading = weighted(count, k -> eigenvalues[k]).toMatrix();
    Matrix products = Gram.of(GeneMatrix.of(leading.transposed()), 1, workers);
    double[] weights = Eigen.of(products, workers).vectors().row(0);
    return Moments.unit(Basis.combination(leading.rowList(), weights, 1));
  }

  /** From least to greatest. */
  private double[] positive() {
    DoubleStream all = Arrays.stream(eigenvalues, 0, space.rank());
    double[] positive = all.filter(value -> value > 1e-11 * eigenvalues[0]).sorted().toArray();
    return positive.length == 0 ? new double[] {1} : positive;
  }

  private double floor() {
    return Sorted.quantile(positive(), 0.1);
  }

  public Matrix inverse(Workers workers) {
    return apply(value -> 1 / value, LOW_FLOOR * floor(), workers);
  }

  /** The inverse times a vector, at far less cost than the inverse itself. */
  public double[] inverseTimes(double[] vector) {
    int n = space.samples();
    double floor = LOW_FLOOR * floor();
    double[] product = new double[n];
    Basis.addScaled(product, 1 / floor, space.residuals(vector));
    for (int k = 0; k < space.rank() && eigenvalues[k] > floor; k++) {
      double along = Kernels.ACTIVE.dot(eigenvectors.values(), k * n, vector, 0, n);
      Kernels.ACTIVE.addScaled(
          product, 0, (1 / eigenvalues[k] - 1 / floor) * along, eigenvectors.values(), k * n, n);
    }
    return product;
  }

  public double[] inverseDiagonal() {
    int n = space.samples();
    double floor = LOW_FLOOR * floor();
    double[] diagonal = Indices.each(n, i -> space.projector(i, i) / floor);
    for (int k = 0; k < space.rank() && eigenvalues[k] > floor; k++) {
      double weight = 1 / eigenvalues[k] - 1 / floor;
      for (int i = 0; i < n; i++) {
        diagonal[i] += weight * eigenvectors.get(k, i) * eigenvectors.get(k, i);
      }
    }
    return diagonal;
  }

  /**
   * Weighs the weakest patterns most, where a faint effect shows. Two close relatives make one tiny
   * eigenvalue, which would take all the weight. So small eigenvalues are raised until the weight
   * is spread over half the dimensions.
   */
  public Matrix inverseSquare(Workers workers) {
    DoublePredicate spread = candidate -> dimensionsInUse(candidate) >= space.rank() / 2.0;
    double floor = Arrays.stream(positive()).filter(spread).findFirst().orElseThrow();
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
    double base = f.applyAsDouble(floor);
    int above = Indices.where(space.rank(), k -> eigenvalues[k] > floor).length;
    GeneMatrix weighted = weighted(above, k -> Math.abs(f.applyAsDouble(eigenvalues[k]) - base));
    Matrix result = Gram.of(weighted, Math.signum(f.applyAsDouble(2 * floor) - base), workers);
    space.addProjector(result, base);
    return result;
  }

  /** The leading vectors, each times the root of its weight. */
  private GeneMatrix weighted(int count, IntToDoubleFunction weight) {
    return new GeneMatrix.View(count, space.samples(), GeneMatrix.of(eigenvectors)::read)
        .weighted(weight);
  }
}
