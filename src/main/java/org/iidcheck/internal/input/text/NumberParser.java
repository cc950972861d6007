package org.iidcheck.internal.input.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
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

  /** Whole numbers of up to this many digits are exact doubles. */
  private static final int EXACT_DIGITS = 15;

  private static final long[] TENS =
      LongStream.iterate(1, ten -> 10 * ten).limit(EXACT_DIGITS + 1).toArray();
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final Set<String> MISSING_WORDS =
      Set.of(
          " na n/a nan null filtered #n/a #nv <na> #num! #div/0! inf infinity \u221e 1.#inf 1.#ind 1.#qnan"
              .split(" "));
  private static final Pattern WITH_POINT = grammar('.', ',');
  private static final Pattern WITH_COMMA = grammar(',', '.');
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final @Nullable DecimalMark mark;
  private int spelling;
  private long digits;
  private double value;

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

  /** That of the last {@link #scan}. */
  double value() {
    return value;
  }

  /** NaN for a missing value and for text. */
  double parse(RowCursor row, int cell) {
    return scan(row.bytes(), row.start(cell), row.end(cell), true) == row.end(cell)
        ? value
        : parse(row.text(cell));
  }

  /**
   * Reads the plain number that starts at {@code from}: digits, a decimal mark and an exponent.
   * Returns where it ends, or -1 if there is none.
   *
   * @param commas whether a comma can be part of it
   */
  int scan(byte[] bytes, int from, int limit, boolean commas) {
    int negative = from < limit && bytes[from] == '-' ? 1 : 0;
    int first = from + negative;
    digits = 0;
    int point = addDigits(bytes, first, limit);
    int sign = point < limit ? bytes[point] : 0;
    boolean marked =
        sign == '.'
            ? mark != DecimalMark.COMMA
            : sign == ',' && commas && mark != DecimalMark.POINT;
    int end = marked ? addDigits(bytes, point + 1, limit) : point;
    int whole = point - first;
    int decimals = marked ? end - point - 1 : 0;
    boolean exponent = end < limit && (bytes[end] | ' ') == 'e';
    if (marked) {
      boolean either = decimals == 3 && whole <= 3 && !exponent && bytes[first] != '0';
      spelling =
          sign == '.' ? (either ? POINT_OR_GROUP : POINT) : (either ? COMMA_OR_GROUP : COMMA);
    } else {
      spelling = whole <= 3 && digits > 0 ? SMALL_WHOLE : 0;
    }
    spelling |= whole > 3 ? UNGROUPED : 0;
    if (whole == 0) {
      return -1;
    } else if (exponent || whole + decimals > EXACT_DIGITS) {
      return marked && sign == ',' ? -1 : scanLong(bytes, from, end, exponent ? limit : end);
    }
    // Both operands are exact, so the quotient is correctly rounded.
    value = (double) ((digits ^ -negative) + negative) / TENS[decimals];
    return end;
  }

  /** The library rounds what two exact doubles cannot give. An exponent starts at {@code end}. */
  private int scanLong(byte[] bytes, int from, int end, int limit) {
    int power = end + (end + 1 < limit && (bytes[end + 1] == '-' || bytes[end + 1] == '+') ? 2 : 1);
    int last = end < limit ? addDigits(bytes, power, limit) : end;
    if (last == power) {
      return -1;
    }
    value = checked(JavaDoubleParser.parseDouble(bytes, from, last - from));
    return last;
  }

  private double checked(double number) {
    if (Math.abs(number) > Limits.LARGEST_VALUE) {
      spelling = Double.isInfinite(number) ? MISSING : TEXT;
      return Double.NaN;
    }
    return number + 0.0;
  }

  /** Appends a run of digits to those so far, up to eight at a time. Returns where it ends. */
  private int addDigits(byte[] bytes, int from, int limit) {
    for (int at = from; ; at += Long.BYTES) {
      long word =
          ('0' * EACH_BYTE)
              ^ (at + Long.BYTES <= bytes.length
                  ? (long) WORD.get(bytes, at)
                  : (long) WORD.get(Arrays.copyOfRange(bytes, at, at + Long.BYTES), 0));
      // Adding 118 sets a byte's top bit from 10 on.
      long others = ((word + 118 * EACH_BYTE) | word) & (128 * EACH_BYTE);
      int count = Math.min(Long.numberOfTrailingZeros(others) >>> 3, limit - at);
      // The digits are joined into pairs, then fours, then one number.
      long run = count == 0 ? 0 : word << (64 - 8 * count);
      run = (run * 10 + (run >>> 8)) & 0x00ff00ff00ff00ffL;
      run = (run * 100 + (run >>> 16)) & 0x0000ffff0000ffffL;
      digits = digits * TENS[count] + ((run * 10_000 + (run >>> 32)) & 0xffffffffL);
      if (count < Long.BYTES) {
        return at + count;
      }
    }
  }

  /** The same for any spelling, which is made plain first. */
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
    boolean markedGroups = grouped != null && grouped.matches(".*[.,].*");
    int marked =
        (markedGroups ? GROUPED : 0)
            | (markedGroups || fraction != null ? (comma ? COMMA : POINT) : 0);
    spelling = either ? (comma ? COMMA_OR_GROUP : POINT_OR_GROUP) : marked;
    return checked(
        JavaDoubleParser.parseDouble(
            parts.group(1)
                + "0"
                + whole
                + "."
                + (fraction == null ? "" : fraction)
                + parts.group(5)));
  }
}
