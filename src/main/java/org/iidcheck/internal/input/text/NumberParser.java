package org.iidcheck.internal.input.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.iidcheck.internal.study.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Reads one cell as a number, and says how it was spelled, so that the whole file can be judged.
 */
public final class NumberParser {
  static final int TEXT = 1;
  static final int MISSING = 1 << 1;

  /** A whole number from 1 to 999. */
  static final int SMALL_WHOLE = 1 << 2;

  /** Four or more digits in a row, so this file does not group thousands. */
  static final int UNGROUPED = 1 << 3;

  static final int POINT = 1 << 4;
  static final int COMMA = 1 << 5;

  /** Such as 1.234, which is read as a fraction but may be a thousand and more. */
  static final int POINT_OR_GROUP = 1 << 6;

  static final int COMMA_OR_GROUP = 1 << 7;

  /** Such as 1,234.5 or 1,234,567. */
  static final int GROUPED = 1 << 8;

  private static final Set<String> MISSING_WORDS =
      Set.of(
          " na n/a nan null filtered #n/a #nv <na> #num! #div/0! inf infinity \u221e 1.#inf 1.#ind 1.#qnan"
              .split(" "));
  private static final Pattern WITH_POINT = grammar('.', ',');
  private static final Pattern WITH_COMMA = grammar(',', '.');
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final @Nullable DecimalMark mark;
  private int spelling;

  /** Without a mark, a single point or comma is read as the decimal mark. */
  public NumberParser(@Nullable DecimalMark mark) {
    this.mark = mark;
  }

  private static Pattern grammar(char decimal, char group) {
    return Pattern.compile(
        "([+-]?)(?:([1-9]\\d{0,2}(?:\\Q"
            + group
            + "\\E\\d{3}){1,6}|[1-9]\\d{0,2}(?:["
            + " '\u2019\u00a0\u202f\u2009]\\d{3}){1,6})|(\\d*+))(?:["
            + decimal
            + "](\\d*+))?([eE][+-]?\\d{1,4}|)");
  }

  /** Whether the text is a number in some spelling. */
  public static boolean isNumber(String text) {
    return !Double.isNaN(new NumberParser(null).parse(text));
  }

  public static boolean isMissing(String text) {
    return isFailedReaction(text)
        || (text.length() < 12
            && MISSING_WORDS.contains(
                text.substring(text.length() > 1 && "+-".indexOf(text.charAt(0)) >= 0 ? 1 : 0)
                    .toLowerCase(Locale.ROOT)));
  }

  /** What qPCR writes for a well that never crossed the threshold. */
  public static boolean isFailedReaction(String text) {
    return text.equalsIgnoreCase("undetermined")
        || text.equalsIgnoreCase("no ct")
        || text.equalsIgnoreCase("no cq");
  }

  /** The flags of the cell last read. */
  int spelling() {
    return spelling;
  }

  /** Of a number that is not grouped. {@code mark} is its point or comma, or 0. */
  static int spellingOf(int whole, int decimals, int mark, long digits, boolean mayGroup) {
    if (mark == 0) {
      return whole > 3 ? UNGROUPED : digits > 0 ? SMALL_WHOLE : 0;
    }
    boolean either = decimals == 3 && whole <= 3 && mayGroup;
    return (mark == '.' ? (either ? POINT_OR_GROUP : POINT) : (either ? COMMA_OR_GROUP : COMMA))
        | (whole > 3 ? UNGROUPED : 0);
  }

  /** NaN for a missing value and for text. */
  public double parse(String cell) {
    String text = cell.replace('\u2212', '-');
    spelling = isMissing(text) ? MISSING : TEXT;
    if (spelling == MISSING || "+-.,0123456789".indexOf(text.charAt(0)) < 0) {
      return Double.NaN;
    }
    boolean either = mark == null && EITHER.matcher(text).matches();
    boolean comma =
        mark == DecimalMark.COMMA
            || (mark == null
                && (either ? text.contains(",") : !WITH_POINT.matcher(text).matches()));
    Matcher parts = (comma ? WITH_COMMA : WITH_POINT).matcher(text);
    if (!parts.matches()) {
      return Double.NaN;
    }
    String grouped = parts.group(2);
    String whole = grouped == null ? parts.group(3) : grouped.replaceAll("\\D", "");
    String fraction = parts.group(4);
    if (whole.isEmpty() && (fraction == null || fraction.isEmpty())) {
      return Double.NaN;
    }
    String decimals = fraction == null ? "" : fraction;
    double value =
        JavaDoubleParser.parseDouble(
            parts.group(1) + "0" + whole + "." + decimals + parts.group(5));
    if (Math.abs(value) > Limits.LARGEST_VALUE) {
      spelling = Double.isInfinite(value) ? MISSING : TEXT;
      return Double.NaN;
    } else if (grouped == null) {
      boolean mayGroup = !whole.isEmpty() && whole.charAt(0) != '0' && parts.group(5).isEmpty();
      int mark = fraction == null ? 0 : comma ? ',' : '.';
      spelling = spellingOf(whole.length(), decimals.length(), mark, value == 0 ? 0 : 1, mayGroup);
    } else {
      boolean marked = grouped.matches(".*[.,].*");
      spelling =
          (marked ? GROUPED : 0) | (marked || fraction != null ? (comma ? COMMA : POINT) : 0);
    }
    return value + 0.0;
  }
}
