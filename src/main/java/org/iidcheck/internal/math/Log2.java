package org.iidcheck.internal.math;

/**
 * The binary logarithm, nearly always rounded correctly, as C's is. A quotient of two natural
 * logarithms is often off in its last bit. Each number here is the sum of a high and a low part.
 */
public final class Log2 {
  /** 2 / ln 2. */
  private static final double HIGH = 2.8853900817779268;

  private static final double LOW = 4.0710547481862066e-17;

  /** 1/23, 1/21 and so on, to 1/3. */
  private static final double[] SERIES = Indices.each(11, k -> 1.0 / (23 - 2 * k));

  private Log2() {}

  /** For a finite x above 0, by ln m = 2 atanh s with s = (m - 1) / (m + 1). */
  public static double of(double x) {
    int exponent = Math.getExponent(x * Math.sqrt(2));
    double m = Math.scalb(x, -exponent);
    double below = m + 1;
    double s = (m - 1) / below;
    double rest = (m - 1 - s * below - productError(s, below) - s * (m - (below - 1))) / below;
    double series = 0;
    for (double term : SERIES) {
      series = (series + term) * (s * s);
    }
    double high = s * HIGH;
    double low = productError(s, HIGH) + s * LOW + (rest * (1 + s * s) + s * series) * HIGH;
    double sum = exponent + high;
    return sum + (exponent - sum + high + low);
  }

  /** What rounding takes from a product (Dekker 1971). */
  private static double productError(double a, double b) {
    double upperA = upperHalf(a);
    double upperB = upperHalf(b);
    double lowerA = a - upperA;
    double lowerB = b - upperB;
    return upperA * upperB - a * b + upperA * lowerB + lowerA * upperB + lowerA * lowerB;
  }

  private static double upperHalf(double x) {
    double scaled = x * ((1 << 27) + 1);
    return scaled - (scaled - x);
  }
}
