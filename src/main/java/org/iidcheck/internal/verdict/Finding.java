package org.iidcheck.internal.verdict;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.hidden.Overcorrection;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.permtest.Screened;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.iidcheck.internal.stats.samples.Doubt;
import org.iidcheck.internal.stats.samples.Mixture;
import org.iidcheck.internal.study.Confounding;
import org.iidcheck.internal.study.DriftShape;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Unsummed;
import org.jspecify.annotations.Nullable;

/** One thing that was found. A sample is its index in the study. */
public sealed interface Finding {
  /** A p-value above this is modest evidence. */
  double CLEAR = 0.01;

  /** The kinds, in the order in which findings are listed. */
  enum Kind {
    CONFOUNDED(Call.REVIEW, Action.REDESIGN),
    SINGLE_CELLS(Call.REVIEW, Action.ADJUST),
    IDENTICAL(Call.DEPENDENT, Action.INSPECT),
    NEAR_DUPLICATE(Call.DEPENDENT, Action.INSPECT),
    TECHNICAL_REPLICATES(Call.DEPENDENT, Action.INSPECT),
    MISLABELLED(Call.REVIEW, Action.INSPECT),
    MIXTURE(Call.REVIEW, Action.INSPECT),
    OUTLIER(Call.REVIEW, Action.INSPECT),
    BATCH(Call.DEPENDENT, Action.ADJUST),
    NESTED(Call.REVIEW, Action.ADJUST),
    OVERCORRECTED(Call.REVIEW, Action.ADJUST),
    HIDDEN_BATCH(Call.REVIEW, Action.ADJUST),
    DRIFT(Call.DEPENDENT, Action.ADJUST),
    BLOCK(Call.DEPENDENT, Action.ADJUST),
    NEIGHBOURS(Call.DEPENDENT, Action.ADJUST),
    SIMILAR_PAIR(Call.REVIEW, Action.INSPECT);

    private final Call call;
    private final Action action;

    Kind(Call call, Action action) {
      this.call = call;
      this.action = action;
    }

    /** Whether a term in the model can mend it. */
    boolean isPattern() {
      return this == BATCH || this == HIDDEN_BATCH || alongRun();
    }

    /** Whether the finding is about the run order. */
    public boolean alongRun() {
      return this == DRIFT || this == BLOCK || this == NEIGHBOURS;
    }
  }

  static <T extends Finding> List<T> only(Class<T> type, List<Finding> findings) {
    return findings.stream().filter(type::isInstance).map(type::cast).toList();
  }

  Kind kind();

  /** The mildest call that a study with this finding can get. */
  default Call call() {
    return kind().call;
  }

  default Action action() {
    return kind().action;
  }

  /** All of the sheet's columns that it is about. */
  default List<String> columns() {
    return Stream.ofNullable(column()).toList();
  }

  /** The first of those, if any. */
  default @Nullable String column() {
    return null;
  }

  /** Whether it comes from the tests that make up the combined p-value. */
  default boolean byTests() {
    return kind().isPattern() && !Double.isNaN(pAdjusted());
  }

  /** Whether it is a pattern along the run that those tests found. */
  default boolean testedAlongRun() {
    return kind().alongRun() && byTests();
  }

  /** Whether it is a straight drift that the samples show. */
  default boolean steady() {
    return false;
  }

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

  default boolean names(int sample) {
    return Arrays.stream(samples()).anyMatch(own -> own == sample);
  }

  /** A column of the sheet that no option names, and whose levels look like subjects. */
  record Undeclared(Screened evidence) implements Finding {
    @Override
    public Kind kind() {
      return Kind.NESTED;
    }

    @Override
    public String column() {
      return evidence.column();
    }

    @Override
    public double pAdjusted() {
      return evidence.pAdjusted();
    }
  }

  /** The samples look like single cells. */
  record Cells(Unsummed how) implements Finding {
    @Override
    public Kind kind() {
      return Kind.SINGLE_CELLS;
    }
  }

  /** Batches or the run order that are tied to the groups. */
  record Tied(Confounding how) implements Finding {
    @Override
    public Kind kind() {
      return how.kind() == Confounding.Kind.NESTED ? Kind.NESTED : Kind.CONFOUNDED;
    }

    @Override
    public String column() {
      return how.columns().get(0);
    }

    @Override
    public List<String> columns() {
      return how.columns();
    }
  }

  /** Samples with the same value in every gene. */
  record Identical(int[] samples) implements Finding {
    @Override
    public Kind kind() {
      return Kind.IDENTICAL;
    }
  }

  /** Samples that some flagged pairs connect, in one cluster or in several. */
  record Alike(int[] samples, int pairs, int clusters, NamedPair strongest) implements Finding {
    @Override
    public Kind kind() {
      return strongest.kind();
    }

    @Override
    public double pAdjusted() {
      return strongest.pAdjusted();
    }
  }

