package org.iidcheck.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;

/**
 * How thinly a matrix is covered. Each share is that of its median column.
 *
 * @param zeros among the genes that any column has
 * @param ones the share of a column's other values that equal its least, as single reads do however
 *     they were scaled
 * @param small the share of those that are below 10
 * @param dropouts the zeros among the genes that are well covered where they are seen
 * @param floored the share of the median gene's values that equal its least, as zeros do once genes
 *     are scaled
 */
record Sparsity(
    boolean whole,
    boolean negative,
    double zeros,
    double ones,
    double small,
    double dropouts,
    double floored) {
  private static final int FEWEST_GENES = 20;

  static Sparsity of(Matrix x, double wellCovered) {
    double[] typical =
        IntStream.range(0, x.rows())
            .mapToDouble(
                gene -> {
                  double[] seen = positives(x.row(gene));
                  return seen.length == 0 ? 0 : Sorted.median(seen);
                })
            .toArray();
    int[] present = Indices.where(typical.length, gene -> typical[gene] > 0);
    int[] covered = Indices.where(typical.length, gene -> typical[gene] >= wellCovered);
    Matrix byColumn = x.transposed();
    List<double[]> columns = IntStream.range(0, x.columns()).mapToObj(byColumn::row).toList();
    return new Sparsity(
        Arrays.stream(x.values()).noneMatch(value -> Math.abs(value - Math.rint(value)) > 0),
        Arrays.stream(x.values()).anyMatch(value -> value < 0),
        median(columns, column -> share(Indices.pick(column, present), value -> value == 0)),
        median(columns, column -> least(positives(column))),
        median(columns, column -> share(positives(column), value -> value < 10)),
        median(columns, column -> share(Indices.pick(column, covered), value -> value == 0)),
        median(IntStream.range(0, x.rows()).mapToObj(x::row).toList(), Sparsity::least));
  }

  private static double least(double[] values) {
    double least = Arrays.stream(values).min().orElse(0);
    return share(values, value -> value == least);
  }

  private static double[] positives(double[] values) {
    return Arrays.stream(values).filter(value -> value > 0).toArray();
  }

  private static double share(double[] values, DoublePredicate test) {
    return values.length < FEWEST_GENES
        ? 0
        : (double) Arrays.stream(values).filter(test).count() / values.length;
  }

  private static double median(List<double[]> columns, ToDoubleFunction<double[]> measure) {
    return Sorted.median(columns.stream().mapToDouble(measure).toArray());
  }
}
