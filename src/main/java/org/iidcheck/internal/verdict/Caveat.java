package org.iidcheck.internal.verdict;

import org.iidcheck.internal.util.Stored;

/**
 * A limit of what the data can show.
 *
 * @param column the sheet's column that it is about; empty if it is about none
 */
public record Caveat(@Stored("kind") Kind kind, @Stored("column") String column) {
  /** The kinds of limit. */
  public enum Kind {
    NOTHING_TESTABLE,
    TOO_FEW_PERMUTATIONS,
    NOT_PROOF,
    MODEST_EVIDENCE,
    PAIR_TEST_ONLY,

    PAIRS_UNTESTED,
    SAMPLES_UNCHECKED,
    LABELS_UNCHECKED,
    DRIFT_UNTESTED,
    BLOCKS_UNTESTED,
    BATCH_UNTESTED,
    BATCH_HAS_ONE_LEVEL,
    BATCH_HAS_NO_REPEATS,
    BATCH_CONFOUNDED,
    BATCH_ADJUSTED,
    CONFOUNDING_UNTESTED,
    NO_BATCHES,
    HIDDEN_UNSOUGHT,
    ORDER_MAY_BE_BIOLOGY,
    ORDER_UNKNOWN,
    NO_GROUPS,
    COLUMN_EXPLAINS,
    COLUMN_FOLLOWS_GROUPS;

    /** Whether it comes from the screen of the sheet's other columns. */
    public boolean isSuggestion() {
      return this == COLUMN_EXPLAINS || this == COLUMN_FOLLOWS_GROUPS;
    }
  }

  static Caveat of(Kind kind) {
    return new Caveat(kind, "");
  }
}
