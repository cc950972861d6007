package org.iidcheck.internal.stats;

import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;

/** A sample of the m-squared correlations between genes (Figure 3 and equation 6.6). */
final class RowCorrelations {
  static final int GENES = 2000;
  private static final int PAIRS = 10_000;

  private RowCorrelations() {}

  /** Draws pairs among the first {@link #GENES} rows. */
  static double[] sample(GeneMatrix rows) {
    int n = rows.samples();
    double[][] units = new double[Math.min(GENES, rows.genes())][];
    double[] row = new double[n];
    for (int gene = 0; gene < units.length; gene++) {
      rows.read(gene, 1, row, 0);
      units[gene] = Moments.unit(row);
    }
    UniformRandomProvider random = RandomStreams.GENE_PAIRS.open(0);
    double[] correlations = new double[PAIRS];
    for (int pair = 0; pair < PAIRS; pair++) {
      int a = random.nextInt(units.length);
      int b = (a + 1 + random.nextInt(units.length - 1)) % units.length;
      correlations[pair] = Kernels.ACTIVE.dot(units[a], 0, units[b], 0, n);
    }
    return correlations;
  }
}
