package org.iidcheck.internal.math;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The largest eigenvalue of a symmetric matrix that is known only by its products (Lanczos 1950).
 */
public final class Lanczos {
  private static final int STEPS_BETWEEN_LOOKS = 6;

  /** The value has settled once it rises by less than this share of the others' spread. */
  private static final double SETTLED = 3e-5;

  private Lanczos() {}

  public static double largestValue(UnaryOperator<double[]> times, double[] start, int mostSteps) {
    double[] diagonal = new double[mostSteps];
    double[] beside = new double[mostSteps];
    double[] before = new double[start.length];
    double[] next = start;
    double length = Basis.length(start);
    double largest = Double.NEGATIVE_INFINITY;
    for (int steps = 1; ; steps++) {
      double[] unit = Basis.scaled(next, 1 / length);
      next = times.apply(unit);
      Basis.addScaled(next, -length, before);
      diagonal[steps - 1] = Basis.dot(next, unit);
      Basis.addScaled(next, -diagonal[steps - 1], unit);
      before = unit;
      length = Basis.length(next);
      beside[steps - 1] = length;
      boolean exhausted = steps == mostSteps || length <= Basis.ROUNDING * Math.abs(diagonal[0]);
      if (exhausted || steps % STEPS_BETWEEN_LOOKS == 0) {
        double value = new Tridiagonal(Arrays.copyOf(diagonal, steps), beside).largestEigenvalue();
        if (exhausted || value - largest <= SETTLED * length) {
          return value;
        }
        largest = value;
      }
    }
  }
}
