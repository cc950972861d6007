package org.iidcheck.internal.input.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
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
      IntStream widths = body().stream().mapToInt(Row::rawWidth);
      long even = widths.filter(own -> own > 1 && Math.abs(own - width) <= width / 3).count();
      return width > 1 && 3 * even >= 2L * body().size();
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
      return rows.subList(0, rows.size() - body().size()).stream()
          .filter(row -> row.width() >= Math.max(2, width - 1))
          .anyMatch(row -> !NumberParser.isNumber(row.cell(row.width() - 1)));
    }
  }

  public static Head head(Source source, char delimiter) {
    List<Row> rows = new ArrayList<>();
    try (Rows reader = new Rows(source, delimiter)) {
      int plain = 0;
      long cells = 0;
      for (Row row = reader.next(); row != null; row = reader.next()) {
        rows.add(withMissingWords(row, source));
        plain += row.comment() ? 0 : 1;
        cells += row.width() + row.cell(0).length() / 8;
        if (plain == ROWS || (cells >= CELLS && plain >= 12) || rows.size() == CELLS) {
          break;
        }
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
    Stream<String> cells = row.cells().stream().map(cell -> source.isMissing(cell) ? "NA" : cell);
    return values ? new Row(row.line(), cells.toList(), row.rawWidth()) : row;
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
    List<Head> punctuated =
        candidates.stream().filter(head -> head.delimiter() != ' ' && head.headed()).toList();
    return (punctuated.isEmpty() ? candidates : punctuated)
        .stream().max(Comparator.comparingLong(Head::numbers)).orElse(tabs);
  }
}
