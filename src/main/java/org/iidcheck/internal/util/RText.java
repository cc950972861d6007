package org.iidcheck.internal.util;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Users' text within R code. */
public final class RText {
  private RText() {}

  /** With all the digits that give the same double again. */
  public static String number(double value) {
    return NumberOutput.toString(value, true).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
  }

  public static String string(String text) {
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
    for (char control = 0; control < ' '; control++) {
      escaped =
          escaped.replace(String.valueOf(control), "\\u{" + Integer.toHexString(control) + "}");
    }
    return '"' + escaped + '"';
  }
}
