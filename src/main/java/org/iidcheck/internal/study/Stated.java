package org.iidcheck.internal.study;

/** What a file itself says of its values, beyond what they look like. */
public enum Stated {
  NOTHING,
  /** They are never counts, even if they are whole numbers. */
  INTENSITIES,
  /** Counts that the R package divided by a factor for each gene and sample. */
  SCALED_COUNTS,
  CT,
  /** Sums of values that were seen to be raw counts. */
  COUNTS
}
