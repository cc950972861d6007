package org.iidcheck.internal.input;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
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
record SheetOfCells(CellMatrix cells, ImportOptions options, Notes notes) {

  Attached attach(Sheet sheet) {
    Optional<Attached> bySample =
        sheet.rows() > Limits.MOST_SAMPLES
            ? Optional.empty()
            : ownSamples(sheet)
                .map(samples -> through(samples, sheet))
                .or(() -> bySuffix(sheet.withoutComments(List.of())));
    return bySample.orElseGet(() -> join(sheet, cells.cellIds(), options.join()));
  }

  private Attached join(Sheet sheet, List<String> names, SheetJoin.Asked asked) {
    return SheetJoin.attach(sheet, new SampleNames(names, options.matrix()), asked, notes);
  }

  /**
   * Empty unless the matrix's file says which sample each cell is of, and the sheet names those.
   */
  private Optional<Factor> ownSamples(Sheet sheet) {
    Annotations own = Annotations.of(cells.cellIds(), null, cells.annotations());
    return options.grouping().aggregate().stream()
        .filter(own::has)
        .map(name -> own.find(name, "--aggregate").labels())
        .filter(samples -> names(sheet, samples))
        .max(Comparator.comparingInt(samples -> samples.levels().size()));
  }

  private Attached through(Factor samples, Sheet sheet) {
    SheetJoin.Asked asked =
        new SheetJoin.Asked(options.idColumn(), List.of(), options.exclusions(), List.of());
    Attached rows = join(sheet, samples.levels(), asked);
    notes.decide("Matched the sheet's rows to the cells by '{}'.", samples.name());
    return new Attached(
        rows.sheet(),
        cell -> samples.known(cell) ? rows.rows().apply(samples.codes()[cell]) : new int[0],
        cells.cellIds());
  }

  /** Whether a column, or the header, names samples, and most of them once. */
  private static boolean names(Sheet sheet, Factor samples) {
    Set<String> known = new HashSet<>(samples.levels());
    return Stream.concat(sheet.cells().stream(), Stream.of(sheet.columns()))
        .map(column -> column.stream().filter(known::contains).toList())
        .anyMatch(found -> found.size() > 1 && 2 * Set.copyOf(found).size() > found.size());
  }

  /** Cell Ranger's aggr ends each barcode with its library's row in the file that it was given. */
  private Optional<Attached> bySuffix(Sheet sheet) {
    List<String> barcodes = cells.cellIds();
    if (Role.LIBRARY_FILE.among(sheet.columns()).length == 0
        || sheet.rows() >= barcodes.size() / 2) {
      return Optional.empty();
    }
    IntFunction<String> suffix =
        cell -> barcodes.get(cell).substring(barcodes.get(cell).lastIndexOf('-') + 1);
    Factor suffixes = Factor.of("", Lists.view(barcodes.size(), suffix));
    List<String> numbers = Lists.each(sheet.rows(), row -> Integer.toString(row + 1));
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
