package org.iidcheck.internal.util;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.stream.Collectors;

/** Users' text within R code. */
public final class RText {
  private RText() {}

  /** With all the digits that give the same double again. */
  public static String number(double value) {
    return NumberOutput.toString(value, true).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
  }

  public static String string(String text) {
    return text.codePoints()
        .mapToObj(
            letter ->
                letter == '"' || letter == '\\'
                    ? "\\" + (char) letter
                    : letter < ' '
                        ? "\\u{" + Integer.toHexString(letter) + "}"
                        : Character.toString(letter))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
