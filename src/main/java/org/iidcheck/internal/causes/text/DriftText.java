package org.iidcheck.internal.causes.text;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.drift.PoolCheck;
import org.iidcheck.internal.study.DriftShape;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Puts a drift's shape, and what the pools say of the repair, into words. */
public final class DriftText {
  private DriftText() {}

  /** {@code fit} is null if no shape was chosen; {@code inPools} is whether only they showed it. */
  public static String of(@Nullable DriftFit fit, boolean inPools, double p) {
    String seen =
        inPools
            ? "The pools drift along the run, which the study's own samples cannot show"
            : "The signal drifts along the run";
    String start = seen + " (" + Words.adjusted(p) + ").";
    if (fit == null) {
      return start;
    } else if (fit.shape().equals(DriftShape.NONE)) {
      return start
          + " It is faint or irregular: no line or curve predicts left-out injections better, so"
          + " none is added.";
    }
    String explains =
        ", which explains " + Words.percent(fit.share()) + " of the samples' remaining variance.";
    return start + " The repair fits " + name(fit.shape()) + (fit.share() < 0.005 ? "." : explains);
  }

  private static String name(DriftShape shape) {
    String curve =
        shape.degrees() == 1 ? "line" : shape.degrees() == 2 ? "parabola" : "smooth curve";
    return switch (shape.kind()) {
      case NONE -> "no curve";
      case LINE, WHOLE_RUN -> "one " + curve + " through the whole run";
      case SHARED -> "one " + curve + " that starts again in each batch";
      case EACH_BATCH -> "a " + curve + " in each batch";
      case LEARNED ->
          (shape.degrees() == 1
                  ? "one smooth curve"
                  : "a set of " + shape.degrees() + " smooth curves")
              + " that the genes have in common";
    };
  }

  public static String of(PoolCheck pools) {
    double before = PoolCheck.typical(pools.before());
    double levelled = PoolCheck.typical(pools.levelled());
    double after = PoolCheck.typical(pools.after());
    if (Double.isNaN(before)) {
      return "There are too few pools to judge the repair.";
    }
    String start =
        "The other pools predict a left-out one with an SD of " + error(before) + " as measured";
    if (!Words.fixed(levelled, 2).equals(Words.fixed(before, 2))) {
      start += ", " + Words.fixed(levelled, 2) + " at one level";
    }
    if (Arrays.equals(pools.after(), pools.levelled())) {
      return start + ". The model has no term that applies to them.";
    } else if (Double.isNaN(after)) {
      return start + ". They are too few in each batch to judge the model.";
    }
    String doubt = " So they do not confirm its terms, or are too few to fit them.";
    String doubted = after > 1.1 * levelled ? doubt : "";
    return start + ", and " + error(after) + " with the model." + doubted;
  }

  private static String error(double log2) {
    double relative = PoolCheck.relative(log2)[0];
    return Words.fixed(log2, 2) + " in log2 (RSD " + Words.fixed(relative, 0) + "%)";
  }

  /** The names of some terms, in quotes. The columns of a curve are named as a range. */
  public static String quoted(List<Term> terms) {
    return Words.list(
        Lists.grouped(terms.stream(), Term::term).stream().map(DriftText::range).toList());
  }

  private static String range(List<Term> columns) {
    String last = " to " + Words.quote(columns.get(columns.size() - 1).name());
    return Words.quote(columns.get(0).name()) + (columns.size() > 1 ? last : "");
  }
}
