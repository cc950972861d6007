package org.iidcheck.internal.input.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.util.Conveyor;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Reads a table's rows, parsing chunks in parallel and storing them in file order. */
public final class TableReader {
  /** Takes the measured columns of some rows, which stand one after another in values. */
  public interface Sink {
    void append(double[] values, int rows);

    /** Whether it needs no more. */
    default boolean satisfied() {
      return false;
    }
  }

  private final Source source;
  private final TableLayout layout;
  private final @Nullable DecimalMark mark;
  private final Sink sink;
  private final Workers workers;
  private final long length;
  private boolean started;
  private int rowsStored;
  private final Map<Integer, List<String>> text = new HashMap<>();
  private final List<ColumnProfile> profiles;
  private final int[] known;
  private int firstLine;
  private long bytesStored;
  private int comments;
  private String lastComment = "";

  private TableReader(
      Source source, TableLayout layout, @Nullable DecimalMark mark, Sink sink, Workers workers) {
    this.source = source;
    this.layout = layout;
    this.mark = mark;
    this.sink = sink;
    this.workers = workers;
    this.length = source.gzipped() ? 0 : source.path().toFile().length();
    this.profiles = Stream.generate(ColumnProfile::new).limit(layout.measured().length).toList();
    this.known = new int[layout.measured().length];
    Arrays.stream(layout.textual()).forEach(column -> text.put(column, new ArrayList<>()));
  }

  /** Gives the values to a sink, however many rows there are, and says what the cells were. */
  public static List<ColumnProfile> pass(
      Source source, TableLayout layout, @Nullable DecimalMark mark, Sink sink, Workers workers) {
    TableReader reader = new TableReader(source, layout, mark, sink, workers);
    reader.readAll();
    return reader.profiles;
  }

  /**
   * Without a decimal mark, it is found from all of the file's numbers. Values that it does not
   * {@code keep} come from {@link #pass}.
   */
  public static Table read(
      Source source,
      TableLayout layout,
      @Nullable DecimalMark mark,
      boolean keep,
      Workers workers) {
    BlockMatrix values = new BlockMatrix(layout.measured().length);
    TableReader reader =
        new TableReader(
            source, layout, mark, keep ? values::append : (unused, rows) -> {}, workers);
    Optional<DecimalMark> again;
    try {
      reader.readAll();
      Table table =
          new Table(
              source,
              layout,
              mark,
              reader.rowsStored,
              values,
              reader.text,
              reader.profiles,
              reader.comments,
              reader.lastComment);
      again = mark == null ? DecimalMarks.toReadAgainWith(table) : Optional.empty();
      if (again.isEmpty()) {
        return table;
      }
    } catch (RuntimeException e) {
      values.close();
      throw e;
    }
    values.close();
    return read(source, layout, again.get(), keep, workers);
  }

  private void readAll() {
    try (Rows rows = new Rows(source, layout.delimiter())) {
      Row row = rows.next();
      while (row != null && row.line() < layout.lastHeaderLine()) {
        row = rows.next();
      }
      firstLine = rows.linesBefore() + 1;
      Conveyor.run(workers, 6, () -> new Chunk(rows));
    }
  }

  private void store(ParsedChunk chunk) {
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
    rowsStored += chunk.rows;
    Limits.requireRoom(source.name(), text.isEmpty() ? 0 : rowsStored, 0);
    sink.append(chunk.values, chunk.rows);
    for (int k = 0; k < layout.textual().length; k++) {
      Objects.requireNonNull(text.get(layout.textual()[k])).addAll(chunk.text.get(k));
    }
    chunk.profiles.forEach(
        (k, profile) -> {
          profiles.get(k).merge(profile, firstLine);
          known[k] |= profile.spellings() & ~(NumberParser.TEXT | NumberParser.MISSING);
        });
    comments += chunk.comments.size();
    lastComment =
        chunk.comments.isEmpty() ? lastComment : chunk.comments.get(chunk.comments.size() - 1);
  }

  /** One chunk at a time, with the buffers that serve it. */
  private final class Chunk implements Conveyor.Load {
    private final Rows rows;
    private final ParsedChunk parsed = new ParsedChunk(source, layout, mark);
    private RowCursor cursor;
    private byte[] buffer = new byte[0];
    private int[] spellings = new int[0];

    Chunk(Rows rows) {
      this.rows = rows;
      this.cursor = rows.current();
    }

    @Override
    public boolean fetch() {
      if (started) {
        RowCursor next = sink.satisfied() ? null : rows.readChunk(buffer);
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
      store(parsed);
      firstLine += cursor.linesPassed();
      bytesStored += cursor.position();
      workers.progress().advance("reading", bytesStored, length);
    }
  }
}
