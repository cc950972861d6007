package org.iidcheck.internal.input.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.cells.Entries;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.RowCursor;
import org.iidcheck.internal.input.text.Rows;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.Conveyor;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/**
 * The values of a Matrix Market file.
 *
 * @param turned whether its rows are the cells
 */
record MarketEntries(Source source, MarketHeader header, boolean turned)
    implements CellMatrix.Values {
  @Override
  public void scan(Entries entries, Workers workers) {
    try (Rows rows = new Rows(source, ' ')) {
      Pass pass = new Pass(rows, entries);
      Conveyor.run(workers, 4, () -> new Chunk(pass));
      if (!entries.satisfied() && pass.delivered != header.entries()) {
        throw miscounted("only " + Words.count(pass.delivered));
      }
    }
  }

  private UserError miscounted(String found) {
    return source.error(
        header.lines(),
        "this line promises "
            + Words.count(header.entries(), "value")
            + ", but the file has "
            + found
            + ". If it was cut short, copy it again.");
  }

  /** How far one reading has come. */
  private static final class Pass {
    final Rows rows;
    final Entries entries;
    long lines;
    long delivered;
    boolean started;

    Pass(Rows rows, Entries entries) {
      this.rows = rows;
      this.entries = entries;
    }
  }

  /** Some whole lines. */
  private final class Chunk implements Conveyor.Load {
    private final Pass pass;
    private final NumberParser parser = new NumberParser(DecimalMark.POINT);
    private byte[] bytes = new byte[0];
    private int end;
    private int at;
    private int skipped;
    private int[] rows = new int[0];
    private int[] columns = new int[0];
    private double[] values = new double[0];
    private int count;
    private int lines;
    private boolean faulty;

    Chunk(Pass pass) {
      this.pass = pass;
    }

    @Override
    public boolean fetch() {
      RowCursor next = pass.entries.satisfied() ? null : pass.rows.readChunk(bytes);
      if (next == null) {
        return false;
      }
      bytes = next.bytes();
      end = next.limit();
      skipped = pass.started ? 0 : header.lines();
      pass.started = true;
      return true;
    }

    @Override
    public void decode() {
      if (values.length <= end / 2) {
        rows = new int[bytes.length / 2 + 1];
        columns = new int[rows.length];
        values = new double[rows.length];
      }
      count = 0;
      faulty = false;
      for (at = 0, lines = 0; at < end && !faulty; at++, lines++) {
        if (lines >= skipped && !atLineEnd() && bytes[at] != '%') {
          readEntry();
        }
        while (at < end && bytes[at] != '\n' && bytes[at] != '\r') {
          at++;
        }
        at += at + 1 < end && bytes[at] == '\r' && bytes[at + 1] == '\n' ? 1 : 0;
      }
    }

    private void readEntry() {
      if (header.sparse()) {
        rows[count] = place(header.rows());
        columns[count] = place(header.columns());
      }
      values[count++] = number();
      faulty |= !atLineEnd();
    }

    /** Passes over spaces. */
    private boolean atLineEnd() {
      while (at < end && (bytes[at] == ' ' || bytes[at] == '\t')) {
        at++;
      }
      return at == end || bytes[at] == '\n' || bytes[at] == '\r';
    }

    private int place(int size) {
      double number = number();
      faulty |= !(number >= 1 && number <= size && number == (int) number);
      return (int) number - 1;
    }

    private double number() {
      faulty |= atLineEnd();
      int start = at;
      at = parser.scan(bytes, start, end, false);
      if (at >= 0 && (at == end || (bytes[at] & 0xff) <= ' ') && !Double.isNaN(parser.value())) {
        return parser.value();
      }
      at = start;
      while (at < end && (bytes[at] & 0xff) > ' ') {
        at++;
      }
      String word = new String(bytes, start, at - start, UTF_8);
      double number = parser.parse(word);
      faulty |= Double.isNaN(number) && !NumberParser.isMissing(word);
      return number;
    }

    @Override
    public void deliver() {
      pass.lines += lines;
      if (faulty) {
        throw source.error(
            pass.lines,
            "this line must hold "
                + (header.sparse()
                    ? "a row from 1 to "
                        + Words.count(header.rows())
                        + ", a column from 1 to "
                        + Words.count(header.columns())
                        + " and "
                    : "")
                + "one number. Correct it, or copy the file again.");
      }
      if (pass.delivered + count > header.entries()) {
        throw miscounted("more");
      }
      for (int i = 0; i < count && !header.sparse(); i++) {
        rows[i] = (int) ((pass.delivered + i) % header.rows());
        columns[i] = (int) ((pass.delivered + i) / header.rows());
      }
      for (int from = 0, to = 1; to <= count; to++) {
        if (to == count || columns[to] != columns[from]) {
          pass.entries.add(turned, columns[from], rows, values, from, to);
          from = to;
        }
      }
      pass.delivered += count;
    }
  }
}
