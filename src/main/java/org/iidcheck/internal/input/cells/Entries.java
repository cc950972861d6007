package org.iidcheck.internal.input.cells;

/**
 * Takes a matrix's values as its file has them, in runs of one cell or of one gene. A run is
 * positions {@code from} to before {@code to} of both arrays. What no run has is 0.
 */
public interface Entries {
  void ofCell(int cell, int[] genes, double[] values, int from, int to);

  void ofGene(int gene, int[] cells, double[] values, int from, int to);

  /** Whether it needs no more. */
  default boolean satisfied() {
    return false;
  }

  /** A run of a gene, or else of a cell. */
  default void add(boolean byGene, int owner, int[] others, double[] values, int from, int to) {
    if (byGene) {
      ofGene(owner, others, values, from, to);
    } else {
      ofCell(owner, others, values, from, to);
    }
  }
}
