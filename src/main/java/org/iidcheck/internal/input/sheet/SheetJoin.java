package org.iidcheck.internal.input.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Finds the sheet's column of sample names, and ties its rows to the matrix's samples. */
public final class SheetJoin {
  private static final Set<String> USUAL_NAMES =
      Set.of("sample", "samples", "sampleid", "samplename", "id", "name", "");

  private static final int ROWS_PROBED = 100;

  private final Sheet sheet;
  private final List<String> geneIds;
  private final List<String> sampleIds;

  /** One column's names, and how they match. */
  private record Candidate(int column, List<String> names, NameMatcher matcher) {
    boolean complete() {
      return matcher.matched() == names.size() && names.size() > 1;
    }
  }

  public SheetJoin(Sheet sheet, List<String> geneIds, List<String> sampleIds) {
    this.sheet = sheet;
    this.geneIds = geneIds;
    this.sampleIds = sampleIds;
  }

  /** Design columns are no candidates: run numbers could pass for numeric sample names. */
  public Attached attach(
      @Nullable String idColumn, List<String> designColumns, boolean transposed, Notes notes) {
    if (sheet.byPosition()) {
      return Attached.byPosition(sheet, sampleIds);
    }
    List<Integer> design = designColumns.stream().map(sheet::find).toList();
    List<Candidate> candidates = new ArrayList<>();
    int asked = idColumn == null ? -1 : sheet.find(idColumn);
    if (idColumn != null && asked < 0) {
      throw new UserError(
          sheet.name()
              + " has no column "
              + Words.quote(idColumn)
              + " for --id-column. Its columns are "
              + Words.quote(sheet.columns())
              + ".");
    }
    int[] columns =
        Indices.where(
            sheet.columns().size(),
            column ->
                asked >= 0
                    ? column == asked
                    : column == 0 || usual(column) || !design.contains(column));
    for (int column : sheet.rows().size() > Limits.MOST_SAMPLES ? promising(columns) : columns) {
      candidates.add(candidate(column, sampleIds));
    }
    Candidate best =
        Collections.max(
            candidates,
            Comparator.<Candidate>comparingInt(candidate -> candidate.matcher().matched())
                .thenComparing(
                    candidate ->
                        usual(candidate.column())
                            && !sheet.columns().get(candidate.column()).isEmpty())
                .thenComparingInt(candidate -> candidate.matcher().exact()));
    if (!best.complete()) {
      throw unmatched(best, candidates, transposed);
    }
    Attached attached = attach(best);
    for (Candidate other : candidates) {
      boolean rival =
          other.complete()
              && other.matcher().matched() == best.matcher().matched()
              && !attach(other).rows().equals(attached.rows());
      if (rival
          && (!usual(best.column())
              || (usual(other.column()) && !sheet.columns().get(other.column()).isEmpty()))) {
        throw new UserError(
            sheet.name()
                + ": columns "
                + Words.quote(name(best))
                + " and "
                + Words.quote(name(other))
                + " both hold the matrix's sample names, in different orders. Choose one with"
                + " --id-column.");
      }
    }
    List<String> cells = sheet.column(best.column());
    if (cells.contains("")) {
      throw sheet.error(
          cells.indexOf(""),
          best.column(),
          "the sample's name is empty. Fill it in, or delete the row.");
    }
    if (idColumn == null && !usual(best.column())) {
      notes.decide(
          "Took the sample names from the sheet's column " + Words.quote(name(best)) + ".");
    }
    best.matcher().reports().forEach(notes::decide);
    List<String> left = best.matcher().unmatchedInMatrix();
    if (!left.isEmpty()) {
      notes.decide(
          "Left out "
              + Words.count(left.size(), "column")
              + " of the matrix that the sheet does not list: "
              + Words.list(left.stream().map(Notes::withoutFolders).toList())
              + ".");
    }
    return attached;
  }

  /**
   * Of a sheet of cells, the columns whose first rows are names of the matrix or else the first
   * column in which they all differ. To match every other column loosely would take minutes.
   */
  private int[] promising(int[] columns) {
    Set<String> names = new HashSet<>(sampleIds);
    IntFunction<Set<String>> first =
        column -> new HashSet<>(sheet.column(column).subList(0, ROWS_PROBED));
    int[] varied =
        Arrays.stream(columns)
            .filter(column -> first.apply(column).size() == ROWS_PROBED)
            .toArray();
    int[] exact =
        Arrays.stream(varied).filter(column -> names.containsAll(first.apply(column))).toArray();
    return exact.length > 0 ? exact : Arrays.copyOf(varied.length > 0 ? varied : columns, 1);
  }

