package org.iidcheck.internal.input.text;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.UserError;

/**
 * Judges from all of a table's numbers whether taking a lone point or comma as decimal was right.
 */
final class DecimalMarks {
  private static final String FIX = "Give --decimal point or --decimal comma.";

  private final Table table;
  private final int[] columns;
  private final int spellings;

  private DecimalMarks(Table table) {
    this.table = table;
    // Ids and annotations say nothing of how the measurements are spelled.
    this.columns =
        Indices.where(
            table.profiles().size(),
            k ->
                table.layout().measured()[k] > 0
                    && 2 * table.profiles().get(k).texts()
                        < table.rows() - table.profiles().get(k).missing());
    this.spellings =
        Arrays.stream(columns)
            .map(k -> table.profiles().get(k).spellings())
            .reduce(0, (a, b) -> a | b);
  }

  /**
   * Empty if the reading stands; the true mark if thousands are grouped. Refuses what is unclear.
   */
  static Optional<DecimalMark> toReadAgainWith(Table table) {
    return new DecimalMarks(table).judge();
  }

  private Optional<DecimalMark> judge() {
    boolean point = has(NumberParser.POINT);
    boolean comma = has(NumberParser.COMMA);
    if (point && comma) {
      boolean commaIsOdd = columnsWith(NumberParser.COMMA) <= columnsWith(NumberParser.POINT);
      throw refuse(
          commaIsOdd ? NumberParser.COMMA : NumberParser.POINT,
          "has a decimal "
              + (commaIsOdd ? "comma" : "point")
              + ", but other numbers have a decimal "
              + (commaIsOdd ? "point" : "comma")
              + ". Use one of the two throughout.");
    }
    if (point || comma) {
      int other = point ? NumberParser.COMMA_OR_GROUP : NumberParser.POINT_OR_GROUP;
      if (has(other) && !has(NumberParser.GROUPED)) {
        throw refuse(
            other,
            "may group thousands, or may be a slip in a file with decimal "
                + (point ? "points. " : "commas. ")
                + FIX);
      }
      return has(other)
          ? Optional.of(point ? DecimalMark.POINT : DecimalMark.COMMA)
          : Optional.empty();
    }
    // Grouped counts would stand beside small whole numbers, and beside no ungrouped large one.
    boolean mayBeCounts = has(NumberParser.SMALL_WHOLE) && !has(NumberParser.UNGROUPED);
    boolean commasElsewhere =
        table.layout().delimiter() == ';' && !has(NumberParser.POINT_OR_GROUP);
    if (has(NumberParser.COMMA_OR_GROUP) && (has(NumberParser.SMALL_WHOLE) || !commasElsewhere)) {
      throw refuse(
          NumberParser.COMMA_OR_GROUP, "can be read as a fraction or as thousands. " + FIX);
    }
    if (has(NumberParser.POINT_OR_GROUP) && mayBeCounts) {
      throw refuse(
          NumberParser.POINT_OR_GROUP, "can be read as a fraction or as thousands. " + FIX);
    }
    return Optional.empty();
  }

  private boolean has(int spelling) {
    return (spellings & spelling) != 0;
  }

  private long columnsWith(int spelling) {
    return Arrays.stream(columns)
        .filter(k -> table.profiles().get(k).first(spelling) != null)
        .count();
  }

  private UserError refuse(int spelling, String problem) {
    int column =
        Arrays.stream(columns)
            .boxed()
            .filter(k -> table.profiles().get(k).first(spelling) != null)
            .min(Comparator.comparingInt(k -> example(k, spelling).line()))
            .orElseThrow();
    return table.error(column, example(column, spelling), problem);
  }

  private ColumnProfile.Example example(int column, int spelling) {
    return Objects.requireNonNull(table.profiles().get(column).first(spelling));
  }
}
