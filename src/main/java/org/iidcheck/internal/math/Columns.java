package org.iidcheck.internal.math;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.iidcheck.internal.util.Workers;

/** Whole columns of a matrix that is stored by rows, a bounded number at a time. */
public final class Columns {
  private static final int VALUES_AT_ONCE = 1 << 23;

  private Columns() {}

  /** Passes each batch of columns, in order, with the index of its first. */
  public static void forEachBatch(
      GeneMatrix x, Workers workers, BiConsumer<Integer, double[][]> action) {
    int step = Math.max(1, VALUES_AT_ONCE / Math.max(1, x.genes()));
    for (int first = 0; first < x.samples(); first += step) {
      action.accept(
          first,
          read(x, IntStream.range(first, Math.min(x.samples(), first + step)).toArray(), workers));
    }
  }

  public static double[][] read(GeneMatrix x, int[] samples, Workers workers) {
    double[][] columns = new double[samples.length][x.genes()];
    x.ofSamples(samples)
        .scan(
            workers,
            (first, rows, values) -> {
              for (int j = 0; j < samples.length; j++) {
                for (int row = 0; row < rows; row++) {
                  columns[j][first + row] = values[row * samples.length + j];
                }
              }
            });
    return columns;
  }

  public static BlockMatrix transpose(GeneMatrix x, Workers workers) {
    BlockMatrix transposed = new BlockMatrix(x.genes());
    forEachBatch(
        x,
        workers,
        (first, columns) -> Arrays.stream(columns).forEach(column -> transposed.append(column, 1)));
    return transposed;
  }

  /** Each sample's sum of the values that are not missing, in gene order. */
  public static double[] sums(GeneMatrix x) {
    int n = x.samples();
    double[] sums = new double[n];
    x.forEachGene(
        gene -> {
          for (int j = 0; j < n; j++) {
            sums[j] += Double.isNaN(gene[j]) ? 0 : gene[j];
          }
        });
    return sums;
  }

  /** Each sample's mean of the values that are not missing, in the genes that a scan shows. */
  public static double[] observedMeans(int samples, Consumer<Consumer<double[]>> scan) {
    double[] sums = new double[samples];
    double[] counts = new double[samples];
    scan.accept(
        gene -> {
          for (int j = 0; j < samples; j++) {
            sums[j] += Double.isNaN(gene[j]) ? 0 : gene[j];
            counts[j] += Double.isNaN(gene[j]) ? 0 : 1;
          }
        });
    return Indices.each(samples, j -> sums[j] / Math.max(1, counts[j]));
  }

  /** Each sample's mean, summed in gene order. */
  public static double[] means(GeneMatrix x) {
    double[] means = new double[x.samples()];
    x.forEachGene(gene -> Basis.addScaled(means, 1.0 / x.genes(), gene));
    return means;
  }
}
