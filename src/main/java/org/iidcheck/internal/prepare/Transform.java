package org.iidcheck.internal.prepare;

/** The scales that values can be put on. */
public enum Transform {
  AUTO,
  NONE,
  LOG2,
  LOGCPM,
  ASINH,
  LOGIT,
  CLR
}
