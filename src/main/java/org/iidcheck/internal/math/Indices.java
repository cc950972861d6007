package org.iidcheck.internal.math;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Arrays of positions, and of the values that stand at them. */
public final class Indices {
  private Indices() {}

  public static double[] ones(int count) {
    return filled(count, 1);
  }

  public static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  /** A value for each position. */
  public static double[] each(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = value.applyAsDouble(i);
    }
    return values;
  }

  public static double[] map(double[] values, DoubleUnaryOperator change) {
    return each(values.length, i -> change.applyAsDouble(values[i]));
  }

  public static int[] map(int[] values, IntUnaryOperator change) {
    return Arrays.stream(values).map(change).toArray();
  }

  public static double[] filter(double[] values, DoublePredicate kept) {
    return Arrays.stream(values).filter(kept).toArray();
  }

  public static int[] filter(int[] values, IntPredicate kept) {
    return Arrays.stream(values).filter(kept).toArray();
  }

  public static int[] upTo(int count) {
    return where(count, i -> true);
  }

  /** The positions of the {@code count} least keys, ascending. */
  public static int[] least(double[] keys, int count) {
    return Arrays.stream(sortedBy(keys)).limit(count).sorted().toArray();
  }

  public static int[] where(int count, IntPredicate test) {
    int[] found = new int[count];
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        found[size++] = i;
      }
    }
    return size == count ? found : Arrays.copyOf(found, size);
  }

  /** The positions of the keys from least to greatest, with NaN last; ties keep their order. */
  public static int[] sortedBy(double[] keys) {
    long[] bits = new long[keys.length];
    for (int i = 0; i < bits.length; i++) {
      // As unsigned numbers these have the keys' order, and -0 is 0.
      long raw = Double.doubleToLongBits(keys[i] + 0.0);
      bits[i] = raw ^ (raw >> 63 | Long.MIN_VALUE);
    }

    return RadixSort.order(bits);
  }

  public static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < permutation.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }

  public static int[] pick(int[] values, int[] positions) {
    int[] picked = new int[positions.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[positions[i]];
    }
    return picked;
  }

  public static <T> List<T> pick(List<T> values, int[] positions) {
    return Arrays.stream(positions).mapToObj(values::get).toList();
  }

  public static double[] asDoubles(int[] values) {
    return Arrays.stream(values).asDoubleStream().toArray();
  }

  public static double[] pick(double[] values, int[] positions) {
    double[] picked = new double[positions.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[positions[i]];
    }
    return picked;
  }

  public static int[][] pick(int[][] values, int[] positions) {
    return Arrays.stream(positions).mapToObj(i -> values[i]).toArray(int[][]::new);
  }

  /** 1 at the given positions, and 0 elsewhere. */
  public static double[] indicator(int length, int... positions) {
    double[] indicator = new double[length];
    for (int position : positions) {
      indicator[position] = 1;
    }
    return indicator;
  }

  /** The positions that any of some sets has, ascending. */
  public static int[] union(Stream<int[]> sets) {
    return sets.flatMapToInt(Arrays::stream).distinct().sorted().toArray();
  }

  /** The positions below {@code count} but for some. */
  public static int[] without(int count, int[] left) {
    double[] out = indicator(count, left);
    return where(count, i -> out[i] == 0);
  }
}
