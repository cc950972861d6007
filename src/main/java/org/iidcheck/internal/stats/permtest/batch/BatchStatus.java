package org.iidcheck.internal.stats.permtest.batch;

/** Whether a batch column could be tested and, if not, why. */
public enum BatchStatus {
  TESTED,
  /** Every group lies within one batch, so the two cannot be told apart. */
  CONFOUNDED,
  /** The terms of the design already allow for it. */
  ADJUSTED,
  ONE_LEVEL,
  /** No two samples share a label. */
  NO_REPEATS
}
