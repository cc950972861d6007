package org.iidcheck.internal.input;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.Attached;
import org.iidcheck.internal.input.sheet.SampleNames;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.sheet.SheetJoin;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/** Ties cells to a sheet, which has a row for each cell or for each sample. */
final class SheetOfCells {
  private SheetOfCells() {}

  static Attached attach(Sheet sheet, CellMatrix cells, ImportOptions options, Notes notes) {
    if (sheet.rows() <= Limits.MOST_SAMPLES) {
      Optional<Attached> bySample =
          byOwnColumn(sheet, cells, options, notes)
              .or(() -> bySuffix(sheet.withoutComments(List.of()), cells.cellIds(), notes));
      if (bySample.isPresent()) {
        return bySample.get();
      }
    }
    return SheetJoin.attach(
        sheet, new SampleNames(cells.cellIds(), options.matrix()), options.join(), notes);
  }

  /**
   * Empty unless the matrix's file says which sample each cell is of, and the sheet names those.
   */
  private static Optional<Attached> byOwnColumn(
      Sheet sheet, CellMatrix cells, ImportOptions options, Notes notes) {
    Annotations own =
        new Annotations(
            Stream.ofNullable(cells.annotations())
                .map(table -> Attached.byPosition(table, cells.cellIds()))
                .toList());
    return options.grouping().aggregate().stream()
        .filter(own::has)
        .map(name -> own.find(name, "--aggregate"))
        .map(column -> Factor.of(column.name(), column.values()))
        .filter(samples -> names(sheet, samples))
        .max(Comparator.comparingInt(samples -> samples.levels().size()))
        .map(
            samples -> {
              SheetJoin.Asked asked =
                  new SheetJoin.Asked(
                      options.idColumn(), List.of(), options.exclusions(), List.of());
              Attached rows =
                  SheetJoin.attach(
                      sheet, new SampleNames(samples.levels(), options.matrix()), asked, notes);
              notes.decide("Matched the sheet's rows to the cells by '{}'.", samples.name());
              return new Attached(
                  rows.sheet(),
                  cell ->
                      samples.known(cell) ? rows.rows().apply(samples.codes()[cell]) : new int[0],
                  cells.cellIds());
            });
  }

  /** Whether a column, or the header, names samples, and most of them once. */
  private static boolean names(Sheet sheet, Factor samples) {
    Set<String> known = new HashSet<>(samples.levels());
    return Stream.concat(sheet.cells().stream(), Stream.of(sheet.columns()))
        .map(column -> column.stream().filter(known::contains).toList())
        .anyMatch(found -> found.size() > 1 && 2 * Set.copyOf(found).size() > found.size());
  }

  /** Cell Ranger's aggr ends each barcode with its library's row in the file that it was given. */
  private static Optional<Attached> bySuffix(Sheet sheet, List<String> barcodes, Notes notes) {
    if (Role.LIBRARY_FILE.among(sheet.columns()).length == 0
        || sheet.rows() >= barcodes.size() / 2) {
      return Optional.empty();
    }
    Factor suffixes =
        Factor.of(
            "",
            Lists.view(
                barcodes.size(),
                cell -> barcodes.get(cell).substring(barcodes.get(cell).lastIndexOf('-') + 1)));
    List<String> numbers =
        IntStream.rangeClosed(1, sheet.rows()).mapToObj(Integer::toString).toList();
    if (!Set.copyOf(numbers).equals(Set.copyOf(suffixes.levels()))) {
      throw UserError.of(
          "{}: it lists {} libraries, but the barcodes end in '{}'. Give the file as Cell Ranger's"
              + " aggr had it, or a sheet with a row for each barcode.",
          sheet.name(),
          Words.count(numbers.size()),
          suffixes.levels());
    }
    notes.decide(
        "Barcodes that end in -1 are of the sheet's first row, and so on, as in Cell Ranger's"
            + " aggr.");
    return Optional.of(
        new Attached(
            sheet, cell -> new int[] {Integer.parseInt(suffixes.label(cell)) - 1}, barcodes));
  }
}
