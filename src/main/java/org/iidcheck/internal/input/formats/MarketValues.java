package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.iidcheck.internal.input.cells.Entries;
import org.iidcheck.internal.input.text.ColumnProfile;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.input.text.TableReader;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/**
 * The values of a Matrix Market file, whose lines are a table like any other.
 *
 * @param sparse whether each line has a row and a column; if not, all values follow column by
 *     column
 * @param headerLines how many lines stand in front of them
 */
record MarketValues(
    Source source, boolean sparse, int rows, int columns, long promised, int headerLines) {
  static MarketValues of(Source source) {
    List<String> lines = source.text(1 << 20).lines().toList();
    String banner = lines.get(0).toLowerCase(Locale.ROOT).strip().replaceAll("\\s+", " ");
    if (!banner.matches(
        "%%matrixmarket matrix (coordinate|array) ((unsigned-)?integer|real|double) general")) {
      throw source.error(
          1,
          "this Matrix Market file is no general matrix of numbers. Write the counts as 'matrix"
              + " coordinate integer general'.");
    }
    boolean sparse = banner.contains("coordinate");
    int at = 1;
    while (at < lines.size() && (lines.get(at).isBlank() || lines.get(at).startsWith("%"))) {
      at++;
    }
    String sizes = at < lines.size() ? lines.get(at).strip() : "";
    if (!sizes.matches("[1-9]\\d{0,8}\\s+[1-9]\\d{0,8}" + (sparse ? "\\s+\\d{1,18}" : ""))) {
      throw source.error(
          at + 1L,
          "this line must give the numbers of rows, columns and entries. Copy the file again.");
    }
    long[] numbers = Arrays.stream(sizes.split("\\s+")).mapToLong(Long::parseLong).toArray();

    long promised = sparse ? numbers[2] : numbers[0] * numbers[1];
    return new MarketValues(source, sparse, (int) numbers[0], (int) numbers[1], promised, at + 1);
  }

  /** The rows of one that is {@code turned} are the cells. */
  void scan(boolean turned, Entries entries, Workers workers) {
    List<String> names = sparse ? List.of("row", "column", "value") : List.of("value");
    int[] all = Indices.upTo(names.size());
    TableLayout layout = new TableLayout(' ', names, headerLines, all, new int[0], '%', false);
    TableReader reader = new TableReader(source.withDecimal(DecimalMark.POINT), layout, workers);
    long found =
        reader.pass((lines, first, count) -> deliver(lines, first, count, turned, entries));
    for (ColumnProfile column : reader.profiles()) {
      if (column.texts() > 0) {
        throw source.error(
            column.firstText().line(),
            "this line holds a word among its numbers. Correct it, or copy the file again.");
      }
    }
    if (!entries.satisfied() && found < promised) {
      throw miscounted("only " + Words.count(found));
    }
  }

  /** Each value moves to the front of {@code lines}, over numbers that have been used. */
  private boolean deliver(double[] lines, long first, int count, boolean turned, Entries entries) {
    if (first + count > promised) {
      throw miscounted("more");
    }
    int[] places = new int[count];
    int from = 0;
    int open = 0;
    for (int i = 0; i < count; i++) {
      long entry = first + i;
      places[i] = sparse ? place(lines[3 * i], rows, entry) : (int) (entry % rows);
      int column = sparse ? place(lines[3 * i + 1], columns, entry) : (int) (entry / rows);
      lines[i] = lines[sparse ? 3 * i + 2 : i];
      if (column != open) {
        entries.add(turned, open, places, lines, from, i);
        from = i;
        open = column;
      }
    }
    entries.add(turned, open, places, lines, from, count);
    return !entries.satisfied();
  }

  private int place(double number, int size, long entry) {
    if (!(number >= 1 && number <= size && number == (int) number)) {
      throw source.error(
          headerLines + entry + 1,
          "this line must start with a row from 1 to {} and a column from 1 to {}. Correct it, or"
              + " copy the file again.",
          Words.count(rows),
          Words.count(columns));
    }
    return (int) number - 1;
  }

  private UserError miscounted(String found) {
    return source.error(
        headerLines,
        "this line promises {}, but the file has {}. If it was cut short, copy it again.",
        Words.count(promised, "value"),
        found);
  }
}
