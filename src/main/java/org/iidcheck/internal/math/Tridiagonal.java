package org.iidcheck.internal.math;

import org.iidcheck.internal.util.Interrupts;

/**
 * A symmetric tridiagonal matrix.
 *
 * @param beside entry i joins rows i and i + 1
 */
public record Tridiagonal(double[] diagonal, double[] beside) {
  /** By bisection on the pivots' signs (Golub and Van Loan, section 8.4). */
  public double largestEigenvalue() {
    Interrupts.check();
    double high = bound();
    double low = -high;
    for (int step = 0; step < 56; step++) {
      double middle = (low + high) / 2;
      if (allBelow(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** No eigenvalue is larger in size (Gershgorin). */
  double bound() {
    double bound = 0;
    for (int i = 0; i < diagonal.length; i++) {
      double left = i > 0 ? Math.abs(beside[i - 1]) : 0;
      double right = i < diagonal.length - 1 ? Math.abs(beside[i]) : 0;
      bound = Math.max(bound, Math.abs(diagonal[i]) + left + right);
    }
    return bound;
  }

  private boolean allBelow(double bound) {
    double pivot = diagonal[0] - bound;
    for (int i = 1; i < diagonal.length && pivot < 0; i++) {
      pivot = diagonal[i] - bound - beside[i - 1] * beside[i - 1] / pivot;
    }
    return pivot < 0;
  }
}
