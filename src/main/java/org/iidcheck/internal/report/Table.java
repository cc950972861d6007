package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.iidcheck.internal.report.svg.Markup;

/**
 * A table for the page or the terminal. It is put together by columns; the first heads the rows.
 */
final class Table<T> {
  private final List<T> rows;
  private final List<Object> header = new ArrayList<>();
  private final List<Function<T, Object>> columns = new ArrayList<>();

  Table(List<T> rows) {
    this.rows = rows;
  }

  /** With the first of some samples, genes or levels as its rows. */
  static Table<Integer> first(int most, int[] rows) {
    return new Table<>(Arrays.stream(rows).limit(most).boxed().toList());
  }

  Table<T> add(Object heading, Function<T, Object> cells) {
    header.add(heading);
    columns.add(cells);
    return this;
  }

  /** A wide table scrolls within its box. */
  Markup draw() {
    return Markup.of(
        "<div class=\"table\"><table><thead><tr>{}</tr></thead><tbody>\n{}</tbody></table></div>\n",
        Markup.each("<th scope=\"col\">{}</th>", header),
        rows.stream().map(this::draw).toList());
  }

  private Markup draw(T row) {
    List<Object> cells = columns.stream().map(column -> column.apply(row)).toList();
    Markup rest = Markup.each("<td>{}</td>", cells.subList(1, cells.size()));
    return Markup.of("<tr><th scope=\"row\">{}</th>{}</tr>\n", cells.get(0), rest);
  }

  /** Indented, with each column set to the right. */
  List<String> lines() {
    List<String> lines = new ArrayList<>(Collections.nCopies(rows.size() + 1, "  "));
    for (int k = 0; k < columns.size(); k++) {
      List<String> cells = new ArrayList<>(List.of(header.get(k).toString()));
      rows.stream().map(columns.get(k)).forEach(cell -> cells.add(cell.toString()));
      int width = 2 + cells.stream().mapToInt(String::length).max().orElseThrow();
      for (int i = 0; i < lines.size(); i++) {
        lines.set(i, lines.get(i) + " ".repeat(width - cells.get(i).length()) + cells.get(i));
      }
    }
    return lines;
  }
}
