package org.iidcheck.internal.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits a buffer of delimited text into rows and cells, without copying. A quote counts as one
 * only if it opens a cell and a matching one closes it, so a stray quote cannot swallow rows.
 */
final class RowCursor {
  /** The longest quoted cell that may span lines. */
  static final int LONGEST_MULTILINE = 1 << 16;

  final byte[] bytes;
  final int limit;
  private final byte delimiter;
  private @Nullable Charset encoding;
  private int position;
  private int linesPassed;
  private int line;
  private int cells;
  private int[] starts = new int[64];
  private int[] ends = new int[64];

  /** A space as the delimiter stands for any run of spaces and tabs. */
  RowCursor(byte[] bytes, int limit, char delimiter, @Nullable Charset encoding) {
    this.bytes = bytes;
    this.limit = limit;
    this.delimiter = (byte) delimiter;
    this.encoding = encoding;
  }

  boolean next() {
    if (position >= limit) {
      return false;
    }
    line = linesPassed;
    cells = 0;
    int at = position;
    while (true) {
      while (at < limit && (bytes[at] == ' ' || (delimiter == ' ' && bytes[at] == '\t'))) {
        at++;
      }
      int close = at < limit && bytes[at] == '"' ? closingQuote(at) : -1;
      int start = at;
      at = endOfCell(close < 0 ? at : close);
      if (close < 0) {
        add(start, at);
      } else {
        add(start + 1, close);
      }
      if (at == limit || bytes[at] == '\n' || bytes[at] == '\r') {
        break;
      }
      at++;
    }
    finishLineAt(at);
    return true;
  }

  /** Moves past the line end at this place. */
  void finishLineAt(int at) {
    boolean crlf = at + 1 < limit && bytes[at] == '\r' && bytes[at + 1] == '\n';
    position = Math.min(limit, at + (crlf ? 2 : 1));
    linesPassed++;
  }

  int endOfCell(int from) {
    int at = from;
    // Every separator sorts at or below this, so one comparison passes over most bytes.
    byte highest = (byte) Math.max(delimiter, '\r');
    while (at < limit && (bytes[at] > highest || !separates(bytes[at]))) {
      at++;
    }
    return at;
  }

  private boolean separates(byte letter) {
    return letter == delimiter
        || letter == '\n'
        || letter == '\r'
        || (delimiter == ' ' && letter == '\t');
  }

  /** Where the cell that opens at this quote closes, or -1 if it is no quoted cell. */
  private int closingQuote(int open) {
    int breaks = 0;
    int numbers = 0;
    boolean bareQuote = false;
    for (int at = open + 1; at < limit; at++) {
      byte letter = bytes[at];
      byte following = at + 1 < limit ? bytes[at + 1] : (byte) '\n';
      if (letter == '"' && following == '"') {
        at++;
      } else if (letter == '"') {
        int after = at + 1;
        while (delimiter != ' ' && after < limit && bytes[after] == ' ') {
          after++;
        }
        if (after == limit || separates(bytes[after])) {
          linesPassed += breaks;
          return at;
        }
        bareQuote = true;
      } else if (letter == '\n' || (letter == '\r' && following != '\n')) {
        breaks++;
      } else if (letter == delimiter
          && (delimiter == '\t' || (following >= '-' && following <= '9'))) {
        numbers++;
      }
      if (breaks > 0 && (bareQuote || numbers > 1 || at - open >= LONGEST_MULTILINE)) {
        break;
      }
    }
    return -1;
  }

  private void add(int start, int end) {
    if (cells == starts.length) {
      starts = Arrays.copyOf(starts, 2 * cells);
      ends = Arrays.copyOf(ends, 2 * cells);
    }
    int last = end;
    while (last > start && bytes[last - 1] == ' ') {
      last--;
    }
    starts[cells] = start;
    ends[cells++] = last;
  }

  /** Where the next row starts. */
  int position() {
    return position;
  }

  /** This row's first line, counted from 0 at the cursor's start. */
  int line() {
    return line;
  }

  int linesPassed() {
    return linesPassed;
  }

  int cells() {
    return cells;
  }

  /** The cell count without the empty cells at the row's end. */
  int filledCells() {
    int count = cells;
    while (count > 0 && starts[count - 1] == ends[count - 1]) {
      count--;
    }
    return count;
  }

  int start(int cell) {
    return starts[cell];
  }

  int end(int cell) {
    return ends[cell];
  }

  String text(int cell) {
    String text = text(starts[cell], ends[cell]);
    return starts[cell] > 0 && bytes[starts[cell] - 1] == '"' ? text.replace("\"\"", "\"") : text;
  }

  /** The encoding is sought only once it matters, which spares most matrices a pass. */
  String text(int from, int to) {
    for (int at = from; at < to && encoding == null; at++) {
      encoding = bytes[at] < 0 ? Encodings.of(bytes, limit) : null;
    }
    return Row.clean(new String(bytes, from, to - from, encoding == null ? UTF_8 : encoding));
  }
}
