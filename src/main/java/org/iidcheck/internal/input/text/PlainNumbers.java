package org.iidcheck.internal.input.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The fast path for a line of short decimal numbers. It gives the values that {@link NumberParser}
 * gives.
 */
final class PlainNumbers {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long[] TENS = {
    1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000
  };

  /** The most that one number's two reads of a word can reach past its start. */
  private static final int REACH = 20;

  private PlainNumbers() {}

  /**
   * Reads the rest of a line, from the delimiter at {@code from}, if it is one number per column,
   * with up to seven digits on either side of a point, in a spelling known of its column. Returns
   * the line's end, or else -1.
   */
  static int parse(byte[] bytes, int from, int limit, int[] known, double[] values, int valuesAt) {
    byte delimiter = bytes[from];
    int at = from;
    for (int k = 0; k < known.length; k++) {
      if (at + REACH > limit || bytes[at++] != delimiter) {
        return -1;
      }
      int negative = bytes[at] == '-' ? 1 : 0;
      at += negative;
      long word = (long) WORD.get(bytes, at) ^ ('0' * EACH_BYTE);
      int whole = leadingDigits(word);
      long digits = value(word, whole);
      boolean mayGroup = (byte) word != 0;
      at += whole;
      int decimals = 0;
      int mark = 0;
      if (bytes[at] == '.') {
        word = (long) WORD.get(bytes, at + 1) ^ ('0' * EACH_BYTE);
        mark = '.';
        decimals = leadingDigits(word);
        digits = digits * TENS[decimals] + value(word, decimals);
        at += 1 + decimals;
      }
      if (whole == 0
          || ((whole | decimals) & 8) != 0
          || (NumberParser.spellingOf(whole, decimals, mark, digits, mayGroup) & ~known[k]) != 0) {
        return -1;
      }
      values[valuesAt + k] =
          ((digits ^ -negative) + negative) / NumberParser.POWERS_OF_TEN[decimals];
    }
    return bytes[at] == '\n' || bytes[at] == '\r' ? at : -1;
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
