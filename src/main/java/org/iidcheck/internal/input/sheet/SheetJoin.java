package org.iidcheck.internal.input.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Finds the sheet's column of sample names, and ties its rows to the matrix's samples. */
public final class SheetJoin {
  private static final int ROWS_PROBED = 100;
  private static final int MOST_COLUMNS_TRIED = 200;

  /**
   * What the options say of the join.
   *
   * @param design columns that are no candidates: run numbers could pass for numeric sample names
   * @param exclusions rows that meet one need no sample in the matrix, nor do the {@code dropped}
   */
  public record Asked(
      @Nullable String idColumn,
      List<String> design,
      List<String> exclusions,
      List<String> dropped) {}

  private final Sheet sheet;

  private final SampleNames samples;
  private final Asked asked;
  private final IntPredicate needed;

  private record Candidate(int column, NameMatcher matcher) {}

  private SheetJoin(Sheet sheet, SampleNames samples, Asked asked) {
    this.sheet = sheet;

    this.samples = samples;
    this.asked = asked;
    IntPredicate dropped =
        row ->
            !asked.dropped().isEmpty()
                && sheet.cells().stream()
                    .anyMatch(column -> asked.dropped().contains(column.get(row)));
    this.needed =
        asked.exclusions().stream()
            .map(one -> Annotations.rowsMeeting(sheet, one))
            .reduce(dropped, IntPredicate::or)
            .negate();
  }

  public static Attached attach(Sheet given, SampleNames samples, Asked asked, Notes notes) {
    if (given.byPosition()) {
      return Attached.byPosition(given, samples.ids);
    }
    Sheet sheet = given.withoutComments(samples.ids);
    if (sheet.rows() < given.rows()) {
      notes.decide(
          "Passed over {} of the sheet starting with #.",
          Words.count(given.rows() - sheet.rows(), "line"));
    }
    return new SheetJoin(sheet, samples, asked).attach(notes);
  }

  private Attached attach(Notes notes) {
    List<Candidate> candidates =
        Arrays.stream(columns())
            .mapToObj(
                column ->
                    new Candidate(column, new NameMatcher(sheet.column(column), needed, samples)))
            .toList();
    Candidate best =
        Collections.max(
            candidates,
            Comparator.<Candidate>comparingInt(candidate -> candidate.matcher().matched())
                .thenComparing(candidate -> Role.SAMPLE_NAME.is(name(candidate)))
                .thenComparingInt(candidate -> candidate.matcher().exact));
    if (!best.matcher().complete()) {
      if (sheet.rows() > Limits.MOST_SAMPLES
          || 2 * new NameMatcher(sheet.columns(), cell -> true, samples).matched()
              <= Math.max(sheet.columns().size(), 2 * best.matcher().matched())) {
        throw unmatched(best, candidates);
      }
      notes.decide("The sheet has a column for each sample, so it was read sideways.");
      return new SheetJoin(sheet.turned(), samples, asked).attach(notes);
    }
    for (Candidate other : candidates) {
      boolean rival =
          other.matcher().complete() && other.matcher().matched() == best.matcher().matched();
      if (rival
          && (!usual(sheet, best.column()) || Role.SAMPLE_NAME.is(name(other)))
          && !Arrays.equals(other.matcher().sampleOf, best.matcher().sampleOf)) {
        throw UserError.of(
            "{}: columns '{}' and '{}' both hold the matrix's sample names, in different orders."
                + " Choose one with --id-column.",
            sheet.name(),
            name(best),
            name(other));
      }
    }
    for (int row = 0; row < sheet.rows(); row++) {
      if (best.matcher().sampleOf[row] < 0 && needed.test(row)) {
        throw sheet.error(
            row, best.column(), "the sample's name is empty. Fill it in, or delete the row.");
      }
    }
    if (asked.idColumn() == null && !usual(sheet, best.column())) {
      notes.decide("Took the sample names from the sheet's column '{}'.", name(best));
    }
    best.matcher().reports.forEach(notes::decide);
    List<String> left = best.matcher().unmatchedInMatrix();
    if (!left.isEmpty()) {
      notes.decide(
          "Left out {} of the matrix that the sheet does not list: {}.",
          Words.count(left.size(), "column"),
          Words.list(left.stream().map(Notes::withoutFolders).toList()));
    }
    return best.matcher().attach(sheet);
  }

