package org.iidcheck.internal.stats.permtest.scope;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A function of a scope's covariance and an order of its samples, which has an exact null.
 * Dependence makes it large.
 */
public interface PermutationStatistic {
  /** Its key among the results' tests. */
  String key();

  /** One or more numbers for each order. Called from several threads. */
  double[][] measure(int[][] orders);

  /**
   * Turns every order's numbers into its statistic. To stay exact it must treat all orders alike.
   */
  default double[] combine(double[][] measured) {
    return Arrays.stream(measured).mapToDouble(numbers -> numbers[0]).toArray();
  }

  /** The values of some orders, by a function of one. */
  static Function<int[][], double[]> each(ToDoubleFunction<int[]> value) {
    return orders -> Arrays.stream(orders).mapToDouble(value).toArray();
  }

  /** A statistic that is one number for each order. */
  record Simple(String key, Function<int[][], double[]> values) implements PermutationStatistic {

    @Override
    public double[][] measure(int[][] orders) {
      double[] numbers = values.apply(orders);
      double[][] measured = new double[orders.length][];
      Arrays.setAll(measured, k -> new double[] {numbers[k]});
      return measured;
    }
  }
}
