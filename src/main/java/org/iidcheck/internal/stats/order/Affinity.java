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
  private static final int MOST_QUANTILES = 1 << 12;

  private Affinity() {}

  /** Row by row, in steps of 1/32 of their spread: as bytes, a thousand samples fit a cache. */
  static byte[] of(ScopeModel scope) {
    Matrix partial = partialCorrelations(scope.precision().copy(), scope.strata());
    double[] all = partial.offDiagonal();
    Arrays.sort(all);
    double[] quantiles = new double[Math.min(all.length, MOST_QUANTILES)];
    Arrays.setAll(quantiles, k -> all[(int) ((k + 0.5) * all.length / quantiles.length)]);
    // Half the rank, which resists outliers, and half its normal score, which favours small blocks.
    byte[] scoreOf = new byte[2 * quantiles.length + 1];
    for (int k = 0; k < scoreOf.length; k++) {
      double share = (k + 0.5) / scoreOf.length;
      scoreOf[k] =
          (byte) Math.round(16 * (Math.sqrt(12) * (share - 0.5) - Tails.normalQuantile(share)));
    }
    int n = partial.rows();
    byte[] scores = new byte[n * n];
    scope
        .workers()
        .forEach(
            n,
            i -> {
              for (int j = i + 1; j < n; j++) {
                scores[i * n + j] =
                    scoreOf[
                        (int)
                            Math.round(
                                2
                                    * quantiles.length
                                    * Sorted.midRank(quantiles, partial.get(i, j), 1e-9))];
                scores[j * n + i] = scores[i * n + j];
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
