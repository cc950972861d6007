package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.util.Workers;

/**
 * Each sample's root mean square distance from its group's median, in robust standard deviations of
 * each gene, over the usual one. Medians hold however many bad samples share a fault.
 */
final class PlainDistances {

  /** No gene's spread counts as less than this quantile of all, or a few would rule. */
  private static final double LEAST_SPREAD = 0.1;

  /** In median deviations. A gene that is switched on in one sample does not make it a bad one. */
  private static final double FARTHEST = 12;

  private final Matrix x;
  private final int[][] groups;

  /** One row for each group. */
  private final Matrix medians;

  private final double[] spreads;

  private PlainDistances(Matrix x, int[][] groups, Workers workers) {
    this.x = x;
    this.groups = groups;
    this.medians = Matrix.zeros(groups.length, x.rows());
    this.spreads = new double[x.rows()];
    int count = Arrays.stream(groups).mapToInt(group -> group.length).sum();
    workers.forEachInBatches(
        x.rows(),
        64,
        gene -> {
          double[] row = x.row(gene);
          double[] deviations = new double[count];
          int at = 0;
          for (int group = 0; group < groups.length; group++) {
            double median = Sorted.median(Indices.pick(row, groups[group]));
            medians.set(group, gene, median);
            for (int sample : groups[group]) {
              deviations[at++] = Math.abs(row[sample] - median);
            }
          }
          spreads[gene] = Sorted.median(deviations);
        });
    double least = Sorted.quantile(Sorted.copyOf(spreads), LEAST_SPREAD);
    Arrays.setAll(spreads, gene -> spreads[gene] > 0 ? Math.max(least, spreads[gene]) : 0);
  }

  /** For all samples; 0 for those that are not among {@code samples}, or are in a small group. */
  static double[] of(Matrix centred, Design design, int[] samples, Workers workers) {
    int[][] groups =
        Arrays.stream(design.groupTerm().split(samples))
            .filter(group -> group.length >= Thresholds.FEWEST_SAMPLES)
            .toArray(int[][]::new);
    return Arrays.stream(groups).mapToInt(group -> group.length).sum()
            < 2 * Thresholds.FEWEST_SAMPLES
        ? new double[design.size()]
        : new PlainDistances(centred, groups, workers).relative();
  }

  private double[] relative() {
    double[][] own = new double[groups.length][];
    Arrays.setAll(own, group -> distances(groups[group], group));
    double overall = Sorted.median(Arrays.stream(own).flatMapToDouble(Arrays::stream).toArray());
    double[] usual =
        Arrays.stream(own).mapToDouble(d -> Math.max(overall, Sorted.median(d))).toArray();
    double[] scores = new double[x.columns()];
    for (int group = 0; group < groups.length && overall > 0; group++) {
      for (int i = 0; i < groups[group].length; i++) {
        scores[groups[group][i]] = own[group][i] / usual[group];
      }
    }
    // A sample with the wrong label is at home in another group.
    int[] far = Indices.where(scores.length, i -> scores[i] >= Thresholds.PLAIN_DISTANCE_BESIDE);
    for (int group = 0; group < groups.length && far.length > 0; group++) {
      double[] toGroup = distances(far, group);
      for (int i = 0; i < far.length; i++) {
        scores[far[i]] = Math.min(scores[far[i]], toGroup[i] / usual[group]);
      }
    }
    return scores;
  }

  private double[] distances(int[] samples, int group) {
    double[] squares = new double[samples.length];
    for (int gene = 0; gene < spreads.length; gene++) {
      for (int i = 0; i < samples.length && spreads[gene] > 0; i++) {
        double deviation = (x.get(gene, samples[i]) - medians.get(group, gene)) / spreads[gene];
        squares[i] += Math.min(FARTHEST * FARTHEST, deviation * deviation);
      }
    }
    return Indices.map(squares, Math::sqrt);
  }
}
