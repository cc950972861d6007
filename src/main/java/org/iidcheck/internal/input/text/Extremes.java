package org.iidcheck.internal.input.text;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Finds the values that stand for "no value", such as -999, by how far they lie from all others.
 * The order in which values are added changes nothing.
 */
public final class Extremes {
  /** No logarithm of a measurement gets this large. */
  public static final double LARGEST_LOG = 50;

  /** What people and instruments write for a missing number, with either sign. Ascending. */
  private static final double[] CODES = {
    9, 99, 99.9, 666, 777, 888, 998, 999, 999.9, 999.99, 8888, 9998, 9999, 9999.9, 99_999, 999_999,
    9_999_999
  };

  /** Among fewer values, any one may be far from the rest. */
  private static final int FEWEST = 100;

  private final Set<Double> codes = new TreeSet<>();

  /** The two least and the two greatest of the other values. */
  private double least = Double.POSITIVE_INFINITY;

  private double nextLeast = least;
  private double greatest = Double.NEGATIVE_INFINITY;
  private double nextGreatest = greatest;

  /** Adds the first values, and returns how many of them are missing. */
  public int add(double[] values, int count) {
    int missing = 0;
    for (int at = 0; at < count; at++) {
      double value = values[at];
      if (!(value >= nextLeast && value <= nextGreatest) && value != least) {
        missing += Double.isNaN(value) ? 1 : 0;
        add(value);
      }
    }
    return missing;
  }

  private void add(double value) {
    boolean low = value < nextLeast && value != least;
    boolean high = value > nextGreatest && value != greatest;
    if ((low || high) && value != 9 && Arrays.binarySearch(CODES, Math.abs(value)) >= 0) {
      codes.add(value);
    } else {
      if (low) {
        nextLeast = Math.max(least, value);
        least = Math.min(least, value);
      }
      if (high) {
        nextGreatest = Math.min(greatest, value);
        greatest = Math.max(greatest, value);
      }
    }
  }

  public synchronized void addAll(Extremes other) {
    codes.addAll(other.codes);
    DoubleStream.of(other.least, other.nextLeast, other.greatest, other.nextGreatest)
        .filter(Double::isFinite)
        .forEach(this::add);
  }

  /** The usual codes that lie twice the others' range away, or are negative where no other is. */
  public List<Double> codes() {
    double far = 2 * (greatest - least);
    Predicate<Double> above = code -> code > Math.max(greatest + far, 2 * greatest);
    Predicate<Double> below = code -> code < least - far || (code <= -99 && least >= 0);
    return far > 0 ? codes.stream().filter(above.or(below)).toList() : List.of();
  }

  /**
   * Of a matrix, also any one value that is ten times too large for its logarithms, or negative
   * where all else is far above 0. Unlogged values can be any size.
   */
  public List<Double> impossible(long values) {
    double size = Math.max(Math.abs(nextLeast), Math.abs(nextGreatest));
    boolean logged = size < LARGEST_LOG && (nextLeast % 1 != 0 || nextGreatest % 1 != 0);
    Predicate<Double> huge = value -> logged && Math.abs(value) > 10 * Math.max(10, size);
    Predicate<Double> lone = value -> value <= -1 && nextLeast > -5 * value && nextLeast < greatest;
    Stream<Double> wild =
        values < FEWEST ? Stream.of() : Stream.of(least, greatest).filter(huge.or(lone));
    return Stream.concat(codes().stream(), wild).toList();
  }
}
