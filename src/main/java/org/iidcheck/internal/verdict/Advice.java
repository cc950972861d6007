package org.iidcheck.internal.verdict;

import java.util.List;

/**
 * Something to do next.
 *
 * @param about the columns or terms that it names
 * @param option the option, without its dashes, that takes those columns; empty for none
 */
public record Advice(Kind kind, List<String> about, String option) {
  /** The kinds of advice. */
  public enum Kind {
    SUM_CELLS,
    DROP_IDENTICAL,
    TRACE_COPIES,
    MERGE_TECHNICAL,
    CHECK_LABELS,
    CHECK_MIXTURES,
    CHECK_OUTLIERS,
    GIVE_UNCORRECTED,
    EXPLAIN_SPLIT,
    EXPLAIN_SUBGROUP,
    MODEL_TERMS,
    FIND_CAUSE,
    INSPECT_RUN,
    GIVE_TRUE_ORDER,
    INSPECT_PAIRS,
    CONFIRM_IN_NEW_SAMPLES,
    COUNT_AS_REPLICATES,
    ADD_REPLICATES,
    FILL_IN,
    DECLARE_SUBJECTS,
    CHECK_COLUMNS,
    USE_ROBUST_LIST,
    PROCEED,
    PROCEED_WITH_CARE,
    CHECK_RECORDS,
    INSPECT_PICTURES,
    GIVE_MORE_RECORDS
  }
}
