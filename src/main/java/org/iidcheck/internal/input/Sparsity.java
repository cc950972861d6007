package org.iidcheck.internal.input;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.iidcheck.internal.input.formats.Typical;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;

/**
 * How thinly a matrix is covered. Each share is that of its median column, and is measured only
 * when asked for.
 */
record Sparsity(Matrix x, Matrix columns) {
  private static final int FEWEST_GENES = 20;

  Sparsity(Matrix x) {
    this(x, x.transposed());
  }

  boolean whole() {
    return Arrays.stream(x.values()).noneMatch(value -> Math.abs(value - Math.rint(value)) > 0);
  }

  boolean negative() {
    return Arrays.stream(x.values()).anyMatch(value -> value < 0);
  }

  /** Among the genes that any column has. */
  double zeros() {
    return zerosAmong(gene -> Arrays.stream(x.row(gene)).anyMatch(value -> value > 0));
  }

  /** The zeros among the genes that have this many reads where they are seen. */
  double dropouts(double wellCovered) {
    return zerosAmong(gene -> Sorted.median(positives(x.row(gene))) >= wellCovered);
  }

  private double zerosAmong(IntPredicate counts) {
    int[] genes = Indices.where(x.rows(), counts);
    return median(columns, column -> share(Indices.pick(column, genes), value -> value == 0));
  }

  /**
   * The share of a column's other values that equal its least, as single reads do however they were
   * scaled.
   */
  double ones() {
    return median(columns, column -> least(positives(column)));
  }

  /** The share of those values that are below 10. */
  double small() {
    return median(columns, column -> share(positives(column), value -> value < 10));
  }

  /**
   * The share of the median gene's values that equal its least, as zeros do once genes are scaled.
   */
  double floored() {
    return median(x, Sparsity::least);
  }

  private static double least(double[] values) {
    double least = Arrays.stream(values).min().orElse(0);
    return share(values, value -> value == least);
  }

  private static double[] positives(double[] values) {
    return Indices.filter(values, value -> value > 0);
  }

  private static double share(double[] values, DoublePredicate test) {
    return values.length < FEWEST_GENES ? 0 : Typical.share(values, test);
  }

  private static double median(Matrix rows, ToDoubleFunction<double[]> measure) {
    return Sorted.median(rows.rowList().stream().mapToDouble(measure).toArray());
  }
}
