package org.iidcheck.internal.input.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.util.Conveyor;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/** Reads a table's rows, parsing chunks in parallel and storing them in file order. */
public final class TableReader {
  /** Takes the measured columns of some rows, which stand one after another in values. */
  public interface Sink {
    /** The rows follow {@code first} others. Returns whether it needs more. */
    boolean take(double[] values, long first, int rows);
  }

  private final Source source;
  private final TableLayout layout;
  private final Workers workers;
  private final long length;
  private final List<List<String>> text = new ArrayList<>();
  private final List<ColumnProfile> profiles;
  private final List<String> comments = Lists.packed();
  private final int[] known;
  private boolean started;
  private boolean wanted = true;
  private long rowsStored;
  private int firstLine;
  private long bytesStored;

  /** For one reading. */
  public TableReader(Source source, TableLayout layout, Workers workers) {
    this.source = source;
    this.layout = layout;
    this.workers = workers;
    this.length = source.gzipped() ? 0 : source.path().toFile().length();
    this.profiles = Lists.each(layout.measured().length, unused -> new ColumnProfile());
    this.known = new int[layout.measured().length];
    Arrays.stream(layout.textual()).forEach(unused -> text.add(new ArrayList<>()));
  }

  /**
   * Without a decimal mark, it is found from all of the file's numbers. Values that it does not
   * {@code keep} come from {@link #pass}.
   */
  public Table read(boolean keep, TemporaryFiles temporary) {
    BlockMatrix values = temporary.matrix(layout.measured().length);
    pass(
        (chunk, first, rows) -> {
          values.append(chunk, keep ? rows : 0);
          return true;
        });
    Table table = new Table(source, layout, (int) rowsStored, values, text, profiles, comments);
    DecimalMark mark = source.decimal() == null ? DecimalMarks.toReadAgainWith(table) : null;
    if (mark == null) {
      return table;
    }
    values.close();
    return new TableReader(source.withDecimal(mark), layout, workers).read(keep, temporary);
  }

  /** Gives the values to a sink, however many rows there are, and returns how many it gave. */
  public long pass(Sink sink) {
    try (Rows rows = new Rows(source, layout.delimiter())) {
      Row row = rows.next();
      while (row != null && row.line() < layout.lastHeaderLine()) {
        row = rows.next();
      }
      firstLine = rows.linesBefore() + 1;
      Conveyor.run(workers, 6, () -> new Chunk(rows, sink));
    }
    return rowsStored;
  }

  /** What the cells of each measured column were. */
  public List<ColumnProfile> profiles() {
    return profiles;
  }

  private void store(ParsedChunk chunk, Sink sink) {
    int width = layout.header().size();
    if (chunk.raggedLine >= 0) {
      throw source.error(
          (long) firstLine + chunk.raggedLine,
          "this row has {}, but the header calls for {}. {}",
          Words.count(chunk.raggedCells, "cell"),
          Words.count(width),
          chunk.raggedCells < width
              ? "If the file was cut short, copy it again. Write NA for a missing value, and"
                  + " start a line of notes with #."
              : "Put quotes around any cell that holds the separator, and give every column a"
                  + " name.");
    }

    Limits.requireRoom(source.name(), text.isEmpty() ? 0 : rowsStored + chunk.rows, 0);
    wanted = sink.take(chunk.values, rowsStored, chunk.rows);
    rowsStored += chunk.rows;
    for (int k = 0; k < text.size(); k++) {
      text.get(k).addAll(chunk.text.get(k));
    }
    chunk.profiles.forEach((k, profile) -> profiles.get(k).merge(profile, firstLine));
    comments.addAll(chunk.comments);
  }

  /** One chunk at a time, with the buffers that serve it. */
  private final class Chunk implements Conveyor.Load {
    private final Rows rows;
    private final Sink sink;
    private final ParsedChunk parsed = new ParsedChunk(source, layout);
    private RowCursor cursor;
    private byte[] buffer = new byte[0];
    private int[] spellings = new int[0];

    Chunk(Rows rows, Sink sink) {
      this.rows = rows;
      this.sink = sink;
      this.cursor = rows.current();
    }

    @Override
    public boolean fetch() {
      if (started) {
        RowCursor next = wanted ? rows.readChunk(buffer) : null;
        if (next == null) {
          return false;
        }
        cursor = next;
        buffer = next.bytes();
      }
      started = true;
      spellings = known.clone();
      return true;
    }

    @Override
    public void decode() {
      parsed.parse(cursor, spellings);
    }

    @Override
    public void deliver() {
      store(parsed, sink);
      Arrays.setAll(known, k -> known[k] | spellings[k]);
      firstLine += cursor.linesPassed();
      bytesStored += cursor.position();
      workers.progress().advance("reading", bytesStored, length);
    }
  }
}
