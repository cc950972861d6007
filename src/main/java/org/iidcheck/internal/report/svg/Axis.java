package org.iidcheck.internal.report.svg;

import java.util.stream.IntStream;

/**
 * A labelled range of values.
 *
 * @param whole whether only whole numbers make sense as ticks
 */
public record Axis(String label, double low, double high, boolean whole) {
  /** Spans all finite values, with a margin. */
  public static Axis around(String label, double[]... values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double[] series : values) {
      for (double value : series) {
        if (Double.isFinite(value)) {
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
    }
    if (low > high) {
      return new Axis(label, 0, 1, false);
    }
    double margin = high - low > 1e-9 ? (high - low) * 0.05 : 0.5;
    return new Axis(label, low - margin, high + margin, false);
  }

  /** From 0 to a little above the greatest value. */
  public static Axis fromZero(String label, double[]... values) {
    return new Axis(label, 0, Math.max(1e-9, around(label, values).high), false);
  }

  /** Places 1 to {@code count}. */
  public static Axis places(String label, int count) {
    double margin = Math.max(0.5, count * 0.02);
    return new Axis(label, 1 - margin, count + margin, true);
  }

  /** How far along the axis a value lies, from 0 to 1. */
  public double share(double value) {
    return Math.max(0, Math.min(1, (value - low) / (high - low)));
  }

  /** Round values, about five of them. */
  double[] ticks() {
    double rough = (high - low) / 6;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        Math.max(whole ? 1 : 0, power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2));
    return IntStream.rangeClosed(0, 8)
        .mapToDouble(k -> (Math.ceil(low / step) + k) * step)
        .filter(tick -> tick <= high && (!whole || tick >= 1))
        .toArray();
  }

  /** The edges of equal bins that cover the axis. */
  public double[] edges(int bins) {
    return IntStream.rangeClosed(0, bins).mapToDouble(k -> low + (high - low) * k / bins).toArray();
  }

  /** The share of the finite values in each bin, in per cent. Outliers join the end bins. */
  public double[] histogram(double[] values, int bins) {
    double[] counts = new double[bins];
    int total = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        counts[Math.min(bins - 1, (int) (share(value) * bins))]++;
        total++;
      }
    }
    for (int bin = 0; bin < bins; bin++) {
      counts[bin] *= 100.0 / Math.max(1, total);
    }
    return counts;
  }
}
