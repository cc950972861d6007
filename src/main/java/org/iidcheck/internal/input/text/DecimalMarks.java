package org.iidcheck.internal.input.text;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * Judges from all of a table's numbers whether taking a lone point or comma as decimal was right.
 */
final class DecimalMarks {
  private static final String FIX = " Give --decimal point or --decimal comma.";

  private DecimalMarks() {}

  /**
   * Null if the reading stands; the true mark if thousands are grouped. Refuses what is unclear.
   */
  static @Nullable DecimalMark toReadAgainWith(Table table) {
    List<ColumnProfile> profiles = table.profiles();
    // Ids and annotations say nothing of how the measurements are spelled.
    IntPredicate numeric =
        k -> 2 * profiles.get(k).texts() < table.rows() - profiles.get(k).missing();
    int[] measured = table.layout().measured();
    int[] columns = Indices.where(profiles.size(), k -> measured[k] > 0 && numeric.test(k));
    IntPredicate has =
        spelling -> Arrays.stream(columns).anyMatch(k -> profiles.get(k).has(spelling));
    int points = table.having(NumberParser.POINT, columns).size();
    int commas = table.having(NumberParser.COMMA, columns).size();
    if (points + commas > 0) {
      boolean point = points >= commas;
      String usual = point ? "point" : "comma";
      String mixed =
          "has a decimal {}, but other numbers have a decimal {}. Use one of the two throughout.";
      String problem = Words.fill(mixed, point ? "comma" : "point", usual);
      table.refuse(point ? NumberParser.COMMA : NumberParser.POINT, columns, problem);
      int other = point ? NumberParser.COMMA_OR_GROUP : NumberParser.POINT_OR_GROUP;
      if (!has.test(NumberParser.GROUPED)) {
        table.refuse(
            other,
            columns,
            "may group thousands, or may be a slip in a file with decimal " + usual + "s." + FIX);
      }
      DecimalMark mark = point ? DecimalMark.POINT : DecimalMark.COMMA;
      return has.test(other) ? mark : null;
    }
    String unclear = "can be read as a fraction or as thousands." + FIX;
    boolean commasElsewhere =
        table.layout().delimiter() == ';' && !has.test(NumberParser.POINT_OR_GROUP);
    if (has.test(NumberParser.SMALL_WHOLE) || !commasElsewhere) {
      table.refuse(NumberParser.COMMA_OR_GROUP, columns, unclear);
    }
    // Grouped counts would stand beside small whole numbers, and beside no ungrouped large one.
    if (has.test(NumberParser.SMALL_WHOLE) && !has.test(NumberParser.UNGROUPED)) {
      table.refuse(NumberParser.POINT_OR_GROUP, columns, unclear);
    }
    return null;
  }
}
