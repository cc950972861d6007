package org.iidcheck.internal.stats.repair;

import java.util.function.Function;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.standardize.Components;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The remedy for what was found, and what it does.
 *
 * @param lists null without a contrast, and for a confounded study
 * @param recheck the tests for drift, blocks and batches with the remedy; null if there is none
 * @param after the principal components without the added terms' effect
 * @param runWithoutNamed the tests along the run without the named samples; null unless both were
 *     found
 */
public record Repair(
    @Stored("remedy") Remedy remedy,
    @Stored("lists") @Nullable GeneLists lists,
    @Stored("recheck") @Nullable PermutationTests recheck,
    @Stored("after") @Nullable Components after,
    @Stored("run_without_named") @Nullable ScopeTests runWithoutNamed) {
  /** No analysis mends a confounded study. */
  public static final Repair IMPOSSIBLE = new Repair(Remedy.NONE, null, null, null, null);

  public Repair with(@Nullable ScopeTests withoutNamed) {
    return new Repair(remedy, lists, recheck, after, withoutNamed);
  }

  /**
   * {@code retest} runs the tests on the study under another design. It comes last, and may use the
   * study up.
   */
  public static Repair of(
      Study study,
      Remedy remedy,
      int[] named,
      @Nullable Contrast contrast,
      double rate,
      Function<Design, PermutationTests> retest,
      Workers workers) {
    Design repaired = remedy.applyTo(study.design());
    GeneLists lists =
        contrast == null || !ContrastModel.of(repaired, contrast).testable()
            ? null
            : GeneLists.of(study, remedy, named, contrast, rate, workers);
    Components after =
        remedy.added() == null
            ? null
            : Components.of(study.values(), remedy.removal(study.design()), workers);
    return new Repair(remedy, lists, remedy.isEmpty() ? null : retest.apply(repaired), after, null);
  }
}
