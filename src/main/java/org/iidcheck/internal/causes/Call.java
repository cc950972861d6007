package org.iidcheck.internal.causes;

/** What a study is called, from the gravest down. */
public enum Call {
  DEPENDENT,
  REVIEW,
  NO_EVIDENCE,
  TOO_FEW_SAMPLES
}
