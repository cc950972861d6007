package org.iidcheck.internal.input.text;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;

/** One row of a text file, without the empty cells at its end. Lines count from 1. */
public record Row(int line, List<String> cells, int rawWidth) {
  private static final Pattern EDGES =
      Pattern.compile(
          "^[\\s\\p{Z}\\ufeff\\u200b\\x1a]++|(?<![\\s\\p{Z}\\ufeff\\u200b\\x1a])[\\s\\p{Z}\\ufeff\\u200b\\x1a]++$");

  public int width() {
    return cells.size();
  }

  /** Empty past the row's end. */
  public String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  public long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  public boolean comment() {
    return isComment(cell(0));
  }

  /**
   * A spreadsheet's error value, such as #N/A, is a name and no comment. So is a number, as #12.
   */
  public static boolean isComment(String firstCell) {
    return firstCell.startsWith("#") && !firstCell.matches("#(N/A|NV|[A-Z/0]+[!?]|\\d[\\w-]*)");
  }

  /** A name's letters and digits, in lower case. */
  public static String bare(String name) {
    StringBuilder bare = new StringBuilder();
    name.codePoints()
        .filter(Character::isLetterOrDigit)
        .map(Character::toLowerCase)
        .forEach(bare::appendCodePoint);
    return bare.toString();
  }

  /** Text without invisible edges or zero bytes, and with its accents composed. */
  public static String clean(String text) {
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if ((letter < ' ' && letter != '\t') || letter > '~') {
        return Normalizer.normalize(
            EDGES.matcher(text.replace('\0', ' ')).replaceAll(""), Normalizer.Form.NFC);
      }
    }
    return text.strip();
  }
}
