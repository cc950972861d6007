package org.iidcheck.internal.stats.nulls;

import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Independent samples whose genes are correlated in blocks (5.11 and equation 6.10).
 *
 * @param gamma the standard deviation of what a block's genes share
 * @param simulatedGenes how many stand for the study's in a replicate: null for all, and 0 where
 *     the covariance is drawn directly
 */
public record BlockModel(
    @Stored("blocks") int blocks,
    @Stored("gamma") double gamma,
    @Stored("simulated_genes") @Nullable Integer simulatedGenes) {
  public BlockModel(int blocks, double gamma) {
    this(blocks, gamma, null);
  }

  boolean direct() {
    return simulatedGenes != null && simulatedGenes == 0;
  }
}
