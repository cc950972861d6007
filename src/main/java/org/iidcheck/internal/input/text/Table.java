package org.iidcheck.internal.input.text;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.util.UserError;
import org.jspecify.annotations.Nullable;

/**
 * A table as read. Its values have one column for each measured column of the layout.
 *
 * @param mark null if each number shows its own
 * @param text the cells of each textual column, by column
 * @param comments how many comment lines stood among the rows, and {@code lastComment} the last
 */
public record Table(
    Source source,
    TableLayout layout,
    @Nullable DecimalMark mark,
    int rows,
    BlockMatrix values,
    Map<Integer, List<String>> text,
    List<ColumnProfile> profiles,
    int comments,
    String lastComment) {
  public List<String> column(int index) {
    return Objects.requireNonNull(text.get(index));
  }

  /** The header of the k-th measured column. */
  public String measuredName(int k) {
    return layout.header().get(layout.measured()[k]);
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
      throw UserError.of(
          "{}, line {}, column {} ('{}'): '{}' {}",
          source.name(),
          cell.line(),
          layout.measured()[k] + 1,
          measuredName(k),
          cell.text(),
          problem);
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

  /** Interprets the table, and frees its values if that fails. */
  public <T> T use(Supplier<T> interpretation) {
    try {
      return interpretation.get();
    } catch (RuntimeException e) {
      values.close();
      throw e;
    }
  }
}
