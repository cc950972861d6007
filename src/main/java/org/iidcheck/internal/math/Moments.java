package org.iidcheck.internal.math;

/** The mean of some values, and their standard deviation with the count as divisor. */
public record Moments(double mean, double deviation) {
  public static Moments of(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    double mean = sum / values.length;
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return new Moments(mean, Math.sqrt(squares / values.length));
  }

  /** Of the values at some positions. */
  public static double mean(double[] values, int[] positions) {
    return of(Indices.pick(values, positions)).mean;
  }

  /** With one less than the count as divisor. */
  public static double sampleDeviation(double[] values) {
    return of(values).deviation * Math.sqrt(values.length / (values.length - 1.0));
  }

  /** The values centred and scaled to length 1; all 0 if they are constant. */
  public static double[] unit(double[] values) {
    Moments moments = of(values);
    double length = moments.deviation * Math.sqrt(values.length);
    return Indices.each(values.length, i -> length > 0 ? (values[i] - moments.mean) / length : 0);
  }

  /** Whether some of the values from {@code at} on differ by more than a transform's rounding. */
  public static boolean varies(double[] values, int at, int count) {
    for (int i = at + 1; i < at + count; i++) {
      if (Math.abs(values[i] - values[at]) > 1e-13 * Math.abs(values[at])) {
        return true;
      }
    }
    return false;
  }
}
