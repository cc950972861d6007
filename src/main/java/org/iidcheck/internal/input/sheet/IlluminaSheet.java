package org.iidcheck.internal.input.sheet;

import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Row;

/** Illumina's sample sheets name an array in two parts. */
final class IlluminaSheet {

  /** The columns of an array's chip and of its place on it, by their bare names. */
  private static final List<List<String>> CHIP_AND_PLACE =
      List.of(
          List.of("sentrixid", "sentrixposition"),
          List.of("sentrixbarcode", "sentrixposition"),
          List.of("sentrixbarcodea", "sentrixpositiona"),
          List.of("slide", "array"));

  private IlluminaSheet() {}

  /** Adds a column of names such as 204391000017_R01C01, by which arrays' files are called. */
  static Sheet withArrayNames(Sheet sheet) {
    List<String> bare = sheet.columns().stream().map(Row::bare).toList();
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
