package org.iidcheck.internal.stats.standardize;

import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.util.Workers;

/** A sample of the m-squared correlations between genes (Figure 3 and equation 6.6). */
public final class RowCorrelations {
  public static final int GENES = 2000;
  private static final int PAIRS = 10_000;
  private static final int PER_TASK = 250;

  private RowCorrelations() {}

  /**
   * Of pairs that are drawn among the first {@link #GENES} rows. The rows' means must be small
   * beside their spread, as they are once a standardization has begun.
   */
  public static double[] of(Matrix rows, Workers workers) {
    int genes = Math.min(GENES, rows.rows());
    int[] a = new int[PAIRS];
    int[] b = new int[PAIRS];
    UniformRandomProvider random = RandomStreams.GENE_PAIRS.open(0);
    for (int pair = 0; pair < PAIRS; pair++) {
      a[pair] = random.nextInt(genes);
      b[pair] = (a[pair] + 1 + random.nextInt(genes - 1)) % genes;
    }
    int n = rows.columns();
    double[] means = new double[genes];
    double[] scales = new double[genes];
    for (int gene = 0; gene < genes; gene++) {
      Moments own = Moments.of(rows.row(gene));
      means[gene] = own.mean();
      scales[gene] = own.deviation() > 0 ? 1 / (own.deviation() * Math.sqrt(n)) : 0;
    }

    double[] correlations = new double[PAIRS];
    workers.forEachInBatches(
        PAIRS,
        PER_TASK,
        pair -> {
          double product =
              Kernels.ACTIVE.dot(rows.values(), a[pair] * n, rows.values(), b[pair] * n, n);
          correlations[pair] =
              (product - n * means[a[pair]] * means[b[pair]]) * scales[a[pair]] * scales[b[pair]];
        });
    return correlations;
  }
}
