package org.iidcheck.internal.input.cells;

/** Takes a matrix's values as its file has them. What it is not given is 0. */
public interface Entries {
  /**
   * A run of one gene, or else of one cell: positions {@code from} to before {@code to} of both
   * arrays.
   */
  void add(boolean byGene, int owner, int[] others, double[] values, int from, int to);

  /** Whether it needs no more. */
  default boolean satisfied() {
    return false;
  }
}
