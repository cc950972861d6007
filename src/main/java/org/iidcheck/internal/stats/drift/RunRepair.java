package org.iidcheck.internal.stats.drift;

import java.util.List;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.study.Pools;
import org.iidcheck.internal.study.Run;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What the repair does along the run.
 *
 * @param drift null unless something was found along a recorded run
 * @param pools null if there are none
 * @param signal null without a recorded order, and if there are neither pools nor a drift
 */
public record RunRepair(
    @Stored("drift") @Nullable DriftFit drift,
    @Stored("pools") @Nullable PoolCheck pools,
    @Stored("signal") @Nullable RunSignal signal) {

  /** Null if there is nothing to say. {@code model} is the repaired one. */
  public static @Nullable RunRepair of(
      Study study, StudyModel model, @Nullable DriftFit drift, Workers workers) {
    Pools pools = study.pools();
    if (pools == null && drift == null) {
      return null;
    }
    Run run = Run.of(study.design(), pools == null ? null : pools.injections()).orElse(null);
    Matrix errors = null;
    PoolCheck check = null;
    if (pools != null) {
      List<Term> terms =
          new PoolTerms(study.design(), pools.injections(), run)
              .with(Lists.join(study.design().adjustments(), model.added()));
      if (run != null && drift != null && run.pools().length > 0 && drift.isIn(model)) {
        terms = Lists.join(terms, drift.terms("", run.pools()));
      }
      errors = CrossValidation.errors(pools.values(), terms, workers);
      check = PoolCheck.of(pools, errors, workers);
    }
    return new RunRepair(
        drift, check, run == null ? null : RunSignal.of(study, model, run, errors));
  }
}
