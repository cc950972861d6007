package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Indices;

/** Finds the column that identifies a table's rows. */
final class IdColumn {
  /** The table has no ids. */
  static final int NONE = -1;

  private IdColumn() {}

  /**
   * That of --gene-column; else the first, unless that fails where another serves. It does if it is
   * known to be a {@code sample}.
   */
  static int choose(Source source, Header header, boolean sample, Reading reading) {
    List<String> names = header.names();
    String asked = reading.asked().geneColumn();
    if (asked != null) {
      return Header.require(source, names, asked, "--gene-column");
    }
    Preview preview = header.preview();
    String first = names.get(0);
    // pandas and R write row numbers in front of a column of ids.
    boolean beforeIds =
        Role.ANY_ID.is(first)
            && Role.ANY_ID.is(names.get(1))
            && preview.cells(1).stream()
                .anyMatch(cell -> !NumberParser.isNumber(cell) && !NumberParser.isMissing(cell));
    boolean rowNumbers =
        preview.countsRows(0) && (reading.transpose() || beforeIds || Role.ROW_NUMBER.is(first));
    boolean numbers = preview.numeric(0) && !Role.ANY_ID.is(first);
    boolean annotation = numbers && ColumnNames.geneAnnotation(first);
    // A sample's numbers are fractional or repeat, or its name is like the next.
    boolean measured =
        numbers
            && !annotation
            && (sample
                || reading.sheetCells().contains(first)
                || first.replaceAll("\\d", "").equals(names.get(1).replaceAll("\\d", ""))
                || preview.cells(0).stream().anyMatch(cell -> cell.matches(".*[.,].*"))
                || preview.variety(0) < 0.5);
    if (!rowNumbers && !annotation && !measured && preview.variety(0) >= 0.5) {
      return 0;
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
    if (candidates.length == 0 && measured) {
      reading.decide(
          "The first column holds measurements, so the rows have no ids and were numbered.");
      return NONE;
    } else if (candidates.length == 0) {
      return rowNumbers && beforeIds ? 1 : 0;
    }
    List<String> named = Indices.pick(names, candidates);
    int known = rowNumbers || reading.transpose() ? -1 : Role.preferred(named, Role.ID);
    int chosen =
        candidates[
            known >= 0 ? known : Arrays.stream(Role.ANY_ID.among(named)).findFirst().orElse(0)];
    reading.decide(
        "Took the {} from the column '{}', as the first {}; --gene-column chooses another.",
        reading.transpose() ? "sample names" : "ids",
        names.get(chosen),
        rowNumbers ? "only numbers the rows" : "does not identify the rows");
    return chosen;
  }

  private static boolean sheetPrefersFirst(Preview preview, int column, Reading reading) {
    return reading.transpose()
        && Collections.disjoint(reading.sheetCells(), preview.cells(column))
        && reading.sheetCells().containsAll(preview.cells(0));
  }
}
