package org.iidcheck.internal.input.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.jspecify.annotations.Nullable;

/** The rows of one chunk, as numbers. Its buffers serve chunk after chunk. Lines count from 0. */
final class ParsedChunk {
  private final Source source;
  private final TableLayout layout;
  private final NumberParser parser;

  /** Whether the rows are measurements, after at most an id. */
  private final boolean simple;

  final List<List<String>> text = new ArrayList<>();
  final Map<Integer, ColumnProfile> profiles = new HashMap<>();
  final List<String> comments = new ArrayList<>();
  double[] values = new double[0];
  int rows;

  /** The line and cell count of the first row that does not fit the header; line -1 if all do. */
  int raggedLine;

  int raggedCells;

  ParsedChunk(Source source, TableLayout layout, @Nullable DecimalMark mark) {
    this.source = source;
    this.layout = layout;
    this.parser = new NumberParser(mark);
    int ids = layout.textual().length;
    this.simple =
        !layout.footers()
            && ids <= 1
            && layout.header().size() > ids
            && Arrays.equals(layout.textual(), Indices.upTo(ids))
            && Arrays.equals(
                layout.measured(), IntStream.range(ids, layout.header().size()).toArray());
    Arrays.stream(layout.textual()).forEach(unused -> text.add(new ArrayList<>()));
  }

  /** {@code known} holds each column's spellings so far, which need no second example. */
  void parse(RowCursor row, int[] known) {
    int width = layout.header().size();
    rows = 0;
    raggedLine = -1;
    text.forEach(List::clear);
    profiles.clear();
    comments.clear();
    while (true) {
      if (simple && readSimpleRow(row, known)) {
        continue;
      }
      if (!row.next()) {
        return;
      }
      int filled = row.filledCells();
      if (filled == 0 || (filled == 1 && row.text(0).isEmpty())) {
        continue;
      }
      if (row.end(0) > row.start(0)
          && row.bytes()[row.start(0)] == layout.commentMark()
          && (layout.commentMark() != '#' || Row.isComment(row.text(0)))) {
        comments.add(row.text(0));
        continue;
      }
      if (layout.footers() && Role.FOOTER.is(row.text(0))) {
        comments.add(row.text(0));
        continue;
      }
      // A run of spaces at a row's end is no empty cell.
      int cells = layout.delimiter() == ' ' ? filled : row.cells();
      if (filled > width || cells < width) {
        raggedLine = row.line();
        raggedCells = filled > width ? filled : cells;
        return;
      }
      readNumbers(row, known);
      for (int k = 0; k < text.size(); k++) {
        text.get(k).add(row.text(layout.textual()[k]));
      }
      rows++;
    }
  }

  private void readNumbers(RowCursor row, int[] known) {
    int[] measured = layout.measured();
    int at = makeRoom();
    for (int k = 0; k < measured.length; k++) {
      values[at + k] = parser.parse(row, measured[k]);
      int spelling = parser.spelling();
      if (spelling == NumberParser.TEXT && source.isMissing(row.text(measured[k]))) {
        spelling = NumberParser.MISSING;
      }
      if ((spelling & ~known[k]) != 0) {
        record(row, k, spelling);
        known[k] |= spelling & ~(NumberParser.TEXT | NumberParser.MISSING);
      }
    }
  }

  private void record(RowCursor row, int k, int spelling) {
    profiles
        .computeIfAbsent(k, unused -> new ColumnProfile())
        .add(
            spelling,
            row.line(),
            spelling == NumberParser.MISSING ? "" : row.text(layout.measured()[k]));
  }

  /** Returns where the next row's values go. */
  private int makeRoom() {
    int at = rows * layout.measured().length;
    if (at + layout.measured().length > values.length) {
      values = Arrays.copyOf(values, 2 * (at + layout.measured().length));
    }
    return at;
  }

  /** Splits and parses in one pass. Anything unusual leaves the row to the general path. */
  private boolean readSimpleRow(RowCursor row, int[] known) {
    byte[] bytes = row.bytes();
    byte delimiter = (byte) layout.delimiter();
    int start = row.position();
    int limit = row.limit();
    if (start == limit || bytes[start] <= '#' || bytes[start] == layout.commentMark()) {
      return false;
    }
    int idEnd = text.isEmpty() ? start - 1 : row.endOfCell(start);
    int at = makeRoom();
    int end = idEnd;
    for (int k = 0; k < known.length; k++) {
      end =
          end < start || (end < limit && bytes[end] == delimiter)
              ? parser.scan(bytes, end + 1, limit, delimiter != ',')
              : -1;
      if (end < 0 || (parser.spelling() & ~known[k]) != 0) {
        return false;
      }
      values[at + k] = parser.value();
    }
    if (end == limit || (bytes[end] != '\n' && bytes[end] != '\r')) {
      return false;
    } else if (!text.isEmpty()) {
      text.get(0).add(row.text(start, idEnd));
    }
    row.finishLineAt(end);
    rows++;
    return true;
  }
}
