package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import org.iidcheck.internal.input.formats.Typical;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.RawMatrix;

/**
 * How much higher or lower each sample is throughout, in log2: its median log ratio to the average
 * sample. A median of all features gives way if many move in one direction. Those vary more between
 * samples than the rest, so the steadier half does not. No label is looked at.
 *
 * @param features how many were looked at
 * @param steady those of them that the levels rest on, ascending
 */
record Levels(double[] levels, int features, int[] steady) {
  /** With fewer features, the levels would be mostly their own changes. */
  static final int FEWEST = 20;

  private static final int MOST_VALUES = 2_000_000;
  private static final int VALUES_OF_LOGGED = 100_000;
  private static final int ROUNDS = 6;
  private static final double STEADY = 0.5;

  /**
   * Features with gaps are near the limit of detection, so they count only if the others are few.
   */
  private static final int ENOUGH_COMPLETE = 100;

  /** On the half of the features that vary least, or on all. */
  static Levels of(RawMatrix x, boolean logged, boolean steadyHalf) {
    return of(x, logged, steadyHalf, Math.max(1000, MOST_VALUES / x.samples()));
  }

  /** Of logged values. A thousand features put its error far below any one's noise. */
  static Levels ofLogged(RawMatrix x) {
    return of(x, true, true, Math.max(1000, VALUES_OF_LOGGED / x.samples()));
  }

  private static Levels of(RawMatrix x, boolean logged, boolean steadyHalf, int features) {
    int n = x.samples();
    int[] chosen = GeneSample.choose(x.geneIds(), features);
    Arrays.sort(chosen);
    Matrix values = x.ofGenes(chosen).toMatrix();
    if (!logged) {
      double[] all = values.values();
      Arrays.setAll(all, at -> all[at] > 0 ? Math.log(all[at]) / Math.log(2) : Double.NaN);
    }
    List<double[]> rows = List.copyOf(values.rowList());
    double[] gaps = Indices.each(rows.size(), i -> Typical.share(rows.get(i), Double::isNaN));
    IntPredicate varies = i -> Moments.of(Typical.present(rows.get(i))).deviation() > 0;
    int[] usable = Indices.where(rows.size(), i -> gaps[i] <= 0.5 && varies.test(i));
    int[] complete = Indices.filter(usable, i -> gaps[i] == 0);
    int[] taken = complete.length >= ENOUGH_COMPLETE ? complete : usable;
    return of(Indices.pick(rows, taken), Indices.pick(chosen, taken), n, steadyHalf);
  }

  private static Levels of(List<double[]> rows, int[] genes, int n, boolean steadyHalf) {
    double[] levels = new double[n];
    double[] spreads = new double[rows.size()];
    double[] means = new double[rows.size()];

    int[] steady = new int[0];
    for (int round = 0; round <= ROUNDS && !rows.isEmpty(); round++) {
      for (int i = 0; i < means.length; i++) {
        Moments own = levelled(rows.get(i), levels);
        means[i] = own.mean();
        spreads[i] = own.deviation();
      }
      double most = Sorted.quantile(Sorted.copyOf(spreads), steadyHalf && round > 0 ? STEADY : 1);
      steady = Indices.where(means.length, i -> spreads[i] <= most);
      for (int j = 0; j < n; j++) {
        levels[j] = level(rows, steady, j, means);
      }
    }
    double centre = Moments.of(levels).mean();
    Arrays.setAll(levels, j -> levels[j] - centre);
    return new Levels(levels, rows.size(), Indices.pick(genes, steady));
  }

  private static Moments levelled(double[] row, double[] levels) {
    double[] left = new double[row.length];
    int count = 0;
    for (int j = 0; j < row.length; j++) {
      if (!Double.isNaN(row[j])) {
        left[count++] = row[j] - levels[j];
      }
    }
    return Moments.of(Arrays.copyOf(left, count));
  }

  private static double level(List<double[]> rows, int[] steady, int sample, double[] means) {
    double[] ratios = new double[steady.length];
    int count = 0;
    for (int i : steady) {
      if (!Double.isNaN(rows.get(i)[sample])) {
        ratios[count++] = rows.get(i)[sample] - means[i];
      }
    }
    return count == 0 ? 0 : Sorted.median(Arrays.copyOf(ratios, count));
  }

  /** From the lowest sample to the highest. */
  double range() {
    DoubleSummaryStatistics all = Arrays.stream(levels).summaryStatistics();
    return all.getMax() - all.getMin();
  }
}
