package org.iidcheck.internal.input.text;

/** What separates a number's whole part from its fraction. */
public enum DecimalMark {
  POINT,
  COMMA
}
