package org.iidcheck.internal.math;

import java.util.Arrays;

/** A Householder reflection I - 2uu'. */
public final class Reflection {
  private Reflection() {}

  /**
   * Reflects {@code u.length} rows, from {@code first} on, of an array as wide as {@code scratch}.
   */
  public static void apply(double[] u, double[] rows, int first, double[] scratch) {
    int width = scratch.length;
    Arrays.fill(scratch, 0);
    for (int i = 0; i < u.length; i++) {
      Kernels.ACTIVE.addScaled(scratch, 0, u[i], rows, (first + i) * width, width);
    }
    for (int i = 0; i < u.length; i++) {
      Kernels.ACTIVE.addScaled(rows, (first + i) * width, -2 * u[i], scratch, 0, width);
    }
  }

  /**
   * Overwrites x with the u that takes x to its last axis, and returns where on that axis x lands.
   */
  public static double toLastAxis(double[] x) {
    int last = x.length - 1;
    double length = Basis.length(x);
    if (length < 1e-140) {
      Arrays.fill(x, 0);
      return 0;
    }
    double landing = -Math.copySign(length, x[last]);
    double scale = 1 / Math.sqrt(2 * length * (length + Math.abs(x[last])));
    x[last] -= landing;
    for (int i = 0; i <= last; i++) {
      x[i] *= scale;
    }
    return landing;
  }
}
