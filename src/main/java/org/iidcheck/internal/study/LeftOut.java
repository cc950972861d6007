package org.iidcheck.internal.study;

import org.iidcheck.internal.util.Stored;

/** A term that was found, and is not in the model. */
public record LeftOut(@Stored("term") String term, @Stored("reason") Reason reason) {
  /** Why not. */
  public enum Reason {
    CONFOUNDED,
    /** It comes from the order of the matrix's columns, which are sorted by group. */
    SORTED_COLUMNS,
    /** It comes from the order of the matrix's columns, and the evidence is modest. */
    WEAK_ORDER,
    /** A record without a clear effect, for which too many replicates would go. */
    NO_ROOM,
    /** No two replicates share a level of it. */
    WITHIN_REPLICATES,
    FOLLOWS_FROM_OTHERS,
    /** Without the samples whose level is unknown, the groups cannot be compared. */
    UNKNOWN_LEVELS,
    TOO_FEW_REPLICATES
  }
}
