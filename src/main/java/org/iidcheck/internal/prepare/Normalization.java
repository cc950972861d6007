package org.iidcheck.internal.prepare;

/** How the samples of intensities are brought to one level. */
public enum Normalization {
  AUTO,
  NONE,
  MEDIAN
}
