package org.iidcheck.internal.stats.order;

import java.util.Arrays;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.stats.Whitening;
import org.iidcheck.internal.study.Strata;
import org.iidcheck.internal.util.Workers;

/**
 * How alike each two samples are once all other samples are accounted for: their partial
 * correlation, as a score of its rank. Ranks keep a few close relatives, which real studies always
 * have, from drowning a drift or a batch in which every pair is a little alike.
 */
final class Affinity {
  /** Scores have a spread near 1, in this many steps. A power of two keeps their sums exact. */
  static final int STEPS = 32;

  private static final int MOST_QUANTILES = 1 << 12;

  private Affinity() {}

  /** The scores, centred within groups along rows and columns. */
  static Matrix of(Whitening whitening, Workers workers) {
    Matrix affinity = partialCorrelations(whitening.inverseSquare(workers), whitening.strata());
    score(affinity, workers);
    centre(affinity, whitening.strata());
    return affinity;
  }

  private static void score(Matrix partial, Workers workers) {
    double[] all = partial.offDiagonal();
    Arrays.sort(all);
    double[] quantiles = new double[Math.min(all.length, MOST_QUANTILES)];
    Arrays.setAll(quantiles, k -> all[(int) ((k + 0.5) * all.length / quantiles.length)]);
    // Half the rank, which resists outliers, and half its normal score, which favours small blocks.
    double[] scoreOf = new double[2 * quantiles.length + 1];
    for (int k = 0; k < scoreOf.length; k++) {
      double share = (k + 0.5) / scoreOf.length;
      double score = (Math.sqrt(12) * (share - 0.5) - Tails.normalQuantile(share)) / 2;
      scoreOf[k] = Math.rint(STEPS * score) / STEPS;
    }
    workers.forEach(
        partial.rows(),
        i -> {
          partial.set(i, i, 0);
          for (int j = i + 1; j < partial.rows(); j++) {
            double rank = Sorted.midRank(quantiles, partial.get(i, j), 1e-9);
            partial.set(i, j, scoreOf[(int) Math.round(2 * quantiles.length * rank)]);
            partial.set(j, i, partial.get(i, j));
          }
        });
  }

  /**
   * A becomes CAC, so that a sample that resembles all others lifts no stretch. Made from exact
   * sums, it does not depend on the order in which the samples stand.
   */
  private static void centre(Matrix scores, Strata strata) {
    int n = scores.rows();
    double[][] bySample = new double[n][strata.count()];
    double[][] byGroup = new double[strata.count()][strata.count()];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        bySample[i][strata.of(j)] += scores.get(i, j);
      }
      Kernels.ACTIVE.addScaled(byGroup[strata.of(i)], 0, 1, bySample[i], 0, strata.count());
    }
    for (int i = 0; i < n; i++) {
      int g = strata.of(i);
      double rows = strata.members(g).length;
      for (int j = 0; j < n; j++) {
        int h = strata.of(j);
        double columns = strata.members(h).length;
        double means = rows * bySample[i][h] + columns * bySample[j][g] - byGroup[g][h];
        scores.set(i, j, scores.get(i, j) - means / (rows * columns));
      }
    }
  }

  /** Overwrites the precision with partial correlations, less what centring forces on a group. */
  private static Matrix partialCorrelations(Matrix precision, Strata strata) {
    double[] scales = precision.inverseScales();
    double[] forced = new double[strata.count()];
    for (int stratum = 0; stratum < forced.length; stratum++) {
      int[] members = strata.members(stratum);
      forced[stratum] =
          members.length
              / (members.length - 1.0)
              / Arrays.stream(members).mapToDouble(i -> precision.get(i, i)).sum();
    }
    for (int i = 0; i < scales.length; i++) {
      for (int j = 0; j < scales.length; j++) {
        double scale = scales[i] * scales[j];
        double centring = strata.of(i) == strata.of(j) ? forced[strata.of(i)] / scale : 0;
        precision.set(i, j, -precision.get(i, j) * scale - centring);
      }
    }
    return precision;
  }
}
