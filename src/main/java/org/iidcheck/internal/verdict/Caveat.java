package org.iidcheck.internal.verdict;

/**
 * A limit of what the data can show.
 *
 * @param column the batch column that it is about; empty if it is about none
 */
public record Caveat(Kind kind, String column) {
  /** The kinds of limit. */
  public enum Kind {
    TOO_FEW_ORDERS,
    TOO_FEW_PERMUTATIONS,
    NOT_PROOF,
    MODEST_EVIDENCE,
    PAIR_TEST_ONLY,
    TOO_FEW_ROTATIONS,
    BATCH_HAS_ONE_LEVEL,
    BATCH_HAS_NO_REPEATS,
    BATCH_CONFOUNDED,
    ORDER_MAY_BE_BIOLOGY,
    ORDER_UNKNOWN,
    NO_GROUPS
  }

  static Caveat of(Kind kind) {
    return new Caveat(kind, "");
  }
}