  /**
   * Sets of samples whose counts rule out a biological coefficient of variation above {@code
   * ruledOut}.
   */
  record Technical(List<int[]> sets, double ruledOut) implements Finding {
    @Override
    public Kind kind() {
      return Kind.TECHNICAL_REPLICATES;
    }

    @Override
    public int[] samples() {
      return sets.stream().flatMapToInt(Arrays::stream).sorted().toArray();
    }
  }

  /**
   * Samples with far more than the usual noise, the worst first. That one has {@code times} as
   * much.
   */
  record Outlying(int[] samples, double times) implements Finding {
    @Override
    public Kind kind() {
      return Kind.OUTLIER;
    }
  }

  /** Samples with part of another level in them, all of one column. */
  record Mixed(List<Mixture> mixtures) implements Finding {
    @Override
    public Kind kind() {
      return Kind.MIXTURE;
    }

    @Override
    public @Nullable String column() {
      return mixtures.get(0).column();
    }

    @Override
    public int[] samples() {
      return mixtures.stream().mapToInt(Mixture::sample).toArray();
    }
  }

  /** A column whose effect was removed from the matrix before it came. */
  record Overcorrected(Overcorrection evidence) implements Finding {
    @Override
    public Kind kind() {
      return Kind.OVERCORRECTED;
    }

    @Override
    public String column() {
      return evidence.column();
    }
  }

  /**
   * Splits that nobody recorded. It takes the call and the action of the findings that it stands
   * for, so that naming the cause makes no verdict milder.
   *
   * @param labels what the splits make of the samples, or the sheet's column that matches them
   * @param offered whether the model is offered those; if not, each split is a subgroup
   * @param pAdjusted of the pattern along the run that it explains; NaN if there is none
   */
  record Hidden(
      List<Split> splits,
      Factor labels,
      @Nullable String column,
      boolean offered,
      Call call,
      Action action,
      double pAdjusted)
      implements Finding {
    Hidden(List<Split> splits, Factor labels, @Nullable String column, boolean offered) {
      this(splits, labels, column, offered, Call.REVIEW, Action.ADJUST, Double.NaN);
    }

    @Override
    public Kind kind() {
      return Kind.HIDDEN_BATCH;
    }

    @Override
    public @Nullable String group() {
      return splits.size() == 1 ? splits.get(0).group() : null;
    }

    /** A batch concerns all samples. */
    @Override
    public int[] samples() {
      return splits.stream()
          .filter(split -> split.group() != null)
          .flatMapToInt(split -> Arrays.stream(split.samples()))
          .distinct()
          .sorted()
          .toArray();
    }

    Hidden standingFor(Finding other) {
      return new Hidden(
          splits,
          labels,
          column,
          offered,
          Collections.min(List.of(call, other.call())),
          Collections.min(List.of(action, other.action())),
          other.byTests() && !(pAdjusted < other.pAdjusted()) ? other.pAdjusted() : pAdjusted);
    }
  }

  /**
   * One sample with the wrong label, the two of a swap, many that went the same way, or all that
   * are unlike their subject.
   */
  record Mislabelled(List<Doubt> doubts) implements Finding {
    @Override
    public @Nullable String column() {
      return doubts.get(0).column();
    }

    @Override
    public Kind kind() {
      return Kind.MISLABELLED;
    }

    @Override
    public int[] samples() {
      return doubts.stream().mapToInt(Doubt::sample).toArray();
    }
  }

  /**
   * A recorded batch whose samples are alike, as measured within one group or, if null, all.
   *
   * @param inPools whether only the pools showed it
   */
  record Batch(BatchEffect effect, @Nullable String within, boolean inPools, double pAdjusted)
      implements Finding {
    @Override
    public Kind kind() {
      return Kind.BATCH;
    }

    @Override
    public String column() {
      return effect.column();
    }
  }

  /** A steady change from sample {@code first} to {@code last}, in gene standard deviations. */
  record Trend(@Nullable String group, int first, int last, double change, double pAdjusted)
      implements Finding {
    @Override
    public Kind kind() {
      return Kind.DRIFT;
    }

    @Override
    public boolean steady() {
      return true;
    }
  }

  /**
   * A drift that is known by its shape.
   *
   * @param fit null until the repair has chosen one
   * @param inPools whether only the pools showed it
   */
  record Curve(@Nullable DriftFit fit, boolean inPools, double pAdjusted) implements Finding {
    @Override
    public Kind kind() {
      return Kind.DRIFT;
    }

    public boolean has(DriftShape shape) {
      return fit != null && fit.shape().equals(shape);
    }

    @Override
    public boolean steady() {
      return !inPools && has(DriftShape.LINE);
    }
  }

  /**
   * A block, or neighbours that are alike, with the most striking stretch in run order.
   *
   * @param times the noise of its worst sample against the usual, if they are outliers; else NaN
   */
  record Stretch(Kind kind, @Nullable String group, int[] samples, double pAdjusted, double times)
      implements Finding {
    @Override
    public Action action() {
      return Double.isNaN(times) ? Finding.super.action() : Action.INSPECT;
    }
  }
}
