package org.iidcheck.internal.input.sheet;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Row;

/** What Illumina's sample sheets add to a plain table: sections, and names in two parts. */
final class IlluminaSheet {
  private static final Pattern DATA = Pattern.compile("(?i)\\[(\\w+_)?Data]");
  private static final Pattern SECTION = Pattern.compile("\\[\\w+]");

  /** The columns of an array's chip and of its place on it, by their bare names. */
  private static final List<List<String>> CHIP_AND_PLACE =
      List.of(
          List.of("sentrixid", "sentrixposition"),
          List.of("sentrixbarcode", "sentrixposition"),
          List.of("sentrixbarcodea", "sentrixpositiona"),
          List.of("slide", "array"));

  private IlluminaSheet() {}

  /** The header and rows of the [Data] section; none if there is no such section. */
  static List<Row> dataSection(List<Row> rows) {
    return rows.stream()
        .dropWhile(row -> !opens(row, DATA))
        .skip(1)
        .takeWhile(row -> !opens(row, SECTION))
        .toList();
  }

  private static boolean opens(Row row, Pattern section) {
    return row.cell(0).startsWith("[")
        && row.filled() == 1
        && section.matcher(row.cell(0)).matches();
  }

  /** Adds a column of names such as 204391000017_R01C01, by which arrays' files are called. */
  static Sheet withArrayNames(Sheet sheet) {
    List<String> bare = sheet.columns().stream().map(Sheet::bare).toList();
    for (List<String> pair : CHIP_AND_PLACE) {
      int chip = bare.indexOf(pair.get(0));
      int place = bare.indexOf(pair.get(1));
      if (chip >= 0 && place >= 0) {
        return new Sheet(
            sheet.name(),
            joined(sheet.columns(), chip, place),
            sheet.rows().stream().map(row -> joined(row, chip, place)).toList(),
            sheet.places(),
            sheet.byPosition());
      }
    }
    return sheet;
  }

  private static List<String> joined(List<String> cells, int chip, int place) {
    boolean both = !cells.get(chip).isEmpty() && !cells.get(place).isEmpty();
    return Stream.concat(
            cells.stream(), Stream.of(both ? cells.get(chip) + "_" + cells.get(place) : ""))
        .toList();
  }
}
