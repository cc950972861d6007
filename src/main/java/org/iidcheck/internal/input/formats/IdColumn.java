package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Vendors;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Words;

/** Finds the column that identifies a table's rows, where that is not simply the first. */
final class IdColumn {
  private static final Pattern ROW_NUMBERS =
      Pattern.compile("|x|v1|unnamed0|index|row|n|no|nr|num|number");

  private IdColumn() {}

  /** Empty unless --gene-column names one, or the first column fails where another serves. */
  static OptionalInt choose(Source source, Header header, Reading reading) {
    List<String> names = header.names();
    String asked = reading.geneColumn();
    if (asked != null) {
      return OptionalInt.of(header.require(source, asked, "--gene-column"));
    }
    Preview preview = header.preview();
    boolean rowNumbers =
        preview.countsRows(0)
            && (reading.transpose() || ROW_NUMBERS.matcher(Sheet.bare(names.get(0))).matches());
    boolean measure =
        preview.numeric(0)
            && (Vendors.is(Vendors.Role.ANNOTATION, names.get(0))
                || (!ColumnNames.identifier(names.get(0))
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
      return OptionalInt.empty();
    }
    int known = Vendors.preferred(Indices.pick(names, candidates), Vendors.Role.ID);
    int chosen =
        known >= 0 && !rowNumbers && !reading.transpose()
            ? candidates[known]
            : Arrays.stream(candidates)
                .filter(column -> ColumnNames.identifier(names.get(column)))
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
