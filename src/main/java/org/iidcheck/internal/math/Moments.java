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

  /** The values centred and scaled to length 1; all 0 if they are constant. */
  public static double[] unit(double[] values) {
    Moments moments = of(values);
    double length = moments.deviation * Math.sqrt(values.length);
    double[] unit = new double[values.length];
    for (int i = 0; i < unit.length && length > 0; i++) {
      unit[i] = (values[i] - moments.mean) / length;
    }
    return unit;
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
