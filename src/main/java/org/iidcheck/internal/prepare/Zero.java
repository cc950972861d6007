package org.iidcheck.internal.prepare;

/** What a 0 in the matrix means. */
public enum Zero {
  /** Not detected, as in most exports of mass spectrometry. */
  MISSING,
  VALUE
}
