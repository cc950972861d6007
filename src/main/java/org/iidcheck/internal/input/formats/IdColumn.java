package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Words;

/** Finds the column that identifies a table's rows, where that is not simply the first. */
final class IdColumn {

  private IdColumn() {}

  /**
   * Empty unless --gene-column names one, or the first column fails where another serves, as it
   * does if it is a {@code sample}.
   */
  static OptionalInt choose(Source source, Header header, boolean sample, Reading reading) {
    List<String> names = header.names();
    String asked = reading.asked().geneColumn();
    if (asked != null) {
      return OptionalInt.of(Header.require(source, names, asked, "--gene-column"));
    }
    Preview preview = header.preview();
    // pandas and R write row numbers in front of a column of ids.
    boolean beforeIds =
        names.size() > 1
            && Role.ANY_ID.is(names.get(0))
            && Role.ANY_ID.is(names.get(1))
            && preview.cells(1).stream()
                .anyMatch(cell -> !NumberParser.isNumber(cell) && !NumberParser.isMissing(cell));
    boolean rowNumbers =
        preview.countsRows(0)
            && (reading.transpose() || beforeIds || Role.ROW_NUMBER.is(names.get(0)));
    boolean measure =
        preview.numeric(0)
            && (sample
                || (Role.ANNOTATION.is(names.get(0)) && !Role.ANY_ID.is(names.get(0)))
                || (!Role.ANY_ID.is(names.get(0))
                    && preview.cells(0).stream().anyMatch(cell -> cell.contains("."))));
    if (!rowNumbers && !measure && preview.variety(0) >= 0.5) {
      return OptionalInt.empty();
    }
    int[] candidates =
        Indices.where(
            names.size(),
            column ->
                column > 0
                    && !preview.numeric(column)
                    && preview.variety(column) >= (reading.transpose() ? 1 : 0.9)
                    && !reading.inDesign(names.get(column))
                    && !sheetPrefersFirst(preview, column, reading));
    if (candidates.length == 0) {
      return rowNumbers && beforeIds ? OptionalInt.of(1) : OptionalInt.empty();
    }
    int known = Role.preferred(Indices.pick(names, candidates), Role.ID);
    int chosen =
        known >= 0 && !rowNumbers && !reading.transpose()
            ? candidates[known]
            : Arrays.stream(candidates)
                .filter(column -> Role.ANY_ID.is(names.get(column)))
                .findFirst()
                .orElse(candidates[0]);
    reading
        .notes()
        .decide(
            "Took the "
                + (reading.transpose() ? "sample names" : "ids")
                + " from the column "
                + Words.quote(names.get(chosen))
                + ", as the first "
                + (rowNumbers ? "only numbers the rows" : "does not identify the rows")
                + "; --gene-column chooses another.");
    return OptionalInt.of(chosen);
  }

  private static boolean sheetPrefersFirst(Preview preview, int column, Reading reading) {
    return reading.transpose()
        && Collections.disjoint(reading.sheetCells(), preview.cells(column))
        && reading.sheetCells().containsAll(preview.cells(0));
  }
}
