package org.iidcheck.internal.input.text;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/**
 * A table as read. Its values have one column for each measured column of the layout.
 *
 * @param text the cells of each textual column
 */
public record Table(
    Source source,
    TableLayout layout,
    int rows,
    BlockMatrix values,
    List<List<String>> text,
    List<ColumnProfile> profiles,
    List<String> comments) {
  public String name(int column) {
    return layout.header().get(column);
  }

  public List<String> column(int index) {
    return text.get(Arrays.binarySearch(layout.textual(), index));
  }

  /** The columns of text, by name. */
  public Map<String, List<String>> columns() {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    Arrays.stream(layout.textual()).forEach(at -> columns.put(name(at), column(at)));
    return columns;
  }

  /** The header of the k-th measured column. */
  public String measuredName(int k) {
    return name(layout.measured()[k]);
  }

  /** Empty if none stood among the rows. */
  public String lastComment() {
    return comments.isEmpty() ? "" : comments.get(comments.size() - 1);
  }

  /** Of these measured columns, those with a cell of this spelling; the earliest first. */
  List<Integer> having(int spelling, int[] columns) {
    return Arrays.stream(columns)
        .filter(k -> profiles.get(k).has(spelling))
        .boxed()
        .sorted(Comparator.comparingInt(k -> profiles.get(k).first(spelling).line()))
        .toList();
  }

  /** Refuses the earliest cell of this spelling in these columns, if there is one. */
  void refuse(int spelling, int[] columns, String problem) {
    List<Integer> found = having(spelling, columns);
    if (!found.isEmpty()) {
      int k = found.get(0);
      ColumnProfile.Example cell = profiles.get(k).first(spelling);
      String column = Words.fill("column {} ('{}')", layout.measured()[k] + 1, measuredName(k));
      throw UserError.of(
          "{}, line {}, {}: '{}' {}", source.name(), cell.line(), column, cell.text(), problem);
    }
  }

  public UserError error(String sentence, Object... parts) {
    return source.error(sentence, parts);
  }

  /** Refuses the earliest word in any of these measured columns. */
  public void requireNumbers(int[] columns) {
    refuse(
        NumberParser.TEXT,
        columns,
        "is not a number that can be used. Correct it, give it as --missing if it means no value,"
            + " or name the column in --drop-columns if it holds no measurements.");
  }
}
