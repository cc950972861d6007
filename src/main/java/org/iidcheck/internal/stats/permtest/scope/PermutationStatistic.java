package org.iidcheck.internal.stats.permtest.scope;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * A function of a scope's covariance and an order of its samples, which has an exact null.
 * Dependence makes it large.
 */
public interface PermutationStatistic {
  /** {@link #width} numbers for one order after another. Called from several threads. */
  double[] measure(int[][] orders);

  default int width() {
    return 1;
  }

  /**
   * Turns the first orders' numbers into their statistics. To stay exact it must treat them alike.
   */
  default double[] combine(double[] measured, int orders) {
    return Arrays.copyOf(measured, orders);
  }

  /** By a function of one order. */
  static PermutationStatistic each(ToDoubleFunction<int[]> value) {
    return orders -> Arrays.stream(orders).mapToDouble(value).toArray();
  }
}
