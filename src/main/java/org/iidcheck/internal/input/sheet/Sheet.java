package org.iidcheck.internal.input.sheet;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/**
 * Annotations of samples: a sample sheet, or those that a matrix file carries itself.
 *
 * @param name what messages call it
 * @param cells column by column
 * @param places what messages call each row, such as "line 7"
 * @param byPosition whether row i describes the matrix's sample i, with no names to match
 * @param literal whether only an empty cell is missing, so that "NA" and "null" are words
 * @param faults why a column cannot be used, by its name
 */
public record Sheet(
    String name,
    List<String> columns,
    List<List<String>> cells,
    List<String> places,
    boolean byPosition,
    boolean literal,
    Map<String, String> faults) {
  /** "Na" is left alone, since it may be sodium. */
  private static final Pattern MISSING =
      Pattern.compile("NA|<NA>|(?i:#?n/a|nan|null)|#[A-Z/0]+[!?]");

  Sheet(
      String name,
      List<String> columns,
      List<List<String>> cells,
      List<String> places,
      boolean byPosition) {
    this(name, columns, cells, places, byPosition, false, Map.of());
  }

  /** Annotations that stand in the same order as the samples. */
  public static Sheet ofColumns(
      String name, Map<String, List<String>> columns, List<String> sampleIds) {
    List<String> places =
        Lists.view(sampleIds.size(), row -> "sample " + Words.quote(sampleIds.get(row)));
    return new Sheet(
        name, List.copyOf(columns.keySet()), List.copyOf(columns.values()), places, true);
  }

  public Sheet takenLiterally() {
    return new Sheet(name, columns, cells, places, byPosition, true, faults);
  }

  public Sheet withFaults(Map<String, String> messages) {
    return new Sheet(name, columns, cells, places, byPosition, literal, messages);
  }

  public List<String> column(int index) {
    return cells.get(index);
  }

  public int rows() {
    return places.size();
  }

  /** The column of this name: exactly, else in any letter case, else whatever its punctuation. */
  public int find(String wanted) {
    List<UnaryOperator<String>> keys =
        List.of(text -> text, text -> text.toLowerCase(Locale.ROOT), Row::bare);
    for (UnaryOperator<String> key : keys) {
      String sought = key.apply(Row.clean(wanted));
      int[] found =
          Indices.where(
              columns.size(), i -> !sought.isEmpty() && key.apply(columns.get(i)).equals(sought));
      if (found.length > 1 && Arrays.stream(found).mapToObj(this::column).distinct().count() > 1) {
        throw UserError.of(
            "{}: columns {} and {} both answer to '{}'. Rename one of them.",
            name,
            found[0] + 1,
            found[1] + 1,
            wanted);
      }
      if (found.length > 0) {
        return found[0];
      }
    }
    return -1;
  }

  public UserError error(int row, int column, String problem, Object... parts) {
    String place = Words.fill("{}, {}, column '{}': ", name, places.get(row), columns.get(column));
    return new UserError(place + Words.fill(problem, parts));
  }

  /** Empty for a missing value. */
  String value(String cell) {
    // The first letter spares a million cells the pattern.
    boolean suspect = !literal && !cell.isEmpty() && "Nn<#".indexOf(cell.charAt(0)) >= 0;
    return suspect && MISSING.matcher(cell).matches() ? "" : cell;
  }

  /** A row that starts with # is a comment, unless that is how one of these samples is called. */
  public Sheet withoutComments(List<String> samples) {
    List<String> first = column(0);
    int[] marked = Indices.where(byPosition ? 0 : rows(), row -> first.get(row).startsWith("#"));
    Set<String> names = marked.length == 0 ? Set.of() : new HashSet<>(samples);
    Predicate<String> comment =
        cell -> !names.contains(cell) && (Row.isComment(cell) || names.contains(cell.substring(1)));
    int[] comments = Indices.filter(marked, row -> comment.test(first.get(row)));
    return comments.length == rows() ? this : keep(Indices.without(rows(), comments));
  }

  /** Of a sheet that has a column for each sample. */
  Sheet turned() {
    int n = columns.size() - 1;
    return new Sheet(
        name,
        Lists.join(List.of(columns.get(0)), column(0)),
        Lists.view(
            rows() + 1,
            k -> Lists.view(n, j -> k == 0 ? columns.get(j + 1) : column(j + 1).get(k - 1))),
        Lists.view(n, j -> "sample " + Words.quote(columns.get(j + 1))),
        false);
  }

  /** Some rows, ascending. */
  public Sheet keep(int[] kept) {
    if (kept.length == rows()) {
      return this;
    }
    List<List<String>> fewer = cells.stream().map(column -> Lists.picked(column, kept)).toList();
    return new Sheet(name, columns, fewer, Lists.picked(places, kept), byPosition, literal, faults);
  }
}
