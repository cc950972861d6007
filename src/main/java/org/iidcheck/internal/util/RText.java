package org.iidcheck.internal.util;

import java.util.stream.Collectors;

/** Users' text within R code. */
public final class RText {
  private RText() {}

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
