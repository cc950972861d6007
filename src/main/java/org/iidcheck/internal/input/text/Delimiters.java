package org.iidcheck.internal.input.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Finds a text file's delimiter from its first rows. */
public final class Delimiters {
  private static final int ROWS = 200;
  private static final int CELLS = 200_000;

  private Delimiters() {}

  /** The first rows of a file, comments included, split at one delimiter. */
  public record Head(char delimiter, List<Row> rows) {
    /** The rows past any title: the later half of those that are no comment. */
    public List<Row> body() {
      List<Row> plain = rows.stream().filter(row -> !row.comment()).toList();
      return plain.subList(plain.size() / 2, plain.size());
    }

    /** The commonest of some count over the body's rows; the greatest of equally common ones. */
    public int usual(ToIntFunction<Row> count) {
      Map<Integer, Integer> tally = new TreeMap<>(Comparator.reverseOrder());
      body().forEach(row -> tally.merge(count.applyAsInt(row), 1, Integer::sum));
      return tally.entrySet().stream()
          .max(Map.Entry.comparingByValue())
          .map(Map.Entry::getKey)
          .orElse(0);
    }

    private boolean regular() {
      int width = usual(Row::rawWidth);
      return width > 1
          && 3
                  * body().stream()
                      .filter(
                          row ->
                              row.rawWidth() > 1 && Math.abs(row.rawWidth() - width) <= width / 3)
                      .count()
              >= 2L * body().size();
    }

    private long numbers() {
      return body().stream()
          .limit(20)
          .flatMap(row -> row.cells().stream().limit(200))
          .filter(NumberParser::isNumber)
          .count();
    }

    /** Whether a row in front of the body is as wide as it, as a header would be. */
    private boolean headed() {
      int width = usual(Row::width);
      return rows.stream()
          .limit(rows.size() - body().size())
          .anyMatch(
              row ->
                  row.width() >= width - 1
                      && row.width() > 1
                      && !NumberParser.isNumber(row.cell(row.width() - 1)));
    }
  }

  public static Head head(Source source, char delimiter) {
    List<Row> rows = new ArrayList<>();
    try (Rows reader = new Rows(source, delimiter)) {
      int plain = 0;
      long cells = 0;
      for (Row row = reader.next();
          row != null;
          row =
              plain < ROWS && (cells < CELLS || plain < 12) && rows.size() < CELLS
                  ? reader.next()
                  : null) {
        rows.add(withMissingWords(row, source));
        plain += row.comment() ? 0 : 1;
        cells += row.width() + row.cell(0).length() / 8;
      }
    }
    if (rows.isEmpty()) {
      throw source.error("the file is empty. Check that it was written in full.");
    }
    return new Head(delimiter, rows);
  }

  /** A word of --missing counts among values. Among names, it is a name. */
  private static Row withMissingWords(Row row, Source source) {
    long missing = row.cells().stream().filter(source::isMissing).count();
    boolean values =
        missing > 0
            && (2 * missing >= row.width()
                || row.cells().stream().skip(1).anyMatch(NumberParser::isNumber));
    return values
        ? new Row(
            row.line(),
            row.cells().stream().map(cell -> source.isMissing(cell) ? "NA" : cell).toList(),
            row.rawWidth())
        : row;
  }

  /** Tabs if they split the rows evenly; else the delimiter that does, and yields most numbers. */
  public static Head detect(Source source) {
    Head tabs = head(source, '\t');
    if (tabs.regular()) {
      return tabs;
    }
    List<Head> candidates =
        Stream.of(';', ',', '|', ' ')
            .map(delimiter -> head(source, delimiter))
            .filter(Head::regular)
            .toList();
    // Names and descriptions hold spaces, so spaces win only where nothing else splits the header.
    boolean punctuated =
        candidates.stream().anyMatch(head -> head.delimiter() != ' ' && head.headed());
    return candidates.stream()
        .filter(head -> !punctuated || (head.delimiter() != ' ' && head.headed()))
        .max(Comparator.comparingLong(Head::numbers))
        .orElse(tabs);
  }

  /** The start of the file's first lines that are not blank, by which formats are told apart. */
  public static List<String> firstLines(Source source, int count) {
    return source
        .text(1 << 16)
        .lines()
        .map(Row::clean)
        .filter(line -> !line.isEmpty())
        .limit(count)
        .toList();
  }
}
