package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.Role;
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
  static int choose(Header header, boolean sample, Reading reading) {
    List<String> names = header.names();
    String asked = reading.asked().geneColumn();
    if (asked != null) {
      return Header.require(header.source(), names, asked, "--gene-column");
    }
    Column first = header.column(0);
    Column second = header.column(1);
    // pandas and R write row numbers in front of a column of ids.
    boolean beforeIds =
        first.is(Role.ANY_ID)
            && second.is(Role.ANY_ID)
            && !second.present().allMatch(NumberParser::isNumber);
    boolean rowNumbers =
        first.countsRows() && (reading.transpose() || beforeIds || first.is(Role.ROW_NUMBER));
    boolean numbers = first.numeric() && !first.is(Role.ANY_ID);
    boolean annotation = numbers && first.describesGenes();
    // A sample's numbers are fractional or repeat, or its name is like the next.
    boolean measured =
        numbers
            && !annotation
            && (sample
                || reading.inSheet(first.name())
                || first.name().replaceAll("\\d", "").equals(second.name().replaceAll("\\d", ""))
                || first.cells().stream().anyMatch(cell -> cell.matches(".*[.,].*"))
                || first.variety() < 0.5);
    if (!rowNumbers && !annotation && !measured && first.variety() >= 0.5) {
      return 0;
    }
    int[] candidates =
        header.where(column -> column.index() > 0 && identifies(column, first, reading));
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

  private static boolean identifies(Column column, Column first, Reading reading) {
    if (column.numeric() || reading.inDesign(column.name())) {
      return false;
    } else if (!reading.transpose()) {
      return column.variety() >= 0.9;
    }
    boolean sheetPrefersFirst =
        column.cells().stream().noneMatch(reading::inSheet)
            && first.cells().stream().allMatch(reading::inSheet);
    return column.variety() >= 1 && !sheetPrefersFirst;
  }
}
