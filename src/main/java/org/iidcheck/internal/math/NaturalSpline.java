package org.iidcheck.internal.math;

/** The natural cubic splines on some ascending knots, in the truncated-power basis. */
public record NaturalSpline(double[] knots) {
  /** Basis function k, of as many as there are knots. The first two are 1 and x. */
  public double basis(int k, double x) {
    return k == 0 ? 1 : k == 1 ? x : cubic(k - 2, x) - cubic(knots.length - 2, x);
  }

  private double cubic(int knot, double x) {
    double last = knots[knots.length - 1];
    return (Math.pow(Math.max(0, x - knots[knot]), 3) - Math.pow(Math.max(0, x - last), 3))
        / (last - knots[knot]);
  }
}
