package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out the rows that a file itself marks as no genes, or as no samples. Every reader of rows
 * with annotations comes here.
 *
 * @param kept ascending
 * @param read how many rows there are, less totals and the like
 */
record MarkedRows(int[] kept, int read) {
  /** The column by which {@link Role} knows a row's own name. */
  private static final String ID = "id";

  private static final Map<Role, String> KINDS =
      new EnumMap<>(
          Map.of(
              Role.SUMMARY, "summaries",
              Role.CONTROL, "controls",
              Role.FLAGGED, "flagged",
              Role.OTHER_KIND, "another kind of measurement",
              Role.CONTROL_SAMPLE, "controls"));

  /** Whether a column can mark rows. One that an option names is the user's to judge. */
  static boolean marks(String column, Reading reading) {
    return KINDS.keySet().stream().anyMatch(role -> role.is(column)) && !reading.inDesign(column);
  }

  /** The table's columns of text, by name. */
  static Map<String, List<String>> columnsOf(Table table) {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    Arrays.stream(table.layout().textual())
        .forEach(at -> columns.put(table.layout().header().get(at), table.column(at)));
    return columns;
  }

  /** The rows are features, samples, or one of each. Null stands for what they are not. */
  static MarkedRows of(
      @Nullable List<String> features,
      @Nullable List<String> samples,
      Map<String, List<String>> columns,
      Reading reading) {
    int rows = Objects.requireNonNull(features == null ? samples : features).size();
    BitSet out = new BitSet();
    int read = rows;
    for (Role role : KINDS.keySet()) {
      if (role == Role.SUMMARY) {
        Stream.of(features, samples)
            .filter(Objects::nonNull)
            .forEach(names -> mark(role, ID, names, out, row -> true, reading));
        read -= out.cardinality();
      } else if (role == Role.CONTROL_SAMPLE ? samples != null : features != null) {
        // A control that the sheet lists, as it may a pool, is wanted.
        IntPredicate free =
            row ->
                role != Role.CONTROL_SAMPLE
                    || !reading.sheetCells().contains(Objects.requireNonNull(samples).get(row));
        columns.keySet().stream()
            .filter(name -> role.is(name) && !reading.inDesign(name))
            .forEach(
                name ->
                    mark(
                        role, name, Objects.requireNonNull(columns.get(name)), out, free, reading));
        if (features != null && role.is(ID)) {
          mark(role, ID, features, out, free, reading);
        }
      }
    }
    return new MarkedRows(Indices.where(rows, row -> !out.get(row)), read);
  }

  private static void mark(
      Role role,
      String column,
      List<String> cells,
      BitSet out,
      IntPredicate free,
      Reading reading) {
    Predicate<String> marks = role.marks(column);
    // Most ids end in a digit and have no underscore, and so need no pattern.
    Predicate<String> plain =
        id ->
            column.equals(ID)
                && id.indexOf('_') < 0
                && !id.isEmpty()
                && Character.isDigit(id.charAt(id.length() - 1));
    int[] marked =
        Indices.where(
            cells.size(),
            row ->
                !out.get(row)
                    && !plain.test(cells.get(row))
                    && marks.test(cells.get(row))
                    && free.test(row));
    // A file of nothing but antibodies is a study of antibodies.
    if (marked.length > 0 && marked.length < cells.size() - out.cardinality()) {
      Arrays.stream(marked).forEach(out::set);
      reading
          .notes()
          .decide(
              "Left out "
                  + Words.count(marked.length, "row")
                  + " of "
                  + Words.quote(Indices.pick(cells, marked).stream().distinct().sorted().toList())
                  + (column.equals(ID) ? "" : " in the column " + Words.quote(column))
                  + ", as "
                  + KINDS.get(role)
                  + ".");
    }
  }
}
