package org.iidcheck.internal.causes;

/** What to do about a study, from the gravest down. The first that applies wins. */
public enum Action {
  /** A recorded batch or the run order cannot be told from the groups. */
  REDESIGN,
  /** Named samples need a look. */
  INSPECT,
  /** Adding terms to the model deals with what was found. */
  ADJUST,
  PROCEED
}
