package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out the rows that a file itself marks as no genes, or as no samples. Every reader of rows
 * with annotations comes here.
 *
 * @param kept ascending
 * @param read how many rows there are, less totals and the like
 * @param symbols what the file calls each of its features besides its id; none if it does not say
 */
record MarkedRows(int[] kept, int read, List<String> symbols) {
  /** The column by which {@link Role} knows a row's own name. */
  private static final String ID = "id";

  private static final Pattern NO_SYMBOL = Pattern.compile("(?i)^(#?n/?a|-+)$");

  private static final Map<Role, String> KINDS =
      Map.of(
          Role.SUMMARY,
          "summaries",
          Role.CONTROL,
          "controls",
          Role.FLAGGED,
          "flagged",
          Role.OTHER_KIND,
          "another kind of measurement",
          Role.CONTROL_SAMPLE,
          "controls");

  /** Whether a column can mark rows. One that an option names is the user's to judge. */
  static boolean marks(String column, Reading reading) {
    return KINDS.keySet().stream().anyMatch(role -> role.is(column)) && !reading.inDesign(column);
  }

  /** The rows are features, samples, or one of each. Null stands for what they are not. */
  static MarkedRows of(
      @Nullable List<String> features,
      @Nullable List<String> samples,
      Map<String, List<String>> columns,
      Reading reading) {
    List<String> names = Objects.requireNonNull(features == null ? samples : features);
    BitSet out = new BitSet();
    mark(Role.SUMMARY, ID, names, out, row -> true, reading);
    mark(Role.SUMMARY, ID, samples == null ? List.of() : samples, out, row -> true, reading);
    int read = names.size() - out.cardinality();
    Map<String, List<String>> marks = new LinkedHashMap<>(columns);
    marks.keySet().removeIf(column -> !marks(column, reading));
    marks.put(ID, names);
    marks.forEach(
        (column, cells) -> {
          if (features != null) {
            Stream.of(Role.CONTROL, Role.FLAGGED, Role.OTHER_KIND)
                .forEach(role -> mark(role, column, cells, out, row -> true, reading));
          }
          // A control that the sheet lists, as it may a pool, is wanted.
          IntPredicate unlisted =
              row ->
                  samples != null
                      && (samples.get(row).isEmpty() || !reading.inSheet(samples.get(row)));
          mark(Role.CONTROL_SAMPLE, column, cells, out, unlisted, reading);
        });
    return new MarkedRows(
        Indices.where(names.size(), row -> !out.get(row)),
        read,
        features == null ? List.of() : symbols(features, columns));
  }

  /** A description serves only if it is one word, as in GTEx's files. */
  private static List<String> symbols(List<String> ids, Map<String, List<String>> columns) {
    Map<String, List<String>> fit = new LinkedHashMap<>(columns);
    fit.keySet().removeIf(name -> !Role.SYMBOL.is(name));
    fit.values().removeIf(cells -> cells.equals(ids) || cells.stream().allMatch(String::isEmpty));
    fit.entrySet()
        .removeIf(
            one ->
                Row.bare(one.getKey()).equals("description")
                    && one.getValue().stream().anyMatch(cell -> cell.contains(" ")));
    List<String> best =
        fit.keySet().stream()
            .min(Comparator.comparingInt(Role.SYMBOL::rank))
            .map(fit::get)
            .orElse(List.of());
    return Lists.view(best.size(), row -> NO_SYMBOL.matcher(best.get(row)).replaceFirst(""));
  }

  /** Of rows with one key, a control that is run on every plate keeps the first. */
  static int[] firstRuns(int[] rows, List<String> samples, List<?> keys, Notes notes) {
    Set<Object> seen = new HashSet<>();
    int[] later =
        Indices.filter(
            rows, row -> !seen.add(keys.get(row)) && Role.ON_EVERY_PLATE.is(samples.get(row)));
    List<String> repeated = Indices.pick(samples, later).stream().distinct().sorted().toList();
    if (!repeated.isEmpty()) {
      notes.warn(
          "Kept only the first run of controls that were run more than once: {}. To keep every run,"
              + " give each a name of its own.",
          Words.quote(repeated));
    }
    return Indices.filter(rows, row -> Arrays.binarySearch(later, row) < 0);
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
        id -> id.indexOf('_') < 0 && !id.isEmpty() && Character.isDigit(id.charAt(id.length() - 1));
    Predicate<String> test = column.equals(ID) ? plain.negate().and(marks) : marks;
    int[] marked =
        Indices.where(
            role.is(column) ? cells.size() : 0,
            row -> !out.get(row) && test.test(cells.get(row)) && free.test(row));
    // A file of nothing but antibodies is a study of antibodies.
    if (marked.length > 0 && marked.length < cells.size() - out.cardinality()) {
      Arrays.stream(marked).forEach(out::set);
      reading.decide(
          "Left out {} of '{}'{}, as {}.",
          Words.count(marked.length, "row"),
          Indices.pick(cells, marked).stream().distinct().sorted().toList(),
          column.endsWith(ID) ? "" : " in the column " + Words.quote(column),
          Objects.requireNonNull(KINDS.get(role)));
    }
  }
}
