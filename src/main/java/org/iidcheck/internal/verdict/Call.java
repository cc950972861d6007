package org.iidcheck.internal.verdict;

/** What a study is called. */
public enum Call {
  DEPENDENT,
  REVIEW,
  NO_EVIDENCE,
  TOO_FEW_SAMPLES
}
