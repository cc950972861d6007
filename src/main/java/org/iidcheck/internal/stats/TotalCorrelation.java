package org.iidcheck.internal.stats;

import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Matrix;

/** The total correlation α of the genes, and the effective number of genes that follows from it. */
public final class TotalCorrelation {
  private TotalCorrelation() {}

  /** c2 of equation 3.3: the mean square of the covariance's entries. */
  public static double c2(Matrix covariance) {
    return Basis.squares(covariance.values()) / covariance.values().length;
  }

  /** Equation 3.6, with K + 1 in n's place; it can be negative. */
  public static double alphaSquared(double c2, int rank) {
    return (rank + 1.0) / rank * (c2 - 1.0 / rank);
  }

  public static double alpha(double c2, int rank) {
    return root(alphaSquared(c2, rank));
  }

  /** Equation 6.8; NaN below six samples, where it is undefined. */
  public static double alphaBayes(double c2, int rank) {
    int n = rank + 1;
    double a2 = ((n - 3) * c2 - 1) / (n - 5);
    return n > 5 ? root(a2 - 3 * a2 * a2 / (n - 5)) : Double.NaN;
  }

  /** m-tilde of equation 4.8. */
  public static double effectiveGenes(int genes, double alpha) {
    return genes / (1 + (genes - 1) * alpha * alpha);
  }

  /** The root of an estimated square: 0 where that is negative, or mere rounding. */
  public static double root(double square) {
    return square < 1e-14 ? 0 : Math.sqrt(square);
  }
}
