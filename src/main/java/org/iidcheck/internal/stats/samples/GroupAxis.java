package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/**
 * The line from one group's mean to another's, on the genes that separate them best. A sample's own
 * values never help to choose the genes or the line on which it is placed.
 */
final class GroupAxis {

  /** One row for each sample of the two groups. */
  private final Matrix values;

  private final boolean[] second;

  /**
   * Keeps the genes that could matter: the best quarter, and no more than {@link
   * GeneBudget#CHOSEN}.
   */
  GroupAxis(Study study, int[] samples, boolean[] second, double[] offsets, Workers workers) {
    this.second = second;
    int n = samples.length;
    GeneMatrix x = study.values().ofSamples(samples).less(offsets);
    double[] contrast = Moments.unit(Indices.each(n, i -> second[i] ? 1 : 0));
    double[] weakness =
        x.measure(
            workers,
            (block, at) -> {
              double spread = Moments.of(Arrays.copyOfRange(block, at, at + n)).deviation();
              return spread > 0
                  ? -Math.abs(Kernels.ACTIVE.dot(block, at, contrast, 0, n)) / spread
                  : 0;
            });
    // Among few samples the best genes owe much to chance, so most are kept.
    int kept =
        n < 10 ? 5 * GeneBudget.CHOSEN : Math.min(GeneBudget.CHOSEN, Math.max(200, x.genes() / 4));
    values = x.ofGenes(Indices.least(weakness, kept)).toMatrix(workers).transposed();
  }

  /**
   * For each number of genes, each sample's place: 0 at the first group's mean and 1 at the
   * second's.
   *
   * @param trusted the samples that make the line
   */
  double[][] places(int[] geneCounts, IntPredicate trusted, Workers workers) {
    int m = values.columns();
    double[][] sums = new double[2][m];
    double[] squares = new double[m];
    int[] sizes = new int[2];
    for (int i : Indices.where(second.length, trusted)) {
      sizes[second[i] ? 1 : 0]++;
      for (int gene = 0; gene < m; gene++) {
        sums[second[i] ? 1 : 0][gene] += values.get(i, gene);
        squares[gene] += values.get(i, gene) * values.get(i, gene);
      }
    }
    double[][] places = new double[geneCounts.length][second.length];
    workers.forEach(
        second.length,
        i -> {
          int fromFirst = trusted.test(i) && !second[i] ? 1 : 0;
          int fromSecond = trusted.test(i) && second[i] ? 1 : 0;
          double[] differences = new double[m];
          double[] along = new double[m];
          double[] scatter = new double[m];
          for (int gene = 0; gene < m; gene++) {
            double x = values.get(i, gene);
            double a = (sums[0][gene] - fromFirst * x) / (sizes[0] - fromFirst);
            double b = (sums[1][gene] - fromSecond * x) / (sizes[1] - fromSecond);
            differences[gene] = b - a;
            along[gene] = x - a;
            scatter[gene] =
                Math.max(
                    0,
                    squares[gene]
                        - (fromFirst + fromSecond) * x * x
                        - (sizes[0] - fromFirst) * a * a
                        - (sizes[1] - fromSecond) * b * b);
          }
          // The mean scatter is added to each gene's, so that no gene is chosen for being quiet by
          // chance.
          double floor = Moments.of(scatter).mean() + Double.MIN_NORMAL;
          double[] strength =
              Indices.each(
                  m, gene -> differences[gene] * differences[gene] / (scatter[gene] + floor));

          for (int k = 0; k < geneCounts.length; k++) {
            double least = geneCounts[k] >= m ? 0 : Sorted.entry(strength, m - geneCounts[k]);
            double place = 0;
            double length = 0;
            for (int gene = 0; gene < m; gene++) {
              if (strength[gene] >= least) {
                place += along[gene] * differences[gene] / (scatter[gene] + floor);
                length += strength[gene];
              }
            }
            places[k][i] = place / length;
          }
        });
    return places;
  }
}
