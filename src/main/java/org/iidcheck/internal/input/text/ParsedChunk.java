package org.iidcheck.internal.input.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rows of one chunk, as numbers. Its buffers serve chunk after chunk. Lines count from 0. */
final class ParsedChunk {
  private final Source source;
  private final TableLayout layout;
  private final NumberParser parser;

  /** Where the cells in front of the measurements start, and those; empty if any follow them. */
  private final int[] starts;

  /** A comma, once one was seen as a decimal mark. Only the speed depends on it. */
  private byte point = '.';

  final List<List<String>> text = new ArrayList<>();
  final Map<Integer, ColumnProfile> profiles = new HashMap<>();
  final List<String> comments = new ArrayList<>();
  double[] values = new double[0];
  int rows;

  /** The cell count of a row that does not fit the header, at which the cursor stopped; else 0. */
  int raggedCells;

  ParsedChunk(Source source, TableLayout layout) {
    this.source = source;
    this.layout = layout;
    this.parser = new NumberParser(source.decimal());
    int width = layout.header().size();
    int leading = width - layout.measured().length;
    boolean simple =
        !layout.footers()
            && leading < width
            && layout.measured()[0] == leading
            && Arrays.stream(layout.textual()).allMatch(at -> at < leading);
    this.starts = simple ? new int[leading + 1] : new int[0];
    Arrays.stream(layout.textual()).forEach(unused -> text.add(new ArrayList<>()));
  }

  /** {@code known} holds each column's spellings so far, which need no second example. */
  void parse(RowCursor row, int[] known) {
    int width = layout.header().size();
    rows = 0;
    raggedCells = 0;
    text.forEach(List::clear);
    profiles.clear();
    comments.clear();
    while (true) {
      if (starts.length > 0 && readSimpleRow(row, known)) {
        continue;
      }
      if (!row.next()) {
        return;
      }
      int filled = row.filledCells();
      if (filled == 0 || (filled == 1 && row.text(0).isEmpty())) {
        continue;
      }
      if (isComment(row) || (layout.footers() && Role.FOOTER.is(row.text(0)))) {
        comments.add(row.text(0));
        continue;
      }
      // A run of spaces at a row's end is no empty cell.
      int cells = layout.delimiter() == ' ' ? filled : row.cells();
      if (filled > width || cells < width) {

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

  private boolean isComment(RowCursor row) {
    return row.end(0) > row.start(0)
        && row.bytes[row.start(0)] == layout.commentMark()
        && (layout.commentMark() != '#' || Row.isComment(row.text(0)));
  }

  private void readNumbers(RowCursor row, int[] known) {
    int[] measured = layout.measured();
    int[] ofCell = new int[1];
    int at = makeRoom();
    for (int k = 0; k < measured.length; k++) {
      int cell = measured[k];
      ofCell[0] = known[k];
      if (PlainNumbers.parse(row.bytes, row.start(cell), (byte) 0, point, ofCell, values, at + k)
          == row.end(cell)) {
        continue;
      }
      values[at + k] =
          PlainNumbers.parseLong(row.bytes, row.start(cell), row.end(cell), point, known[k]);
      if (!Double.isNaN(values[at + k])) {
        continue;
      }

      String word = row.text(cell);
      values[at + k] = parser.parse(word);
      int spelling = parser.spelling();
      if ((spelling & (NumberParser.COMMA | NumberParser.COMMA_OR_GROUP)) != 0) {
        point = ',';
      }
      if (spelling == NumberParser.TEXT && source.isMissing(word)) {
        spelling = NumberParser.MISSING;
      }
      if ((spelling & ~known[k]) != 0) {
        profiles.computeIfAbsent(k, unused -> new ColumnProfile()).add(spelling, row.line(), word);
        known[k] |= spelling & ~(NumberParser.TEXT | NumberParser.MISSING);
      }
    }
  }

  /** Returns where the next row's values go. */
  private int makeRoom() {
    int at = rows * layout.measured().length;
    if (at + layout.measured().length > values.length) {
      values = Arrays.copyOf(values, 2 * (at + layout.measured().length));
    }
    return at;
  }

  /** 1 if a cell's only quotes are around it, as R writes them; else 0. */
  private static int quotes(byte[] bytes, int from, int to) {
    int next = from + 1;
    while (bytes[from] == '"' && next < to && bytes[next] != '"') {
      next++;
    }
    return bytes[from] == '"' && next == to - 1 ? 1 : 0;
  }

  /** Splits and parses in one pass. Anything unusual leaves the row to the general path. */
  private boolean readSimpleRow(RowCursor row, int[] known) {
    byte[] bytes = row.bytes;
    byte delimiter = (byte) layout.delimiter();
    int limit = row.limit;
    int leading = starts.length - 1;
    starts[0] = row.position();
    for (int cell = 0; cell < leading; cell++) {
      int end = row.endOfCell(starts[cell]);
      // Comments, and anything in quotes but one plain name, start with a sign no later than #.
      if (end == limit
          || bytes[end] != delimiter
          || bytes[starts[cell] + quotes(bytes, starts[cell], end)] <= '#') {
        return false;
      }
      starts[cell + 1] = end + 1;
    }
    int at = makeRoom();
    byte mark = delimiter == ',' ? (byte) '.' : point;
    int end = PlainNumbers.parse(bytes, starts[leading], delimiter, mark, known, values, at);
    if (end < 0 || end >= limit || (bytes[end] != '\n' && bytes[end] != '\r')) {
      return false;
    }

    for (int k = 0; k < text.size(); k++) {
      int from = starts[layout.textual()[k]];
      int to = starts[layout.textual()[k] + 1] - 1;
      text.get(k).add(row.text(from + quotes(bytes, from, to), to - quotes(bytes, from, to)));
    }

    row.finishLineAt(end);
    rows++;
    return true;
  }
}
