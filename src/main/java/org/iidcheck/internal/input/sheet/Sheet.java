package org.iidcheck.internal.input.sheet;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/**
 * Annotations of samples: a sample sheet, or those that a matrix file carries itself.
 *
 * @param name what messages call it
 * @param places what messages call each row, such as "line 7"
 * @param byPosition whether row i describes the matrix's sample i, with no names to match
 * @param literal whether only an empty cell is missing, so that "NA" and "null" are words
 * @param faults why a column cannot be used, by its name
 */
public record Sheet(
    String name,
    List<String> columns,
    List<List<String>> rows,
    List<String> places,
    boolean byPosition,
    boolean literal,
    Map<String, String> faults) {
  Sheet(
      String name,
      List<String> columns,
      List<List<String>> rows,
      List<String> places,
      boolean byPosition) {
    this(name, columns, rows, places, byPosition, false, Map.of());
  }

  /** Annotations that stand in the same order as the samples. */
  public static Sheet ofColumns(
      String name, Map<String, List<String>> columns, List<String> sampleIds) {
    List<List<String>> cells = List.copyOf(columns.values());
    return new Sheet(
        name,
        List.copyOf(columns.keySet()),
        Lists.view(
            sampleIds.size(),
            row -> Lists.view(cells.size(), column -> cells.get(column).get(row))),
        Lists.view(sampleIds.size(), row -> "sample " + Words.quote(sampleIds.get(row))),
        true);
  }

  public Sheet takenLiterally() {
    return new Sheet(name, columns, rows, places, byPosition, true, faults);
  }

  public Sheet withFaults(Map<String, String> messages) {
    return new Sheet(name, columns, rows, places, byPosition, literal, messages);
  }

  public List<String> column(int index) {
    return Lists.view(rows.size(), row -> rows.get(row).get(index));
  }

  /** The column of this name: exactly, else in any letter case, else whatever its punctuation. */
  public int find(String wanted) {
    List<UnaryOperator<String>> keys =
        List.of(text -> text, text -> text.toLowerCase(Locale.ROOT), Sheet::bare);
    for (UnaryOperator<String> key : keys) {
      String sought = key.apply(Row.clean(wanted));
      int[] found =
          Indices.where(
              columns.size(), i -> !sought.isEmpty() && key.apply(columns.get(i)).equals(sought));
      if (found.length > 1 && Arrays.stream(found).mapToObj(this::column).distinct().count() > 1) {
        throw new UserError(
            name
                + ": columns "
                + (found[0] + 1)
                + " and "
                + (found[1] + 1)
                + " both answer to "
                + Words.quote(wanted)
                + ". Rename one of them.");
      }
      if (found.length > 0) {
        return found[0];
      }
    }
    return -1;
  }

  /** A name's letters and digits, in lower case. */
  public static String bare(String name) {
    StringBuilder bare = new StringBuilder();
    name.codePoints()
        .filter(Character::isLetterOrDigit)
        .map(Character::toLowerCase)
        .forEach(bare::appendCodePoint);
    return bare.toString();
  }

  public UserError error(int row, int column, String problem) {
    return new UserError(
        name
            + ", "
            + places.get(row)
            + ", column "
            + Words.quote(columns.get(column))
            + ": "
            + problem);
  }

  /** This sheet without the rows that have one of these names in a cell. */
  public Sheet without(List<String> names) {
    int[] kept =
        Indices.where(
            rows.size(),
            row -> byPosition || names.isEmpty() || Collections.disjoint(rows.get(row), names));
    return kept.length == 0 ? this : keep(kept);
  }

  /** Some rows, ascending. */
  public Sheet keep(int[] kept) {
    return kept.length == rows.size()
        ? this
        : new Sheet(
            name,
            columns,
            Lists.picked(rows, kept),
            Lists.picked(places, kept),
            byPosition,
            literal,
            faults);
  }
}
