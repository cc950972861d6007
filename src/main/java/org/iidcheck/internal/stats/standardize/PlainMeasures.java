package org.iidcheck.internal.stats.standardize;

import java.util.List;
import org.iidcheck.internal.study.Pools;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What the permutation tests need of the values before they are standardized.
 *
 * @param pools null if there are none
 */
public record PlainMeasures(
    @Stored("batches") List<BatchShare> batches, @Stored("pools") @Nullable PoolLikeness pools) {
  public static PlainMeasures of(Study study, Workers workers) {
    Pools pools = study.pools();
    return new PlainMeasures(
        BatchShare.of(study, workers), pools == null ? null : PoolLikeness.of(pools, workers));
  }
}