  /** Those that may hold the names. */
  private int[] columns() {
    String idColumn = asked.idColumn();
    if (idColumn != null) {
      return new int[] {
        new Annotations(List.of(new Attached(sheet, sample -> new int[0], List.of())))
            .find(idColumn, "--id-column")
            .index()
      };
    }
    List<Integer> design = asked.design().stream().map(sheet::find).toList();
    int[] columns =
        Indices.where(
            sheet.columns().size(),
            column -> column == 0 || usual(sheet, column) || !design.contains(column));
    if (sheet.rows() <= Limits.MOST_SAMPLES && columns.length <= MOST_COLUMNS_TRIED) {
      return columns;
    }
    // To match every column of a large sheet loosely would take minutes, so its first rows decide.
    List<Set<String>> first =
        Lists.view(
            columns.length,
            k ->
                new HashSet<>(
                    sheet.column(columns[k]).subList(0, Math.min(ROWS_PROBED, sheet.rows()))));
    long[] found =
        first.stream()
            .mapToLong(own -> own.stream().filter(name -> samples.place(name) >= 0).count())
            .toArray();
    long most = Arrays.stream(found).max().orElseThrow();
    int varied = first.indexOf(Collections.max(first, Comparator.comparingInt(Set::size)));
    return Indices.pick(
        columns,
        Indices.where(
            found.length,
            k ->
                most > 1
                    ? found[k] == most
                    : k == varied
                        || (sheet.rows() <= Limits.MOST_SAMPLES && usual(sheet, columns[k]))));
  }

  /** R leaves the column of names without one. */
  private static boolean usual(Sheet sheet, int column) {
    return Row.bare(sheet.columns().get(column)).isEmpty()
        || Role.SAMPLE_NAME.is(sheet.columns().get(column));
  }

  private String name(Candidate candidate) {
    return sheet.columns().get(candidate.column());
  }

  /** Refuses a matrix whose row names are the sheet's samples. */
  public static void refuseIfTransposed(
      Sheet sheet, List<String> rowNames, List<String> columnNames, boolean transposed) {
    if (!sheet.byPosition()
        && mostFound(sheet, columnNames) < 2
        && 2 * mostFound(sheet, rowNames) > sheet.rows()
        && rowNames.size() <= Limits.MOST_SAMPLES) {
      throw UserError.of(
          "{}: its samples are the names of the matrix's {}",
          sheet.name(),
          transposed
              ? "columns, not its rows. Leave out --transpose."
              : "rows, so the matrix is transposed. Add --transpose.");
    }
  }

  /**
   * How many of the names the best column holds. Small whole numbers match by chance, and do not
   * count.
   */
  private static long mostFound(Sheet sheet, List<String> names) {
    Set<String> known = new HashSet<>(names);
    return IntStream.range(0, sheet.columns().size())
        .filter(
            column ->
                column == 0
                    || usual(sheet, column)
                    || !NumberParser.isNumber(sheet.column(column).get(0)))
        .mapToLong(
            column -> sheet.column(column).stream().distinct().filter(known::contains).count())
        .max()
        .orElse(0);
  }

  private UserError unmatched(Candidate best, List<Candidate> candidates) {

    List<String> free = best.matcher().unmatchedInMatrix();
    // With no match at all, the column meant is the one whose first name comes near.
    Comparator<Candidate> likely =
        Comparator.comparing(
                (Candidate one) ->
                    one.matcher().lost().stream()
                        .limit(3)
                        .anyMatch(name -> Words.nearest(name, free).isPresent()))
            .thenComparing(one -> usual(sheet, one.column()));
    Candidate meant = best.matcher().matched() > 0 ? best : Collections.max(candidates, likely);
    List<String> lost = meant.matcher().lost();
    if (lost.isEmpty()) {
      return UserError.of(
          "{}: it lists only {} in column '{}'. List every sample that is to be checked.",
          sheet.name(),
          Words.count(meant.matcher().matched(), "sample"),
          name(meant));
    }
    List<String> shown = new ArrayList<>();
    for (String name : lost) {
      Optional<String> nearest = shown.size() < 10 ? Words.nearest(name, free) : Optional.empty();
      shown.add(
          Words.quote(name)
              + nearest.map(near -> " (nearest: " + Words.quote(near) + ")").orElse(""));
    }
    List<String> others =
        candidates.stream()
            .filter(candidate -> 2 * candidate.matcher().lost().size() > sheet.rows())
            .map(this::name)
            .toList();
    return UserError.of(
        """
        {}: {} in column '{}' match no sample of the matrix.
          Only in the sheet: {}
          Only in the matrix: {}
          Correct the names, or leave those rows out with --exclude{}{}\
        """,
        sheet.name(),
        Words.count(lost.size(), "name"),
        name(meant),
        Words.list(shown),
        free.isEmpty() ? "none" : Words.quote(free),
        best.matcher().matched() == 0 && others.size() > 1
            ? ", or choose the column of names with --id-column, from " + Words.quote(others) + "."
            : ".",
        SpreadsheetDamage.roundingHint(sheet));
  }
}
