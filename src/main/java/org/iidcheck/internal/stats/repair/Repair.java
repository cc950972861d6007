package org.iidcheck.internal.stats.repair;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.iidcheck.internal.stats.PatternGenes;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.drift.PoolCheck;
import org.iidcheck.internal.stats.drift.RunRepair;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.standardize.Components;
import org.iidcheck.internal.study.ContrastFit;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Remedy;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What was added to the model, and what that does.
 *
 * @param lists null without a contrast, and where the model cannot test it
 * @param recheck the tests for drift, blocks and batches under that model; null if it is the user's
 * @param after the principal components without the added terms' effect
 * @param runWithoutNamed the tests along the run without the named samples; null unless both were
 *     found
 * @param lean the {@link Lean} of the patterns that the model does not hold; null if there are none
 * @param hidden what the search for hidden batches found; null in files of format 2
 * @param runWithoutHidden the tests along the run without those; null unless both were found
 * @param subgroupLean the same as {@code lean} for the splits that are no term
 * @param run null if there are no pools, and nothing was found along a recorded run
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
    @Stored("run") @Nullable RunRepair run) {

  /** What the model was chosen by, besides the first tests. The record keeps each part. */
  public record Grounds(
      @Nullable ScopeTests runWithoutNamed,
      HiddenBatches hidden,
      @Nullable ScopeTests runWithoutHidden,
      @Nullable RunRepair run) {}

  /** For a study that no model can mend. */
  public static Repair none(StudyModel model, Grounds grounds) {
    return new Repair(
        model.remedy(),
        null,
        null,
        null,
        grounds.runWithoutNamed,
        null,
        grounds.hidden,
        grounds.runWithoutHidden,
        null,
        grounds.run);
  }

  /** Null unless a shape was chosen. */
  public @Nullable DriftFit drift() {
    return run == null ? null : run.drift();
  }

  /** Null without pools. */
  public @Nullable PoolCheck pools() {
    return run == null ? null : run.pools();
  }

  /**
   * The tests under the model, and the patterns that were found, then or before, and are not in it:
   * those of the run and the records, and the subgroups.
   */
  public record Remainder(
      @Nullable PermutationTests tests, List<Term> patterns, List<Term> subgroups) {}

  /** {@code recheck} is called last, and may use the study up. */
  public static Repair of(
      Study study,
      StudyModel model,
      int[] named,
      GeneLists.Bar bar,
      Grounds grounds,
      Supplier<Remainder> recheck,
      Workers workers) {
    GeneLists lists = null;
    SomeGenes some = null;
    if (model.contrast() != null && model.testable()) {
      int[] genes = PatternGenes.candidates(study, workers);
      TestedValues tested = TestedValues.of(study, model, genes, workers);
      lists = new ListMaker(tested, genes, workers).lists(model, named, bar);
      // A pattern may lie in any residuals, and not only in those of the subjects' answers.
      ContrastModel fit = model.fits().get(0).following(null);
      some = SomeGenes.of(tested.study(), genes, fit, ContrastFit.even(fit), workers);
    }
    Components after =
        model.added().isEmpty() ? null : Components.of(study.values(), removal(model), workers);
    Remainder left = recheck.get();
    return new Repair(
        model.remedy(),
        lists,
        left.tests,
        after,
        grounds.runWithoutNamed,
        some == null || left.patterns.isEmpty()
            ? null
            : Lean.of(some, left.patterns, model.design().places(), workers),
        grounds.hidden,
        grounds.runWithoutHidden,
        some == null || left.subgroups.isEmpty()
            ? null
            : Lean.ofSubgroups(some, left.subgroups, workers),
        grounds.run);
  }

  /** Takes the added terms' fitted effect out of a gene's values, and leaves the design's in. */
  private static UnaryOperator<double[]> removal(StudyModel model) {
    return ResidualSpace.of(model.design().size(), model.design().model()).removalOf(model.added());
  }
}
