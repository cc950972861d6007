package org.iidcheck.internal.verdict;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.Causes;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.LeftOut;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * The one gene list to use, and why.
 *
 * @param about the columns or terms that the reason is about
 * @param genes how many the list has; null if there is none
 */
public record Recommendation(
    @Stored("reason") Reason reason,
    @Stored("about") List<String> about,
    @Stored("genes") @Nullable Integer genes) {
  /**
   * Patterns outside the model spoil a list once they could be this much of its signal. The wrong
   * lists of "src/bench/run repair" lie above it, and tumour against normal far below.
   */
  private static final double MOST_LEAN = 1.0 / 3;

  private static final int ENOUGH_IN_A_BATCH = 15;

  /** The lists. */
  public enum Use {
    REPAIRED,
    ROBUST,
    NONE
  }

  /** The first that applies decides. */
  public enum Reason {
    NO_CONTRAST(Use.NONE),
    SINGLE_CELLS(Use.NONE),
    CONFOUNDED(Use.NONE),
    TOO_FEW_REPLICATES(Use.NONE),
    /** The files hold no list that was made under this model. */
    OUTDATED(Use.NONE),

    TERM_DOES_NOT_FIT(Use.NONE),
    /** Its batch was removed from the matrix, and the model cannot give that noise back. */
    OVERCORRECTED(Use.NONE),
    MODEL_HOLDS(Use.REPAIRED),
    DEPENDENCE_REMAINS(Use.ROBUST),
    NOTHING_PASSES(Use.REPAIRED),
    REMAINDER_IS_SMALL(Use.REPAIRED),
    REMAINDER_MAY_BE_ALL(Use.NONE);

    private final Use use;

    Reason(Use use) {
      this.use = use;
    }
  }

  public Use use() {
    return reason.use;
  }

  public boolean robust() {
    return use() == Use.ROBUST;
  }

  /** Whether a gene is in the list, and there is a robust test to say if it is firm. */
  public boolean marks(GeneLists lists, int gene) {
    return genes != null && lists.robust() != null && lists.q(robust())[gene] <= lists.rate();
  }

  /** How many genes of the list the robust test passes too; null without either. */
  public @Nullable Integer firm(@Nullable GeneLists lists) {
    return genes == null || lists == null || lists.robust() == null
        ? null
        : Indices.where(lists.q().length, gene -> marks(lists, gene) && lists.robustPasses(gene))
            .length;
  }

  static Recommendation of(Repair repair, StudyModel model, Causes causes) {
    GeneLists lists = repair.lists();
    List<String> unfit = model.leftOut(LeftOut.Reason.TOO_FEW_REPLICATES);
    if (model.contrast() == null) {
      return none(Reason.NO_CONTRAST, List.of());
    } else if ((model.design().subject() == null || causes.has(Kind.SUBJECTS))
        && causes.has(Kind.SINGLE_CELLS)) {
      return none(Reason.SINGLE_CELLS, List.of());
    } else if (!model.leftOut(LeftOut.Reason.CONFOUNDED).isEmpty()) {
      return none(Reason.CONFOUNDED, List.of());
    } else if (lists == null || !model.testable()) {
      return none(Reason.TOO_FEW_REPLICATES, List.of());
    } else if (!unfit.isEmpty()) {
      return none(Reason.TERM_DOES_NOT_FIT, unfit);
    }
    List<String> corrected =
        causes.of(Kind.OVERCORRECTED).columns().stream()
            .filter(name -> !mends(model, model.design().column(name)))
            .toList();
    if (!corrected.isEmpty()) {
      return none(Reason.OVERCORRECTED, corrected);
    }
    Double lean = lean(repair);
    Integer robust = lists.discoveriesRobust();
    int repaired = lists.discoveriesRepaired();
    if (lean == null) {
      return new Recommendation(Reason.MODEL_HOLDS, List.of(), repaired);
    }
    boolean small = lean < MOST_LEAN && repaired > 0;
    // Without a recorded order, a small remainder may be no more than how the file was sorted.
    boolean cheap = robust != null && robust > 0 && !lists.robustCollapsed();
    if (robust != null
        && (small ? cheap && model.design().orderColumn() != null : cheap || repaired > 0)) {
      return new Recommendation(Reason.DEPENDENCE_REMAINS, List.of(), robust);
    } else if (repaired == 0) {
      return new Recommendation(Reason.NOTHING_PASSES, List.of(), 0);
    }
    return small
        ? new Recommendation(Reason.REMAINDER_IS_SMALL, List.of(), repaired)
        : none(Reason.REMAINDER_MAY_BE_ALL, List.of());
  }

  /**
   * How much of the list's signal could be what the model does not hold; null if there is nothing
   * such. A subgroup counts only if it could spoil the list, since it may be part of the question.
   */
  public static @Nullable Double lean(Repair repair) {
    return Stream.concat(
            Stream.ofNullable(repair.lean()),
            Stream.ofNullable(repair.subgroupLean()).filter(lean -> lean >= MOST_LEAN))
        .max(Comparator.naturalOrder())
        .orElse(null);
  }

  /**
   * Whether a term makes up for a batch's removal. ComBat also rescales each batch, which takes
   * about one replicate's noise from it.
   */
  private static boolean mends(StudyModel model, Factor batch) {
    return model.added().contains(batch)
        && model.replicates() >= ENOUGH_IN_A_BATCH * batch.levelsPresent();
  }

  private static Recommendation none(Reason reason, List<String> about) {
    return new Recommendation(reason, about, null);
  }
}
