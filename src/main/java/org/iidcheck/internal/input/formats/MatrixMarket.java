package org.iidcheck.internal.input.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Rows;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;

/** A Matrix Market file, with the names of its genes and cells in two files beside it. */
final class MatrixMarket {
  private final Source source;
  private final Reading reading;

  private MatrixMarket(Source source, Reading reading) {
    this.source = source;
    this.reading = reading;
  }

  static Optional<CellMatrix> open(Source source, Reading reading) {
    return new String(source.head(32), ISO_8859_1)
            .matches("(?is)(\u00ef\u00bb\u00bf)?%%MatrixMarket.*")
        ? Optional.of(new MatrixMarket(source, reading).open())
        : Optional.empty();
  }

  private CellMatrix open() {
    MarketHeader header = MarketHeader.read(source);
    Optional<Listing> genes = listing(MarketFiles::genes);
    Optional<Listing> cells = listing(MarketFiles::cells);
    // Some tools put the cells in the rows, which the number of genes gives away.
    boolean turned =
        reading.transpose()
            || genes
                .filter(list -> !list.fits(header.rows()) && list.fits(header.columns()))
                .isPresent();
    int geneCount = turned ? header.columns() : header.rows();
    int cellCount = turned ? header.rows() : header.columns();
    Limits.requireRoom(source.name(), geneCount, 0);
    Features features =
        genes
            .map(list -> features(list.rows(geneCount, "gene", source)))
            .orElseGet(() -> numberedGenes(geneCount));
    List<String> cellIds =
        cells
            .map(list -> column(list.rows(cellCount, "cell", source), 0))
            .orElseGet(() -> unnamedCells(cellCount));
    return features.matrix(source, cellIds, new MarketEntries(source, header, turned), reading);
  }

  /** One of the two files of names. */
  private record Listing(Source source, List<Row> lines) {
    /** It may have a header. */
    boolean fits(int count) {
      return lines.size() == count
          || (lines.size() == count + 1
              && Sheet.bare(lines.get(0).cell(0))
                  .matches("x?|0|.*(gene|feature|barcode|cell|name|symbol|id|index)s?"));
    }

    List<Row> rows(int count, String noun, Source matrix) {
      if (!fits(count)) {
        throw source.error(
            "it has "
                + Words.count(lines.size(), "line")
                + ", but "
                + matrix.name()
                + " has "
                + Words.count(count, noun)
                + ". Put the file that belongs to this matrix beside it.");
      }
      return lines.subList(lines.size() - count, lines.size());
    }
  }

  /** Sought beside the path as given, and then beside the file that it links to. */
  private Optional<Listing> listing(BiFunction<String, List<String>, Optional<String>> finder) {
    try {
      return Stream.of(source.path().toAbsolutePath(), source.path().toRealPath())
          .flatMap(
              path ->
                  finder
                      .apply(
                          path.getFileName().toString(),
                          MarketFiles.list(Objects.requireNonNull(path.getParent())))
                      .map(path::resolveSibling)
                      .stream())
          .findFirst()
          .map(this::listing);
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  private Listing listing(Path path) {
    String name = path.getFileName().toString();
    Source file = new Source(path, name, source.encoding(), null, "");
    List<Row> lines = new ArrayList<>();
    try (Rows rows = new Rows(file, name.matches(".*\\.csv(\\.gz)?") ? ',' : '\t')) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        lines.add(row);
      }
    }
    return new Listing(file, lines);
  }

  private static Features features(List<Row> rows) {
    List<String> names = column(rows, 1);
    return new Features(column(rows, 0), names.contains("") ? List.of() : names, column(rows, 2));
  }

  private static List<String> column(List<Row> rows, int index) {
    return rows.stream().map(row -> row.cell(index)).toList();
  }

  private Features numberedGenes(int count) {
    reading
        .notes()
        .warn(
            "There is no features.tsv or genes.tsv beside the matrix, so its rows were numbered.");
    return new Features(Lists.view(count, row -> "row" + (row + 1)), List.of(), List.of());
  }

  private List<String> unnamedCells(int count) {
    Sheet sheet = reading.sheet();
    if (sheet == null) {
      reading
          .notes()
          .decide("There is no barcodes.tsv beside the matrix, so its columns were numbered.");
      return Lists.view(count, cell -> "column" + (cell + 1));
    }
    List<String> names =
        IntStream.range(0, sheet.columns().size())
            .mapToObj(sheet::column)
            .filter(column -> column.size() == count && new HashSet<>(column).size() == count)
            .findFirst()
            .orElseThrow(
                () ->
                    source.error(
                        "there is no barcodes.tsv beside it, and "
                            + sheet.name()
                            + " does not name its "
                            + Words.count(count, "column")
                            + " one by one. Put that file beside it."));
    reading
        .notes()
        .warn(
            "There is no barcodes.tsv beside the matrix, so the sheet's rows were taken to be its"
                + " columns, in order.");
    return names;
  }
}
