package org.iidcheck.internal.input.sheet;

/** The order of day, month and year in a date written with numbers alone. */
public enum DateOrder {
  DMY,
  MDY,
  YMD
}
