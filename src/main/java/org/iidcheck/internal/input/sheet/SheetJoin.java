package org.iidcheck.internal.input.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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
    List<NameMatcher> candidates =
        Arrays.stream(columns())
            .mapToObj(column -> new NameMatcher(sheet, column, needed, samples))
            .toList();
    NameMatcher best =
        Collections.max(
            candidates,
            Comparator.comparingInt(NameMatcher::matched)
                .thenComparing(candidate -> Role.SAMPLE_NAME.is(candidate.title))
                .thenComparingInt(candidate -> candidate.exact));
    if (!best.complete()) {
      if (sheet.rows() > Limits.MOST_SAMPLES
          || 2 * new NameMatcher(sheet.turned(), 0, row -> true, samples).matched()
              <= Math.max(sheet.columns().size(), 2 * best.matched())) {
        throw unmatched(best, candidates);
      }
      notes.decide("The sheet has a column for each sample, so it was read sideways.");
      return new SheetJoin(sheet.turned(), samples, asked).attach(notes);
    }
    for (NameMatcher other : candidates) {
      boolean rival = other.complete() && other.matched() == best.matched();
      if (rival
          && (!usual(sheet, best.column) || Role.SAMPLE_NAME.is(other.title))
          && !Arrays.equals(other.sampleOf, best.sampleOf)) {
        throw UserError.of(
            "{}: columns '{}' and '{}' both hold the matrix's sample names, in different orders."
                + " Choose one with --id-column.",
            sheet.name(),
            best.title,
            other.title);
      }
    }
    for (int row = 0; row < sheet.rows(); row++) {
      if (best.sampleOf[row] < 0 && needed.test(row)) {
        throw sheet.error(
            row, best.column, "the sample's name is empty. Fill it in, or delete the row.");
      }
    }
    if (asked.idColumn() == null && !usual(sheet, best.column)) {
      notes.decide("Took the sample names from the sheet's column '{}'.", best.title);
    }
    best.reports.forEach(notes::decide);
    List<String> left = best.unmatchedInMatrix();
    if (!left.isEmpty()) {
      notes.decide(
          "Left out {} of the matrix that the sheet does not list: {}.",
          Words.count(left.size(), "column"),
          Words.list(left.stream().map(Notes::withoutFolders).toList()));
    }
    return best.attach(sheet);
  }

  /** Those that may hold the names. */
  private int[] columns() {
    String idColumn = asked.idColumn();
    if (idColumn != null) {
      // The name is sought, and refused, as that of any other option.
      Attached unjoined = new Attached(sheet, sample -> new int[0], List.of());
      return new int[] {
        Annotations.of(List.of(), unjoined, null).find(idColumn, "--id-column").index()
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
    int probed = Math.min(ROWS_PROBED, sheet.rows());
    List<Set<String>> first =
        Lists.view(columns.length, k -> new HashSet<>(sheet.column(columns[k]).subList(0, probed)));
    long[] found =
        first.stream()
            .mapToLong(own -> own.stream().filter(name -> samples.place(name) >= 0).count())
            .toArray();
    long most = Arrays.stream(found).max().orElseThrow();
    int varied = first.indexOf(Collections.max(first, Comparator.comparingInt(Set::size)));
    IntPredicate likely =
        k -> k == varied || (sheet.rows() <= Limits.MOST_SAMPLES && usual(sheet, columns[k]));
    return Indices.pick(
        columns, Indices.where(found.length, most > 1 ? k -> found[k] == most : likely));
  }

  /** R leaves the column of names without one. */
  private static boolean usual(Sheet sheet, int column) {
    return Row.bare(sheet.columns().get(column)).isEmpty()
        || Role.SAMPLE_NAME.is(sheet.columns().get(column));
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
    IntPredicate worded = column -> !NumberParser.isNumber(sheet.column(column).get(0));
    return IntStream.range(0, sheet.columns().size())
        .filter(column -> column == 0 || usual(sheet, column) || worded.test(column))
        .mapToLong(at -> sheet.column(at).stream().distinct().filter(known::contains).count())
        .max()
        .orElse(0);
  }

  private UserError unmatched(NameMatcher best, List<NameMatcher> candidates) {

    List<String> free = best.unmatchedInMatrix();
    // With no match at all, the column meant is the one whose first name comes near.
    Function<NameMatcher, Boolean> near =
        one -> one.lost().stream().limit(3).anyMatch(name -> Words.nearest(name, free).isPresent());
    Comparator<NameMatcher> likely =
        Comparator.comparing(near).thenComparing(one -> usual(sheet, one.column));
    NameMatcher meant = best.matched() > 0 ? best : Collections.max(candidates, likely);
    List<String> lost = meant.lost();
    if (lost.isEmpty()) {
      return UserError.of(
          "{}: it lists only {} in column '{}'. List every sample that is to be checked.",
          sheet.name(),
          Words.count(meant.matched(), "sample"),
          meant.title);
    }
    List<String> shown = new ArrayList<>();
    for (String name : lost) {
      Optional<String> nearest = shown.size() < 10 ? Words.nearest(name, free) : Optional.empty();
      shown.add(
          Words.quote(name) + nearest.map(one -> Words.fill(" (nearest: '{}')", one)).orElse(""));
    }
    List<String> others =
        candidates.stream()
            .filter(candidate -> 2 * candidate.lost().size() > sheet.rows())
            .map(candidate -> candidate.title)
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
        meant.title,
        Words.list(shown),
        free.isEmpty() ? "none" : Words.quote(free),
        best.matched() == 0 && others.size() > 1
            ? ", or choose the column of names with --id-column, from " + Words.quote(others) + "."
            : ".",
        SpreadsheetDamage.roundingHint(sheet));
  }
}
