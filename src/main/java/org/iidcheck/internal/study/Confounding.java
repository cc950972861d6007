package org.iidcheck.internal.study;

import java.util.List;

/**
 * How some columns that are not in the model are tied to a contrast. It follows from the design
 * alone, and needs no test: see {@link Ties}.
 *
 * @param columns one or, where only their joint effect is the groups, several
 * @param ofOrder whether the last of them is the run order
 * @param inflation how many times the variance of the comparison grows if they join the model;
 *     infinite if the comparison can then not be made
 * @param samples those of the contrast that it was judged on: the ones whose labels are known
 */
public record Confounding(
    Kind kind,
    List<String> columns,
    boolean ofOrder,
    Contrast between,
    double inflation,
    int[] samples) {

  /** How close the tie is. */
  public enum Kind {
    /** The columns explain the whole difference between the groups. */
    WHOLLY,
    NEARLY,
    /** One group was run before the other began. */
    IN_TURN,
    /** The groups lie along the curve of a drift, wholly or nearly. */
    WITH_DRIFT,
    /** No batch has both groups, but each group has several, which can be its replicates. */
    NESTED
  }
}
