package org.iidcheck.internal.input.formats;

import java.io.IOException;
import java.io.LineNumberReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives each cell of a merged range the value that a workbook stores in the first alone. It lists
 * the ranges only after the cells, so these are copied once more.
 */
final class MergedCells {
  /** Rows count from 1 and columns from 0. */
  private record Range(int left, int bottom, int right) {}

  private final Map<Integer, List<Range>> byTop = new HashMap<>();
  private final Map<Range, String> open = new LinkedHashMap<>();

  /** A range such as C2:C9. */
  void add(String reference) {
    String first = reference.replaceFirst(":.*", "");
    String last = reference.replaceFirst(".*:", "");
    byTop
        .computeIfAbsent(row(first), unused -> new ArrayList<>())
        .add(new Range(Worksheet.column(first), row(last), Worksheet.column(last)));
  }

  private static int row(String cell) {
    return Integer.parseInt(cell.replaceFirst("^[A-Z]+", ""));
  }

  boolean isEmpty() {
    return byTop.isEmpty();
  }

  /** Returns how many cells were filled. No range goes past the table's last column. */
  long copy(Path from, Path to, int lastColumn) throws IOException {
    long filled = 0;
    try (LineNumberReader in = new LineNumberReader(Files.newBufferedReader(from));
        Writer out = Files.newBufferedWriter(to)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        List<String> cells = new ArrayList<>(List.of(line.split("\t", -1)));
        filled += fill(in.getLineNumber(), cells, lastColumn);
        out.write(String.join("\t", cells) + "\n");
      }
    }
    return filled;
  }

  private int fill(int row, List<String> cells, int lastColumn) {
    open.keySet().removeIf(range -> range.bottom() < row);
    int own = cells.size() - Collections.frequency(cells, "");
    for (Range range : byTop.getOrDefault(row, List.of())) {
      // Alone in its row it is a title, and spread out it would pass for the header.
      if (own > 1 && range.left() < cells.size() && !cells.get(range.left()).isEmpty()) {
        open.put(range, cells.get(range.left()));
      }
    }
    if (own > 0) {
      open.forEach(
          (range, text) -> {
            for (int at = range.left(); at <= Math.min(range.right(), lastColumn); at++) {
              if (at >= cells.size() || cells.get(at).isEmpty()) {
                Worksheet.set(cells, at, text);
              }
            }
          });
    }
    return cells.size() - Collections.frequency(cells, "") - own;
  }
}
