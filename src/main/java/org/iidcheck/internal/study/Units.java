package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;

/** Units of replication: sets of samples that count as one observation, their mean. */
public final class Units {
  private Units() {}

  /** Each of the samples by itself. */
  public static int[][] single(int[] samples) {
    return Arrays.stream(samples).mapToObj(sample -> new int[] {sample}).toArray(int[][]::new);
  }

  /** One sample of each unit. */
  public static int[] firsts(int[][] units) {
    return Arrays.stream(units).mapToInt(unit -> unit[0]).toArray();
  }

  /** The samples that share a key, in order of first appearance. */
  public static int[][] by(int[] samples, IntFunction<Object> key) {
    Map<Object, List<Integer>> members = new LinkedHashMap<>();
    for (int sample : samples) {
      members.computeIfAbsent(key.apply(sample), unused -> new ArrayList<>()).add(sample);
    }
    return members.values().stream()
        .map(unit -> unit.stream().mapToInt(Integer::intValue).toArray())
        .toArray(int[][]::new);
  }

  /** For each of so many samples, the value of its unit; NaN if it is in none. */
  public static double[] spread(double[] byUnit, int[][] units, int samples) {
    double[] values = Indices.filled(samples, Double.NaN);
    for (int unit = 0; unit < units.length; unit++) {
      for (int sample : units[unit]) {
        values[sample] = byUnit[unit];
      }
    }
    return values;
  }

  /** The sets of several samples that share a code. */
  public static List<int[]> shared(int[] codes) {
    return Arrays.stream(by(Indices.upTo(codes.length), i -> codes[i]))
        .filter(set -> set.length > 1)
        .toList();
  }

  /** For each of so many items, the least one that some sets join it with, directly or not. */
  public static int[] joined(int count, List<int[]> sets) {
    int[] first = Indices.upTo(count);
    for (int[] set : sets) {
      for (int item : set) {
        int kept = Math.min(first[item], first[set[0]]);
        int merged = Math.max(first[item], first[set[0]]);
        for (int other = merged; kept != merged && other < count; other++) {
          first[other] = first[other] == merged ? kept : first[other];
        }
      }
    }
    return first;
  }

  /**
   * Each unit's mean of a column of the design. Units with the same values get the same mean to the
   * last bit, or rounding would pass for a term.
   */
  static double[] columnMeans(double[] column, int[][] units) {
    double[] means = means(column, 0, units);
    for (int k = 0; k < units.length; k++) {
      if (units[k].length > 1) {
        means[k] =
            Arrays.stream(Sorted.copyOf(Indices.pick(column, units[k]))).sum() / units[k].length;
      }
    }
    return means;
  }

  /** Each unit's mean of the row that starts at {@code values[at]}, without its NaN. */
  public static double[] means(double[] values, int at, int[][] units) {
    double[] means = new double[units.length];
    for (int unit = 0; unit < units.length; unit++) {
      if (units[unit].length == 1) {
        means[unit] = values[at + units[unit][0]];
        continue;
      }
      double sum = 0;
      int count = 0;
      for (int sample : units[unit]) {
        if (!Double.isNaN(values[at + sample])) {
          sum += values[at + sample];
          count++;
        }
      }
      means[unit] = sum / count;
    }
    return means;
  }

  /** A view of a matrix without NaN, with a column for each unit. */
  public static GeneMatrix over(GeneMatrix x, int[][] units) {
    if (Arrays.stream(units).allMatch(unit -> unit.length == 1)) {
      return x.ofSamples(firsts(units));
    }
    return new GeneMatrix.View(
        x.genes(),
        units.length,
        (first, count, into, at) -> {
          double[] block = new double[count * x.samples()];
          x.read(first, count, block, 0);
          for (int row = 0; row < count; row++) {
            double[] means = means(block, row * x.samples(), units);
            System.arraycopy(means, 0, into, at + row * units.length, units.length);
          }
        });
  }
}
