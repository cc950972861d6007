package org.iidcheck.internal.input.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.util.Conveyor;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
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
          if (keep) {
            values.append(chunk, rows);
          }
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
      firstLine = rows.skipThrough(layout.lastHeaderLine()) + 1;
      Conveyor.run(workers, 6, () -> new Chunk(rows, sink));
    }
    return rowsStored;
  }

  /** What the cells of each measured column were. */
  public List<ColumnProfile> profiles() {
    return profiles;
  }

  /** One chunk at a time, with the buffers that serve it. */
  private final class Chunk implements Conveyor.Load {
    private final Rows rows;
    private final Sink sink;
    private final ParsedChunk parsed = new ParsedChunk(source, layout);
    private RowCursor cursor = new RowCursor(new byte[0], 0, layout.delimiter(), null);
    private int[] spellings = new int[0];

    Chunk(Rows rows, Sink sink) {
      this.rows = rows;
      this.sink = sink;
    }

    @Override
    public boolean fetch() {
      RowCursor next = wanted ? rows.readChunk(cursor.bytes) : null;
      cursor = next == null ? cursor : next;
      spellings = known.clone();
      return next != null;
    }

    @Override
    public void decode() {
      parsed.parse(cursor, spellings);
    }

    @Override
    public void deliver() {
      if (parsed.raggedCells > 0) {
        throw ragged((long) firstLine + cursor.line(), parsed.raggedCells);
      }
      Limits.requireRoom(source.name(), text.isEmpty() ? 0 : rowsStored + parsed.rows, 0);
      wanted = sink.take(parsed.values, rowsStored, parsed.rows);
      rowsStored += parsed.rows;
      for (int k = 0; k < text.size(); k++) {
        text.get(k).addAll(parsed.text.get(k));
      }
      parsed.profiles.forEach((k, profile) -> profiles.get(k).merge(profile, firstLine));
      comments.addAll(parsed.comments);
      Arrays.setAll(known, k -> known[k] | spellings[k]);
      firstLine += cursor.linesPassed();
      bytesStored += cursor.position();
      workers.progress().advance("reading", bytesStored, length);
    }
  }

  private UserError ragged(long line, int cells) {
    int width = layout.header().size();
    return source.error(
        line,
        "this row has {}, but the header calls for {}. {}",
        Words.count(cells, "cell"),
        Words.count(width),
        cells < width
            ? "If the file was cut short, copy it again. Write NA for a missing value, and start a"
                + " line of notes with #."
            : "Put quotes around any cell that holds the separator, and give every column a name.");
  }
}
