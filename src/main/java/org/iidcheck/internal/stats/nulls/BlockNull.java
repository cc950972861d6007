package org.iidcheck.internal.stats.nulls;

import org.iidcheck.internal.study.ResidualSpace;
import org.jspecify.annotations.Nullable;

/** How the replicates of a {@link BlockModel} are drawn. */
public enum BlockNull {
  /** As the paper does at its size, and beyond it at a cost that does not grow with the genes. */
  AUTO,
  /** Remark 6.8 at any size. */
  FULL;

  /** Just above the paper's 20,426 by 44. */
  private static final int MOST_VALUES = 1_000_000;

  /** With fewer dimensions or genes, {@link DirectStudy}'s error would show. */
  private static final int LEAST_RANK = 20;

  private static final int FEWEST_GENES = 200;

  /** Beyond this many samples, a covariance costs far more than its values do. */
  private static final int MOST_SAMPLES = 128;

  /** Chance adds 1/genes to α², and with this many times 1/α² genes that cannot matter. */
  private static final int MARGIN = 200;

  /** See {@link BlockModel#simulatedGenes}. */
  @Nullable Integer simulatedGenes(int genes, ResidualSpace space, double alpha) {
    int samples = space.samples();
    if (this == FULL || ((long) genes * samples <= MOST_VALUES && samples <= MOST_SAMPLES)) {
      return null;
    }
    if (space.rank() >= LEAST_RANK && genes >= FEWEST_GENES) {
      return 0;
    }
    double enough =
        Math.max(Math.max(FEWEST_GENES, (double) MOST_VALUES / samples), MARGIN / (alpha * alpha));
    return enough < genes ? Integer.valueOf((int) enough) : null;
  }
}
