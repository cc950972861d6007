package org.iidcheck.internal.input;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.Attached;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.sheet.SheetJoin;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;

/**
 * A sheet with a row for each sample, beside a file that itself says which sample each cell is of.
 */
final class SheetOfSamples {
  private SheetOfSamples() {}

  /** Ties each cell to its sample's row. Empty if the sheet is one of cells. */
  static Optional<Attached> attach(
      Sheet sheet, CellMatrix cells, ImportOptions options, Notes notes) {
    Sheet own = cells.annotations();
    if (own == null || sheet.rows().size() > Limits.MOST_SAMPLES) {
      return Optional.empty();
    }
    Annotations ofCells = new Annotations(List.of(Attached.byPosition(own, cells.cellIds())));
    return options.grouping().aggregate().stream()
        .filter(ofCells::has)
        .map(name -> ofCells.find(name, "--aggregate"))
        .map(column -> Factor.of(column.name(), column.values()))
        .filter(samples -> names(sheet, samples))
        .max(Comparator.comparingInt(samples -> samples.levels().size()))
        .map(
            samples -> {
              Attached rows =
                  new SheetJoin(sheet, cells.geneIds(), samples.levels())
                      .attach(options.idColumn(), List.of(), false, notes);
              notes.decide(
                  "Matched the sheet's rows to the cells by " + Words.quote(samples.name()) + ".");
              return new Attached(
                  sheet,
                  Lists.view(
                      samples.codes().length,
                      cell ->
                          samples.known(cell) ? rows.rows().get(samples.codes()[cell]) : List.of()),
                  cells.cellIds());
            });
  }

  /** Whether some column gives most rows a sample of their own. */
  private static boolean names(Sheet sheet, Factor samples) {
    Set<String> known = new HashSet<>(samples.levels());
    return IntStream.range(0, sheet.columns().size())
        .anyMatch(
            column ->
                2 * sheet.column(column).stream().distinct().filter(known::contains).count()
                    > sheet.rows().size());
  }
}
