package org.iidcheck.internal.pipeline;

import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.nulls.BlockNull;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.internal.verdict.RecordedOptions;

/** Says roughly how long a long analysis will take. Its rates are those of docs/performance.md. */
public final class TimeEstimate {
  private static final double SECONDS_WORTH_SAYING = 30;

  /** Nanoseconds, on one core, for a step of a matrix product and for a value's standardization. */
  private static final double PRODUCT = 0.025;

  private static final double STANDARDIZING = 40;

  private TimeEstimate() {}

  public static void announce(Study study, GivenOptions given, Workers workers) {
    RecordedOptions parameters = Analysis.recorded(given);
    boolean full = given.get(OptionCatalog.BLOCK_NULL) == BlockNull.FULL;
    double genes = study.values().genes();
    double fixed = 0;
    double simulations = 0;
    double rotations = 0;
    for (Scope scope : study.design().scopes()) {
      double n = scope.size();
      double gram = PRODUCT * genes * n * n;
      fixed +=
          STANDARDIZING * genes * n
              + gram
              + 0.2 * n * n * n
              + parameters.permutations() * n * (2 * PRODUCT * n + 100);
      simulations +=
          parameters.simulations()
              * (full
                  ? 8 * genes * n + gram + 0.1 * Math.pow(Math.min(genes, n), 3)
                  : n <= 128 ? 4 * Math.min(genes * n, 1e6) : 1000 * n);
      if (scope.group() == null) {
        fixed +=
            parameters.permutations()
                * n
                * n
                * study.design().batches().stream()
                    .mapToDouble(batch -> 0.7 / Math.max(7, batch.levels().size()))
                    .sum();
        rotations = parameters.rotations() == 0 ? 0 : gram + parameters.rotations() * 25 * n * n;
      }
    }
    double toSeconds =
        1e-9 / Math.min(workers.threads(), Runtime.getRuntime().availableProcessors());
    double total = (fixed + simulations + rotations) * toSeconds;
    if (total > SECONDS_WORTH_SAYING) {
      String saving =
          simulations > fixed + rotations
              ? " With --simulations 0, which leaves the verdict as it is, roughly "
                  + Words.duration((fixed + rotations) * toSeconds)
                  + "."
              : rotations > fixed + simulations
                  ? " Most of that is the pair test; see --rotations."
                  : "";
      workers
          .progress()
          .note(
              "This will take roughly "
                  + Words.duration(total)
                  + " on "
                  + Words.count(workers.threads(), "thread")
                  + "."
                  + saving);
    }
  }
}
