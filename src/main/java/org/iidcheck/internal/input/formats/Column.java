package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Row;

/** A table's column in its first rows of data, from which it is decided how to read all of them. */
record Column(int index, String name, List<Row> rows) {
  private static final int CELLS_JUDGED = 5;

  boolean is(Role role) {
    return role.is(name);
  }

  boolean describesGenes() {
    return ColumnNames.geneAnnotation(name);
  }

  List<String> cells() {
    return rows.stream().map(row -> row.cell(index)).toList();
  }

  Stream<String> present() {
    return rows.stream().map(row -> row.cell(index)).filter(cell -> !NumberParser.isMissing(cell));
  }

  boolean numeric() {
    List<String> cells = present().limit(CELLS_JUDGED).toList();
    return 2 * cells.stream().filter(NumberParser::isNumber).count() > cells.size();
  }

  boolean worded() {
    return present().findAny().isPresent() && !numeric();
  }

  /** The share of rows that bring a new value. */
  double variety() {
    return (double) present().distinct().count() / rows.size();
  }

  /** The median size of the numbers other than 0, or 0 if there is none. */
  double size() {
    NumberParser parser = new NumberParser(null);
    DoubleStream all = present().mapToDouble(cell -> Math.abs(parser.parse(cell)));
    double[] sizes = all.filter(size -> size > 0).sorted().toArray();
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
  }

  /** Whether the cells are 1, 2, 3 and so on, or the same from 0. */
  boolean countsRows() {
    List<String> cells = cells();
    int start = cells.indexOf("0") == 0 ? 0 : 1;
    return IntStream.range(0, cells.size())
        .allMatch(row -> cells.get(row).equals(Integer.toString(start + row)));
  }
}
