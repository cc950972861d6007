package org.iidcheck.internal.input.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Gives each cell of a merged range the value that a workbook stores in the first alone. */
final class MergedCells {
  /** Rows count from 1 and columns from 0. */
  record Range(int top, int left, int bottom, int right) {
    /** From a reference such as C2:C9. */
    static Range of(String reference) {
      String first = reference.replaceFirst(":.*", "");
      String last = reference.replaceFirst(".*:", "");
      return new Range(row(first), Worksheet.column(first), row(last), Worksheet.column(last));
    }

    private static int row(String cell) {
      return Integer.parseInt(cell.replaceFirst("^[A-Z]+", ""));
    }
  }

  private final Map<Integer, List<Range>> byTop;
  private final Map<Range, String> open = new LinkedHashMap<>();
  private long filled;

  MergedCells(List<Range> ranges) {
    byTop = ranges.stream().collect(Collectors.groupingBy(Range::top));
  }

  /** Rows must come in order. An empty text is an empty cell. */
  void fill(int row, List<String> cells) {
    open.keySet().removeIf(range -> range.bottom() < row);
    List<Range> starting = byTop.getOrDefault(row, List.of());
    if (open.isEmpty() && starting.isEmpty()) {
      return;
    }
    long own = cells.stream().filter(cell -> !cell.isEmpty()).count();
    for (Range range : starting) {
      // Alone in its row it is a title, and spread out it would pass for the header.
      if (own > 1 && range.left() < cells.size() && !cells.get(range.left()).isEmpty()) {
        open.put(range, cells.get(range.left()));
      }
    }
    if (own > 0) {
      open.forEach((range, text) -> spread(range, text, cells));
    }
  }

  private void spread(Range range, String text, List<String> cells) {
    for (int column = range.left(); column <= range.right(); column++) {
      if (column >= cells.size() || cells.get(column).isEmpty()) {
        Worksheet.set(cells, column, text);
        filled++;
      }
    }
  }

  long filled() {
    return filled;
  }
}
