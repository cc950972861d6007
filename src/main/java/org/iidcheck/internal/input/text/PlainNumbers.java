package org.iidcheck.internal.input.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.iidcheck.internal.study.Limits;

/**
 * The fast path for plain numbers, in a spelling that {@link NumberParser} has already seen in
 * their column. It gives the same values, and may look eight bytes past the end of a line.
 */
final class PlainNumbers {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;

  /** Whole numbers of so many digits are exact doubles. */
  private static final int EXACT_DIGITS = 15;

  private static final long[] TENS =
      LongStream.iterate(1, ten -> 10 * ten).limit(EXACT_DIGITS).toArray();
  private static final double[] POWERS_OF_TEN = Arrays.stream(TENS).asDoubleStream().toArray();

  private PlainNumbers() {}

  /**
   * Reads one number for each of {@code known}, of up to 15 digits and 8 before its mark. Returns
   * where the last ends, or else -1.
   */
  static int parse(
      byte[] bytes,
      int from,
      byte delimiter,
      byte point,
      int[] known,
      double[] values,
      int valuesAt) {
    int at = from - 1;
    for (int k = 0; k < known.length; k++) {
      int negative = bytes[++at] == '-' ? 1 : 0;
      at += negative;
      long word = (long) WORD.get(bytes, at) ^ ('0' * EACH_BYTE);
      int whole = leadingDigits(word);
      long digits = value(word, whole);
      boolean mayGroup = (byte) word != 0;
      at += whole;
      int decimals = 0;
      int mark = 0;
      if (bytes[at] == point) {
        word = (long) WORD.get(bytes, at + 1) ^ ('0' * EACH_BYTE);
        mark = point;
        decimals = leadingDigits(word);
        digits = digits * TENS[decimals] + value(word, decimals);
        if (decimals == Long.BYTES) {
          word = (long) WORD.get(bytes, at + 1 + decimals) ^ ('0' * EACH_BYTE);
          digits = digits * TENS[leadingDigits(word)] + value(word, leadingDigits(word));
          decimals += leadingDigits(word);
        }
        at += 1 + decimals;
      }
      if (whole == 0
          || whole + decimals > EXACT_DIGITS
          || (NumberParser.spellingOf(whole, decimals, mark, digits, mayGroup) & ~known[k]) != 0
          || (bytes[at] != delimiter && k + 1 < known.length)) {
        return -1;
      }
      // Both operands are exact, so the quotient is correctly rounded.
      values[valuesAt + k] = ((digits ^ -negative) + negative) / POWERS_OF_TEN[decimals];
    }
    return at;
  }

  /** One cell, whose digits may be many and have an exponent. NaN if it is no such number. */
  static double parseLong(byte[] bytes, int from, int to, byte point, int known) {
    int first = from + (bytes[from] == '-' ? 1 : 0);
    int marked = afterDigits(bytes, first);
    int end = marked < to && bytes[marked] == point ? afterDigits(bytes, marked + 1) : marked;
    int last =
        end < to && (bytes[end] | ' ') == 'e' && (bytes[end + 1] == '-' || bytes[end + 1] == '+')
            ? afterDigits(bytes, end + 2)
            : end;
    int mark = end > marked ? point : 0;
    boolean mayGroup = last == end && bytes[first] != '0';
    int spelling = NumberParser.spellingOf(marked - first, end - marked - 1, mark, 1, mayGroup);
    if (marked == first || last != to || last == end + 2 || (spelling & ~known) != 0) {
      return Double.NaN;
    }
    double value =
        point == '.'
            ? JavaDoubleParser.parseDouble(bytes, from, to - from)
            : JavaDoubleParser.parseDouble(
                new String(bytes, from, to - from, ISO_8859_1).replace(',', '.'));
    return Math.abs(value) <= Limits.LARGEST_VALUE ? value + 0.0 : Double.NaN;
  }

  private static int afterDigits(byte[] bytes, int from) {
    int at = from;
    while (bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at;
  }

  /** Adding 118 sets a byte's top bit from 10 on. */
  private static int leadingDigits(long word) {
    return Long.numberOfTrailingZeros(((word + 118 * EACH_BYTE) | word) & (128 * EACH_BYTE)) >>> 3;
  }

  /** Joins the first {@code count} digits into pairs, then fours, then one number. */
  private static long value(long word, int count) {
    long digits = count == 0 ? 0 : word << (64 - 8 * count);
    digits = (digits * 10 + (digits >>> 8)) & 0x00ff00ff00ff00ffL;
    digits = (digits * 100 + (digits >>> 16)) & 0x0000ffff0000ffffL;
    return (digits * 10_000 + (digits >>> 32)) & 0xffffffffL;
  }
}
