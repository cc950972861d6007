package org.iidcheck.internal.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads delimited text: row by row for headers and sheets, or in chunks of whole rows for a matrix.
 */
public final class Rows implements AutoCloseable {
  public static final int LONGEST_LINE = 1 << 26;

  /**
   * Numbers are read eight bytes at a time, so a buffer's last ones stay free. A zero ends its
   * text.
   */
  private static final int SLACK = Long.BYTES;

  /** For the longest line with its end, and the byte after it. */
  private static final int LARGEST_BUFFER = LONGEST_LINE + 1 + SLACK;

  private static final int CHUNK = 1 << 19;

  private final Source source;
  private final char delimiter;
  private final InputStream in;
  private byte[] leftover = new byte[0];
  private boolean ended;
  private RowCursor cursor;
  private int linesBefore;

  /** Whether the next chunk is the rest of that in which row-by-row reading stopped. */
  private boolean begun;

  public Rows(Source source, char delimiter) {
    this.source = source;
    this.delimiter = delimiter;
    this.cursor = new RowCursor(leftover, 0, delimiter, UTF_8);
    try {
      this.in = source.bytes();
      in.skipNBytes(source.startsWith(Source.UTF_8_MARK) ? Source.UTF_8_MARK.length() : 0);
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  /** Uses the rows that are not empty, which are read as they are needed. */
  public static <T> T read(Source source, char delimiter, Function<Stream<Row>, T> use) {
    try (Rows rows = new Rows(source, delimiter)) {
      return use.apply(Stream.iterate(rows.next(), Objects::nonNull, last -> rows.next()));
    }
  }

  /** The next row that is not empty, or null at the end. */
  public @Nullable Row next() {
    while (true) {
      while (cursor.next()) {
        List<String> cells = new ArrayList<>();
        for (int cell = 0, filled = cursor.filledCells(); cell < filled; cell++) {
          cells.add(cursor.text(cell));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          return new Row(linesBefore + cursor.line() + 1, cells, cursor.cells());
        }
      }
      RowCursor following = readChunk(new byte[0]);
      if (following == null) {
        return null;
      }
      linesBefore += cursor.linesPassed();
      cursor = following;
    }
  }

  /**
   * Passes the rows up to the one that starts on a line. Returns the lines in front of their chunk.
   */
  int skipThrough(int line) {
    Row row = next();
    while (row != null && row.line() < line) {
      row = next();
    }
    begun = true;
    return linesBefore;
  }

  /** The next whole rows, in {@code reusable} if that is large enough; null at the end. */
  @Nullable RowCursor readChunk(byte[] reusable) {
    if (begun) {
      begun = false;
      return cursor;
    }
    int wanted = Math.max(CHUNK, Math.min(2 * leftover.length, LARGEST_BUFFER));
    byte[] buffer = reusable.length >= wanted ? reusable : new byte[wanted];
    int size = leftover.length;
    System.arraycopy(leftover, 0, buffer, 0, size);
    while (true) {
      try {
        size += ended ? 0 : in.readNBytes(buffer, size, buffer.length - SLACK - size);
      } catch (IOException e) {
        throw source.unreadable(e);
      }
      ended = size < buffer.length - SLACK;
      buffer[size] = 0;
      int boundary = ended ? size : lastRowEnd(buffer, size);
      if (boundary > 0 || ended) {
        leftover = Arrays.copyOfRange(buffer, boundary, size);
        return size == 0 ? null : new RowCursor(buffer, boundary, delimiter, source.encoding());
      }
      if (size > LONGEST_LINE) {
        throw source.error(
            "a line is longer than {} MiB, which is the limit. Check that this is a table, and put"
                + " genes in its rows.",
            LONGEST_LINE >> 20);
      }
      buffer = Arrays.copyOf(buffer, Math.min(2 * size, LARGEST_BUFFER));
    }
  }

  private int lastRowEnd(byte[] buffer, int size) {
    // The last byte is left alone: it may be the first half of a CRLF.
    int end = size - 1;
    while (end > 0 && buffer[end - 1] != '\n' && (buffer[end - 1] != '\r' || buffer[end] == '\n')) {
      end--;
    }
    int quote = end - 1;
    int reach = Math.max(0, end - RowCursor.LONGEST_MULTILINE - 2);
    while (quote >= reach && buffer[quote] != '"') {
      quote--;
    }
    if (quote < reach) {
      return end;
    }
    // That line end may lie within quotes, which only reading from the start can tell.
    RowCursor rows = new RowCursor(buffer, size, delimiter, UTF_8);
    int boundary = 0;
    while (rows.next() && rows.position() < size - RowCursor.LONGEST_MULTILINE - 2) {
      boundary = rows.position();
    }
    return boundary;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }
}
