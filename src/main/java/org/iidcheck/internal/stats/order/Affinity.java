package org.iidcheck.internal.stats.order;

import java.util.Arrays;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.study.Strata;

/**
 * How alike each two samples are once all other samples are accounted for: their partial
 * correlation, as a score of its rank. Ranks keep a few close relatives, which real studies always
 * have, from drowning a block in which every pair is a little alike.
 */
final class Affinity {
  private static final int MOST_QUANTILES = 1 << 14;

  private Affinity() {}

  /** Symmetric, with a zero diagonal, and entries of mean 0 and variance near 1. */
  static Matrix of(ScopeModel scope) {
    Matrix scores = partialCorrelations(scope.precision().copy(), scope.strata());
    double[] all = scores.offDiagonal();
    Arrays.sort(all);
    double[] quantiles = new double[Math.min(all.length, MOST_QUANTILES)];
    Arrays.setAll(quantiles, k -> all[(int) ((k + 0.5) * all.length / quantiles.length)]);
    // Half the rank, which resists outliers, and half its normal score, which favours small blocks.
    double[] scoreOf = new double[2 * quantiles.length + 1];
    for (int k = 0; k < scoreOf.length; k++) {
      double share = (k + 0.5) / scoreOf.length;
      scoreOf[k] = (Math.sqrt(12) * (share - 0.5) - Tails.normalQuantile(share)) / 2;
    }
    scope
        .workers()
        .forEach(
            scores.rows(),
            i -> {
              scores.set(i, i, 0);
              for (int j = i + 1; j < scores.rows(); j++) {
                double score =
                    scoreOf[
                        (int)
                            Math.round(
                                2
                                    * quantiles.length
                                    * Sorted.midRank(quantiles, scores.get(i, j), 1e-9))];
                scores.set(i, j, score);
                scores.set(j, i, score);
              }
            });
    return scores;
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
