package org.iidcheck.internal.stats.standardize;

import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.util.Workers;

/** A sample of the m-squared correlations between genes (Figure 3 and equation 6.6). */
public final class RowCorrelations {
  public static final int GENES = 2000;
  private static final int PAIRS = 10_000;
  private static final int PAIRS_PER_TASK = PAIRS / 10;

  private RowCorrelations() {}

  /** Draws pairs among the first {@link #GENES} rows. */
  public static double[] sample(GeneMatrix rows, Workers workers) {
    int n = rows.samples();
    double[][] units = new double[Math.min(GENES, rows.genes())][];
    workers.forEach(
        units.length,
        () -> {
          double[] row = new double[n];
          return gene -> {
            rows.read(gene, 1, row, 0);
            units[gene] = Moments.unit(row);
          };
        });
    UniformRandomProvider random = RandomStreams.GENE_PAIRS.open(0);
    int[] a = new int[PAIRS];
    int[] b = new int[PAIRS];
    for (int pair = 0; pair < PAIRS; pair++) {
      a[pair] = random.nextInt(units.length);
      b[pair] = (a[pair] + 1 + random.nextInt(units.length - 1)) % units.length;
    }
    double[] correlations = new double[PAIRS];
    workers.forEach(
        PAIRS / PAIRS_PER_TASK,
        task -> {
          for (int pair = task * PAIRS_PER_TASK; pair < (task + 1) * PAIRS_PER_TASK; pair++) {
            correlations[pair] = Kernels.ACTIVE.dot(units[a[pair]], 0, units[b[pair]], 0, n);
          }
        });
    return correlations;
  }
}
