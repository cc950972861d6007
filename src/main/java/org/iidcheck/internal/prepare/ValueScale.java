package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/**
 * What kind of numbers a matrix holds. It is judged from genes picked by their ids and from the
 * typical sample, so neither the file's order nor one odd column can sway it.
 *
 * @param noise the size of the typical negative value, to two digits; 1 if there is none
 */
record ValueScale(
    Transform transform, String description, double least, String geneWithLeast, double noise) {
  /** No logarithm of a measurement gets this large. */
  static final double LARGEST_LOG = 50;

  /** Estimated counts have more than this share of whole numbers. */
  static final double SOME_WHOLE = 0.2;

  static ValueScale of(RawMatrix x, boolean mayBeCounts, Workers workers) {
    double[] leastOf = new double[x.genes()];
    x.scan(
        workers,
        (first, rows, values) -> {
          for (int row = 0; row < rows; row++) {
            leastOf[first + row] = least(values, row * x.samples(), x.samples());
          }
        });
    int lowest =
        IntStream.range(0, leastOf.length)
            .reduce((a, b) -> leastOf[b] < leastOf[a] ? b : a)
            .orElseThrow();
    double least = leastOf[lowest];
    List<double[]> columns =
        Arrays.stream(sample(x))
            .map(ValueScale::present)
            .filter(column -> column.length > 0)
            .toList();
    double top = typical(columns, column -> Sorted.quantile(column, 0.999));
    double median = typical(columns, column -> Sorted.quantile(column, 0.5));
    double bottom = typical(columns, column -> Sorted.quantile(column, 0.001));
    double zeros = typical(columns, column -> share(column, value -> value == 0));
    double whole =
        typical(
            columns,
            column ->
                share(column, value -> value != 0 && value == Math.rint(value))
                    / share(column, value -> value != 0));
    boolean wide = top > LARGEST_LOG && top - median > 2 * (median - bottom);
    double noise =
        typical(
            columns,
            column -> column[0] < 0 ? -column[Sorted.countBelow(column, 0) / 2] : Double.NaN);
    boolean partlyWhole =
        whole > SOME_WHOLE && typical(columns, ValueScale::wholeAmongSmall) > SOME_WHOLE;
    Transform transform;
    String description;
    if (mayBeCounts
        && least >= 0
        && (whole == 1 ? top > LARGEST_LOG || zeros > 0 : wide && (partlyWhole || zeros > 0))) {
      boolean perMillion = whole < SOME_WHOLE && sumsToMillion(x);
      transform = perMillion ? Transform.LOG2 : Transform.LOGCPM;
      description =
          perMillion ? "amounts per million" : whole == 1 ? "counts" : "fractional counts";
    } else if (wide || (!mayBeCounts && least >= 0 && median > LARGEST_LOG)) {
      transform = least < 0 ? Transform.ASINH : Transform.LOG2;
      description = "unlogged intensities" + (least < 0 ? " with negatives" : "");
    } else {
      transform = Transform.NONE;
      description = "logged or scaled data";
    }
    return new ValueScale(
        transform,
        description,
        least,
        x.geneIds().get(lowest),
        noise > 1e-6 ? Double.parseDouble(Words.number(noise, 2)) : 1);
  }

  /**
   * The share of whole numbers in the lowest quarter of some ascending values, zeros aside. Large
   * values say less, since printing six digits makes them whole.
   */
  static double wholeAmongSmall(double[] sorted) {
    int first = Sorted.countBelow(sorted, Double.MIN_VALUE);
    return share(
        Arrays.copyOfRange(sorted, first, first + (sorted.length - first + 3) / 4),
        value -> value == Math.rint(value));
  }

  private static double least(double[] values, int at, int count) {
    double least = Double.POSITIVE_INFINITY;
    for (int j = at; j < at + count; j++) {
      if (values[j] < least) {
        least = values[j];
      }
    }
    return least;
  }

  /** Each sample's values in a few thousand genes. */
  static double[][] sample(RawMatrix x) {
    int[] genes =
        GeneSample.choose(x.geneIds(), Math.max(300, Math.min(3000, 100_000 / x.samples())));
    return Columns.read(
        x.select(genes, Indices.upTo(x.samples())), Indices.upTo(x.samples()), Workers.SERIAL);
  }

  private static boolean sumsToMillion(RawMatrix x) {
    return Arrays.stream(Counts.librarySizes(x)).allMatch(sum -> Math.abs(sum - 1e6) < 1e3);
  }

  /** The values that are not missing, ascending. */
  static double[] present(double[] values) {
    double[] sorted = Sorted.copyOf(values);
    int count = sorted.length;
    while (count > 0 && Double.isNaN(sorted[count - 1])) {
      count--;
    }
    return Arrays.copyOf(sorted, count);
  }

  static double share(double[] values, DoublePredicate test) {
    int count = 0;
    for (double value : values) {
      count += test.test(value) ? 1 : 0;
    }
    return (double) count / values.length;
  }

  /** The median over the samples for which the measure exists. */
  static double typical(List<double[]> columns, ToDoubleFunction<double[]> measure) {
    double[] values = present(columns.stream().mapToDouble(measure).toArray());
    return values.length == 0 ? Double.NaN : values[values.length / 2];
  }
}
