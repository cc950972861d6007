package org.iidcheck.internal.stats.permtest;

/** What a statistic is compared with, and so what kind of p-value it gets. */
public enum Reference {
  /**
   * Orders of the samples that leave the design as it is. The p holds whatever the data's
   * distribution.
   */
  EXACT,
  /** Orders that move the tested pattern, which is then projected off the design. */
  APPROXIMATE,
  /** Random directions of the residual space, which normal data make equally likely (4.1). */
  DIRECTIONS
}
