package org.iidcheck.internal.verdict;

import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.drift.PoolCheck;
import org.iidcheck.internal.stats.drift.RunRepair;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.repair.Corrected;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.repair.Pictures;
import org.iidcheck.internal.stats.standardize.Components;
import org.iidcheck.internal.study.Remedy;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * The content of repair.h5: what was added to the model, what that does, and the decision.
 *
 * @param lists null without a contrast, and where the model cannot test it
 * @param recheck the tests for drift, blocks and batches under that model; null if it is the user's
 * @param after the principal components without the added terms' effect
 * @param runWithoutNamed the last tests along the run without named samples; null if there were
 *     none
 * @param lean how much of the list's signal could be the patterns that the model does not hold;
 *     null if there are none
 * @param hidden the splits that stand, and the samples' checks beside them; null without a search
 * @param runWithoutHidden the last tests along the run without sets that were found
 * @param subgroupLean the same as {@code lean} for the splits that are no term
 * @param run null if there are no pools, and nothing was found along a recorded run
 * @param decision null only until {@link Judge} has made it
 */
public record Repair(
    @Stored("remedy") Remedy remedy,
    @Stored("lists") @Nullable GeneLists lists,
    @Stored("recheck") @Nullable PermutationTests recheck,
    @Stored("after") @Nullable Components after,
    @Stored("run_without_named") @Nullable ScopeTests runWithoutNamed,
    @Stored("lean") @Nullable Double lean,
    @Stored("hidden") @Nullable HiddenBatches hidden,
    @Stored("run_without_hidden") @Nullable ScopeTests runWithoutHidden,
    @Stored("subgroup_lean") @Nullable Double subgroupLean,
    @Stored("run") @Nullable RunRepair run,
    @Stored("pictures") @Nullable Pictures pictures,
    @Stored("decision") @Nullable Decision decision) {

  public Repair with(Decision made) {
    return Records.with(Repair.class, this, "decision", made);
  }

  /** Null without --corrected. */
  public @Nullable Corrected corrected() {
    return pictures == null ? null : pictures.corrected();
  }

  /** Null unless a shape was chosen. */
  public @Nullable DriftFit drift() {
    return run == null ? null : run.drift();
  }

  /** Null without pools. */
  public @Nullable PoolCheck pools() {
    return run == null ? null : run.pools();
  }
}
