package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;

/**
 * The line from one group's mean to another's, on the genes that separate them best. A sample's own
 * values never help to choose the genes or the line on which it is placed.
 */
final class GroupAxis {

  /** One row for each sample of the two groups. */
  private final Matrix values;

  private final boolean[] second;
  private final Workers workers;

  /**
   * Keeps the genes that could matter: the best quarter, and no more than {@link
   * GeneBudget#CHOSEN}.
   *
   * @param inSecond with {@code offsets}, for each of the study's samples
   */
  GroupAxis(Study study, int[] samples, IntPredicate inSecond, double[] offsets, Workers workers) {
    int n = samples.length;
    this.workers = workers;
    this.second = new boolean[n];
    IntStream.range(0, n).forEach(i -> second[i] = inSecond.test(samples[i]));
    GeneMatrix x = study.values().ofSamples(samples).less(Indices.pick(offsets, samples));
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
  double[][] places(IntPredicate trusted, int... geneCounts) {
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
          int firsts = sizes[0] - fromFirst;
          int seconds = sizes[1] - fromSecond;
          double[] differences = new double[m];
          double[] along = new double[m];
          double[] scatter = new double[m];
          for (int gene = 0; gene < m; gene++) {
            double x = values.get(i, gene);
            double a = (sums[0][gene] - fromFirst * x) / firsts;
            double b = (sums[1][gene] - fromSecond * x) / seconds;
            double others = squares[gene] - (fromFirst + fromSecond) * x * x;
            differences[gene] = b - a;
            along[gene] = x - a;
            scatter[gene] = Math.max(0, others - firsts * a * a - seconds * b * b);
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

  IntPredicate onOwnSide(double[] places) {
    return i -> (places[i] > 0.5) == second[i];
  }

  /** Whether each group keeps all but one of its samples on its side, or three quarters of them. */
  boolean mostlyRight(double[] places) {
    IntPredicate strays = onOwnSide(places).negate();
    return Arrays.stream(Units.by(Indices.upTo(second.length), i -> second[i]))
        .allMatch(
            group -> Arrays.stream(group).filter(strays).count() <= Math.max(1, group.length / 4));
  }

  /**
   * Among few samples a swap bends the line so far that others cross it too. The places are then
   * taken again without the farthest of each group.
   */
  double[] withoutWorst(double[] places, int geneCount) {
    int[] along = Indices.sortedBy(places);
    int lowest = Arrays.stream(along).filter(i -> second[i]).findFirst().orElseThrow();
    int highest = Arrays.stream(along).filter(i -> !second[i]).reduce((a, b) -> b).orElseThrow();
    return places(i -> i != lowest && i != highest, geneCount)[0];
  }
}
