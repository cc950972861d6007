package org.iidcheck.internal.input.sheet;

import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Role;

/** Illumina's sample sheets name an array in two parts. */
final class IlluminaSheet {
  private IlluminaSheet() {}

  /** Adds a column of names such as 204391000017_R01C01, by which arrays' files are called. */
  static Sheet withArrayNames(Sheet sheet) {
    int chip = Role.preferred(sheet.columns(), Role.CHIP);
    int place = Role.preferred(sheet.columns(), Role.PLACE_ON_CHIP);
    return chip < 0 || place < 0
        ? sheet
        : new Sheet(
            sheet.name(),
            joined(sheet.columns(), chip, place),
            sheet.rows().stream().map(row -> joined(row, chip, place)).toList(),
            sheet.places(),
            false);
  }

  private static List<String> joined(List<String> cells, int chip, int place) {
    boolean both = !cells.get(chip).isEmpty() && !cells.get(place).isEmpty();
    return Stream.concat(
            cells.stream(), Stream.of(both ? cells.get(chip) + "_" + cells.get(place) : ""))
        .toList();
  }
}
