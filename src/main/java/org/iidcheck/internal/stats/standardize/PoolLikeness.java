package org.iidcheck.internal.stats.standardize;

import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Injections;
import org.iidcheck.internal.study.Pools;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;

/**
 * How alike each two pools are: the mean over genes of the products of their standardized ranks.
 * Ranks keep a failed pool from hiding a drift.
 */
public record PoolLikeness(
    @Stored("injections") Injections injections, @Stored("products") Matrix products) {
  static PoolLikeness of(Pools pools, Workers workers) {
    Matrix values = pools.values();
    Matrix ranks = Matrix.zeros(Math.max(1, values.rows()), values.columns());
    for (int gene = 0; gene < values.rows(); gene++) {
      double[] row = values.row(gene);
      int[] seen = Indices.where(row.length, pool -> !Double.isNaN(row[pool]));
      double[] unit = Moments.unit(Sorted.midRanks(Indices.pick(row, seen)));
      for (int i = 0; i < seen.length; i++) {
        ranks.set(gene, seen[i], unit[i]);
      }
    }
    return new PoolLikeness(pools.injections(), Gram.covariance(GeneMatrix.of(ranks), workers));
  }
}