  private boolean usual(int column) {
    return USUAL_NAMES.contains(Sheet.bare(sheet.columns().get(column)));
  }

  private String name(Candidate candidate) {
    return sheet.columns().get(candidate.column());
  }

  private Candidate candidate(int column, List<String> matrixNames) {
    List<String> names =
        sheet.column(column).stream().filter(name -> !name.isEmpty()).distinct().toList();
    return new Candidate(column, names, new NameMatcher(names, matrixNames));
  }

  private Attached attach(Candidate candidate) {
    Map<String, Integer> sampleOf = new HashMap<>();
    List<String> ids = new ArrayList<>(sampleIds);
    for (int i = 0; i < candidate.names().size(); i++) {
      sampleOf.put(candidate.names().get(i), candidate.matcher().sampleOf(i));
      ids.set(candidate.matcher().sampleOf(i), candidate.names().get(i));
    }
    List<List<Integer>> rows =
        Stream.<List<Integer>>generate(ArrayList::new).limit(ids.size()).toList();
    for (int row = 0; row < sheet.rows().size(); row++) {
      Integer sample = sampleOf.get(sheet.rows().get(row).get(candidate.column()));
      if (sample != null) {
        rows.get(sample).add(row);
      }
    }
    return new Attached(sheet, rows, ids);
  }

  /** Refuses a matrix whose row names are the sheet's samples. */
  public static void refuseIfTransposed(
      Sheet sheet, List<String> rowNames, List<String> columnNames, boolean transposed) {
    if (!sheet.byPosition()
        && mostFound(sheet, columnNames) < 2
        && 2 * mostFound(sheet, rowNames) > sheet.rows().size()
        && rowNames.size() <= Limits.MOST_SAMPLES) {
      throw new UserError(
          sheet.name()
              + ": its samples are the names of the matrix's "
              + (transposed
                  ? "columns, not its rows. Leave out --transpose."
                  : "rows, so the matrix is transposed. Add --transpose."));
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
                    || USUAL_NAMES.contains(Sheet.bare(sheet.columns().get(column)))
                    || !NumberParser.isNumber(sheet.column(column).get(0)))
        .mapToLong(
            column -> sheet.column(column).stream().distinct().filter(known::contains).count())
        .max()
        .orElse(0);
  }

  private UserError unmatched(Candidate best, List<Candidate> candidates, boolean transposed) {
    refuseIfTransposed(sheet, geneIds, sampleIds, transposed);
    List<String> free =
        best.matcher().matched() > 0 ? best.matcher().unmatchedInMatrix() : sampleIds;
    // With no match at all, the column meant is the one whose names come nearest.
    Candidate meant =
        best.matcher().matched() > 0
            ? best
            : Collections.max(
                candidates,
                Comparator.<Candidate>comparingLong(
                        candidate ->
                            candidate.names().stream()
                                .limit(10)
                                .filter(name -> Words.nearest(name, free).isPresent())
                                .count())
                    .thenComparing(candidate -> usual(candidate.column())));
    List<String> lost = meant.matcher().unmatchedInSheet();
    if (lost.isEmpty()) {
      return new UserError(
          sheet.name()
              + ": it lists only "
              + Words.count(meant.names().size(), "sample")
              + " in column "
              + Words.quote(name(meant))
              + ". List every sample that is to be checked.");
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
            .filter(candidate -> 2 * candidate.names().size() > sheet.rows().size())
            .map(this::name)
            .toList();
    return new UserError(
        sheet.name()
            + ": "
            + Words.count(lost.size(), "name")
            + " in column "
            + Words.quote(name(meant))
            + " match no sample of the matrix.\n  Only in the sheet: "
            + Words.list(shown)
            + "\n  Only in the matrix: "
            + (free.isEmpty() ? "none" : Words.quote(free))
            + "\n  Correct the names or delete those rows"
            + (best.matcher().matched() == 0 && others.size() > 1
                ? ", or choose the column of names with --id-column, from "
                    + Words.quote(others)
                    + "."
                : ".")
            + SpreadsheetDamage.roundingHint(sheet));
  }
}
