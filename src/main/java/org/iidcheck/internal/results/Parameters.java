package org.iidcheck.internal.results;

import org.iidcheck.internal.stats.BlockCatalog;

/** The options that shaped the statistics. */
public record Parameters(
    int permutations,
    int rotations,
    int simulations,
    double level,
    double fdr,
    long seed,
    boolean normalScores,
    int minBlock,
    int maxBlock) {
  public BlockCatalog catalog() {
    return new BlockCatalog(minBlock, maxBlock);
  }
}
