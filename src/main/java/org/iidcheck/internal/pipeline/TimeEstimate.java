package org.iidcheck.internal.pipeline;

import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.nulls.BlockNull;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/**
 * Roughly what an analysis costs, to announce a long one and to size {@link Shards}. Its rates are
 * those of docs/reference/running.md. No result depends on them.
 */
public final class TimeEstimate {
  private static final double SECONDS_WORTH_SAYING = 30;

  /** Nanoseconds, on one core, for a step of a matrix product and for a value's standardization. */
  private static final double PRODUCT = 0.025;

  private static final double STANDARDIZING = 40;

  private TimeEstimate() {}

  /** Nanoseconds, on one core, for one simulated study of a scope of n samples. */
  static double simulation(GivenOptions given, double genes, double n) {
    if (given.get(OptionCatalog.BLOCK_NULL) == BlockNull.FULL) {
      return 8 * genes * n + PRODUCT * genes * n * n + 0.1 * Math.pow(Math.min(genes, n), 3);
    }
    // Roughly where BlockNull turns from the paper's recipe to direct draws.
    boolean direct = n > 128 || (n > 20 && genes * n > 1e6);
    return direct ? 2000 * n : 6 * Math.min(genes * n, 1e6);
  }

  /** The same for one rotation. */
  static double rotation(double n) {
    return 25 * n * n;
  }

  public static void announce(Study study, GivenOptions given, Workers workers) {
    int permutations = given.get(OptionCatalog.PERMUTATIONS);
    int turns = given.get(OptionCatalog.ROTATIONS);
    double genes = study.values().genes();
    double fixed = 0;
    double simulations = 0;
    double rotations = 0;
    for (Scope scope : study.design().scopes()) {
      double n = scope.size();
      double gram = PRODUCT * genes * n * n;
      fixed += STANDARDIZING * genes * n + gram + 0.2 * n * n * n;
      fixed += permutations * n * (2 * PRODUCT * n + 100);
      simulations += given.get(OptionCatalog.SIMULATIONS) * simulation(given, genes, n);
      if (scope.group() == null) {
        for (Factor batch : study.design().batches()) {
          fixed += permutations * n * n * 0.7 / Math.max(7, batch.levels().size());
        }
        rotations = turns == 0 ? 0 : gram + turns * rotation(n);
      }
    }

    double toSeconds =
        1e-9 / Math.min(workers.threads(), Runtime.getRuntime().availableProcessors());
    double total = (fixed + simulations + rotations) * toSeconds;
    if (total > SECONDS_WORTH_SAYING) {
      String note = "This will take roughly " + Words.duration(total);
      note += " on " + Words.count(workers.threads(), "thread") + ".";
      if (simulations > fixed + rotations) {
        String without = Words.duration((fixed + rotations) * toSeconds);
        note +=
            " With --simulations 0, which leaves the verdict as it is, roughly " + without + ".";
      } else if (rotations > fixed + simulations) {
        note += " Most of that is the pair test; see --rotations.";
      }
      workers.progress().note(note);
    }
  }
}
