package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.iidcheck.internal.input.text.Source;

/**
 * The lines in front of a Matrix Market file's values.
 *
 * @param sparse whether each line has a row and a column; if not, all values follow column by
 *     column
 * @param lines how many there are
 */
record MarketHeader(boolean sparse, int rows, int columns, long entries, int lines) {
  static MarketHeader read(Source source) {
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
    return new MarketHeader(
        sparse,
        (int) numbers[0],
        (int) numbers[1],
        sparse ? numbers[2] : numbers[0] * numbers[1],
        at + 1);
  }
}
