package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.Row;

/** A table's first rows of data, from which it is decided how to read all of them. */
record Preview(List<Row> rows) {
  private static final int CELLS_JUDGED = 5;

  List<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }

  private Stream<String> present(int column) {
    return rows.stream().map(row -> row.cell(column)).filter(cell -> !NumberParser.isMissing(cell));
  }

  boolean numeric(int column) {
    List<String> cells = present(column).limit(CELLS_JUDGED).toList();
    return 2 * cells.stream().filter(NumberParser::isNumber).count() > cells.size();
  }

  boolean worded(int column) {
    return present(column).findAny().isPresent() && !numeric(column);
  }

  /** The share of rows that bring a new value. */
  double variety(int column) {
    return (double) present(column).distinct().count() / rows.size();
  }

  /** The median size of the numbers other than 0, or 0 if there is none. */
  double size(int column) {
    NumberParser parser = new NumberParser(null);
    double[] sizes =
        present(column)
            .mapToDouble(cell -> Math.abs(parser.parse(cell)))
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
  }

  /** Whether the cells are 1, 2, 3 and so on, or the same from 0. */
  boolean countsRows(int column) {
    List<String> cells = cells(column);
    int start = cells.indexOf("0") == 0 ? 0 : 1;
    return IntStream.range(0, cells.size())
        .allMatch(row -> cells.get(row).equals(Integer.toString(start + row)));
  }
}
