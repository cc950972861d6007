package org.iidcheck.internal.stats.nulls;

import java.util.function.DoubleUnaryOperator;

/**
 * Finds the step of γ in which α reaches a target. Bisection would find the same one, but each try
 * costs many simulated studies. Two genes of a block correlate at ρ = γ²/(1 + γ²), and α² is nearly
 * a straight line in ρ², so a line through the last two tries says where to try next.
 *
 * @param steps how many equal ones lead from 0 to {@link #LARGEST}
 * @param alphaAt rises with γ
 */
record GammaSearch(int steps, DoubleUnaryOperator alphaAt) {
  static final double LARGEST = 8;

  /** After so many tries the line is no guide, and the search halves what is left. */
  private static final int GUIDED_TRIES = 8;

  /** The middle of that step. {@code least} and {@code most} are α at the ends, roughly. */
  double find(double target, double least, double most) {
    int low = 0;
    int high = steps;
    Point before = point(low, least);
    Point last = point(high, most);
    for (int tries = 0; high - low > 1; tries++) {
      double guess = tries < GUIDED_TRIES ? stepWhere(target, before, last) : Double.NaN;
      int guessed = (int) Math.max(low + 1, Math.min(high - 1, Math.rint(guess)));
      int step = Double.isNaN(guess) ? (low + high) / 2 : guessed;
      double alpha = alphaAt.applyAsDouble(gamma(step));
      if (alpha < target) {
        low = step;
      } else {
        high = step;
      }
      before = tries == 0 ? before : last;
      last = point(step, alpha);
    }
    return gamma(low + 0.5);
  }

  private record Point(double rhoSquared, double alphaSquared) {}

  private double gamma(double step) {
    return LARGEST * step / steps;
  }

  private Point point(int step, double alpha) {
    double square = gamma(step) * gamma(step);
    return new Point(Math.pow(square / (1 + square), 2), alpha * alpha);
  }

  /** NaN unless the line through the two points rises. */
  private double stepWhere(double target, Point a, Point b) {
    double slope = (b.alphaSquared - a.alphaSquared) / (b.rhoSquared - a.rhoSquared);
    double rhoSquared = b.rhoSquared + (target * target - b.alphaSquared) / slope;
    double rho = Math.sqrt(Math.max(0, Math.min(1, rhoSquared)));
    return slope > 0 ? Math.sqrt(rho / (1 - rho)) * steps / LARGEST : Double.NaN;
  }
}
