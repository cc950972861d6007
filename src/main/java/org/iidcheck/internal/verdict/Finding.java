package org.iidcheck.internal.verdict;

import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.jspecify.annotations.Nullable;

/** One thing that was found. A sample is its index in the study. */
public sealed interface Finding {
  /** The kinds, in the order in which findings are listed. */
  enum Kind {
    IDENTICAL,
    NEAR_DUPLICATE,
    BATCH,
    DRIFT,
    BLOCK,
    NEIGHBOURS,
    SIMILAR_PAIR;

    /** Whether the finding is about the run order. */
    public boolean alongRun() {
      return this == DRIFT || this == BLOCK || this == NEIGHBOURS;
    }
  }

  Kind kind();

  /** NaN where no test is needed. */
  default double pAdjusted() {
    return Double.NaN;
  }

  /** The group it was found in; null for the study as a whole. */
  default @Nullable String group() {
    return null;
  }

  /** The samples that it singles out; none if it concerns all. */
  default int[] samples() {
    return new int[0];
  }

  /** Samples with the same value in every gene. */
  record Identical(int[] samples) implements Finding {
    @Override
    public Kind kind() {
      return Kind.IDENTICAL;
    }
  }

  /** Samples that some flagged pairs connect, in one cluster or in several. */
  record Alike(Kind kind, int[] samples, int pairs, int clusters, PairTest.Pair strongest)
      implements Finding {
    @Override
    public double pAdjusted() {
      return strongest.pAdjusted();
    }
  }

  /** A recorded batch whose samples are alike. */
  record Batch(BatchEffect effect, double pAdjusted) implements Finding {
    @Override
    public Kind kind() {
      return Kind.BATCH;
    }
  }

  /** A steady change from sample {@code first} to {@code last}, in gene standard deviations. */
  record Trend(@Nullable String group, int first, int last, double change, double pAdjusted)
      implements Finding {
    @Override
    public Kind kind() {
      return Kind.DRIFT;
    }
  }

  /** A block, or neighbours that are alike, with the most striking stretch in run order. */
  record Stretch(Kind kind, @Nullable String group, int[] samples, double pAdjusted)
      implements Finding {}
}
