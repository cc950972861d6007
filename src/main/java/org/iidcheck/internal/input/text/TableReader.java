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
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Reads a table's rows, parsing chunks in parallel and storing them in file order. */
public final class TableReader {
  private final Source source;
  private final TableLayout layout;
  private final BlockMatrix values;
  private final Map<Integer, List<String>> text = new HashMap<>();
  private final List<ColumnProfile> profiles;
  private final int[] known;
  private int firstLine;
  private long bytesStored;
  private int comments;
  private String lastComment = "";

  private TableReader(Source source, TableLayout layout) {
    this.source = source;
    this.layout = layout;
    this.values = new BlockMatrix(layout.measured().length);
    this.profiles = Stream.generate(ColumnProfile::new).limit(layout.measured().length).toList();
    this.known = new int[layout.measured().length];
    Arrays.stream(layout.textual()).forEach(column -> text.put(column, new ArrayList<>()));
  }

  /** Without a decimal mark, it is found from all of the file's numbers. */
  public static Table read(
      Source source, TableLayout layout, @Nullable DecimalMark mark, Workers workers) {
    TableReader reader = new TableReader(source, layout);
    Optional<DecimalMark> again;
    try {
      Table table = reader.readAll(mark, workers);
      again = mark == null ? DecimalMarks.toReadAgainWith(table) : Optional.empty();
      if (again.isEmpty()) {
        return table;
      }
    } catch (RuntimeException e) {
      reader.values.close();
      throw e;
    }
    reader.values.close();
    return read(source, layout, again.get(), workers);
  }

  private Table readAll(@Nullable DecimalMark mark, Workers workers) {
    try (Rows rows = new Rows(source, layout.delimiter())) {
      Row row = rows.next();
      while (row != null && row.line() < layout.lastHeaderLine()) {
        row = rows.next();
      }
      int size = workers.threads() == 1 ? 1 : Math.min(32, 6 * workers.threads());
      Batch parsing = new Batch(size, mark);
      Batch other = new Batch(size, mark);
      parsing.cursors.add(rows.current());
      firstLine = rows.linesBefore() + 1;
      long length = source.gzipped() ? 0 : source.path().toFile().length();
      while (!parsing.cursors.isEmpty() || !other.cursors.isEmpty()) {
        Batch now = parsing;
        Batch before = other;
        int[] spellings = known.clone();
        // One thread stores the last batch and reads the next, while the others parse this one.
        workers.forEach(
            1 + now.cursors.size(),
            task -> {
              if (task == 0) {
                before.storeAndRefill(rows);
              } else {
                now.parsed.get(task - 1).parse(now.cursors.get(task - 1), spellings.clone());
              }
            });
        workers.progress().advance("reading", bytesStored, length);
        parsing = before;
        other = now;
      }
    }
    return new Table(source, layout, values, text, profiles, comments, lastComment);
  }

  private void store(ParsedChunk chunk) {
    int width = layout.header().size();
    if (chunk.raggedLine >= 0) {
      throw source.error(
          (long) firstLine + chunk.raggedLine,
          "this row has "
              + Words.count(chunk.raggedCells, "cell")
              + ", but the header calls for "
              + Words.count(width)
              + ". "
              + (chunk.raggedCells < width
                  ? "If the file was cut short, copy it again. Write NA for a missing value, and"
                      + " start a line of notes with #."
                  : "Put quotes around any cell that holds the separator, and give every column a"
                      + " name."));
    }
    Limits.requireRoom(source.name(), (long) values.genes() + chunk.rows, 0);
    values.append(chunk.values, chunk.rows);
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

  /** Chunks that are parsed at the same time, with the buffers that serve them. */
  private final class Batch {
    final List<RowCursor> cursors = new ArrayList<>();
    final List<ParsedChunk> parsed;
    private final byte[][] buffers;

    Batch(int size, @Nullable DecimalMark mark) {
      parsed = Stream.generate(() -> new ParsedChunk(source, layout, mark)).limit(size).toList();
      buffers = new byte[size][0];
    }

    void storeAndRefill(Rows rows) {
      for (int k = 0; k < cursors.size(); k++) {
        store(parsed.get(k));
        firstLine += cursors.get(k).linesPassed();
        bytesStored += cursors.get(k).position();
      }
      cursors.clear();
      for (int k = 0; k < buffers.length; k++) {
        RowCursor cursor = rows.readChunk(buffers[k]);
        if (cursor != null) {
          cursors.add(cursor);
          buffers[k] = cursor.bytes();
        }
      }
    }
  }
}
