package org.iidcheck.internal.math;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Upper tail areas and their inverses, accurate far out in the tail. */
public final class Tails {
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** From this z on, {@link #millsRatio} is exact to rounding. */
  private static final double FAR = 3;

  private static volatile LogBeta lastLogBeta = new LogBeta(Double.NaN, Double.NaN);

  private Tails() {}

  public static double normalDensity(double z) {
    return Math.exp(-z * z / 2 - LOG_ROOT_TWO_PI);
  }

  public static double normal(double z) {
    if (z < 0) {
      return 1 - normal(-z);
    }
    if (!(z < FAR)) {
      return normalDensity(z) * millsRatio(z);
    }
    // Abramowitz and Stegun 26.2.11.
    double sum = z;
    double term = z;
    for (int odd = 3; term > 1e-17 * sum; odd += 2) {
      term *= z * z / odd;
      sum += term;
    }
    return 0.5 - normalDensity(z) * sum;
  }

  /** The z with this upper tail area; for areas that are not tiny. */
  public static double normalQuantile(double area) {
    return Math.sqrt(2) * Erf.erfInv(1 - 2 * area);
  }

  public static double student(double t, double degrees) {
    double tail = Math.exp(logStudent(Math.abs(t), degrees));
    return t >= 0 ? tail : 1 - tail;
  }

  public static double chiSquared(double value, double degrees) {
    return value <= 0 ? 1 : Gamma.regularizedGammaQ(degrees / 2, value / 2);
  }

  /**
   * The z whose upper tail area has this logarithm. With {@link #logStudent} it is equation 1.1,
   * for a t of any size.
   */
  public static double normalOfLog(double logArea) {
    if (logArea > -10) {
      return normalQuantile(Math.exp(logArea));
    }
    double z = Math.sqrt(-2 * logArea);
    for (int step = 0; step < 6; step++) {
      double ratio = millsRatio(z);
      z += (Math.log(ratio) - z * z / 2 - LOG_ROOT_TWO_PI - logArea) * ratio;
    }
    return z;
  }

  /** Tail area over density, by Laplace's continued fraction. */
  private static double millsRatio(double z) {
    double fraction = z;
    for (int k = 60; k > 0; k--) {
      fraction = z + k / fraction;
    }
    return 1 / fraction;
  }

  /**
   * The logarithm of the tail area of a t of at least 0: half the incomplete beta function
   * I_x(degrees/2, 1/2).
   */
  public static double logStudent(double t, double degrees) {
    double a = degrees / 2;
    double x = degrees / (degrees + t * t);
    double rest = t * t / (degrees + t * t);
    if (x == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double logFront = a * Math.log(x) + Math.log(rest) / 2 - logBeta(a);
    return x < (a + 1) / (a + 2.5)
        ? logFront + Math.log(betaFraction(x, a, 0.5) / (2 * a))
        : Math.log(0.5 - Math.exp(logFront) * betaFraction(rest, 0.5, a));
  }

  private record LogBeta(double a, double value) {}

  /** Most genes have the same degrees of freedom, so the last value is kept. */
  private static double logBeta(double a) {
    LogBeta last = lastLogBeta;
    if (last.a != a) {
      last = new LogBeta(a, Beta.logBeta(a, 0.5));
      lastLogBeta = last;
    }
    return last.value;
  }

  /** The continued fraction of Abramowitz and Stegun 26.5.8, by Lentz's method. */
  private static double betaFraction(double x, double a, double b) {
    double value = 1;
    double c = Double.POSITIVE_INFINITY;
    double d = 1;
    for (int i = 1; i < 100_000; i++) {
      int k = i / 2;
      double term =
          x * (i % 2 == 0 ? k * (b - k) : -(a + k) * (a + b + k)) / ((a + i - 1) * (a + i));
      d = 1 / (1 + term * d);
      c = 1 + term / c;
      value *= c * d;
      if (Math.abs(c * d - 1) < 1e-15) {
        break;
      }
    }
    return value;
  }
}
