package org.iidcheck.internal.input.formats;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Encodings;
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
    return MarketFiles.of(source).map(new MatrixMarket(source, reading)::open);
  }

  private CellMatrix open(MarketFiles files) {
    reading.asked().allow(source, "a Matrix Market file", "--transpose", "--gene-column");
    MarketHeader header = MarketHeader.read(source);
    Optional<Listing> genes = listing(files.genes());
    // A table that is called "cells" may be a sheet, in any order.
    Optional<Listing> cells =
        listing(files.cells())
            .filter(
                list ->
                    MarketFiles.ofBarcodes(list.source().name())
                        || list.lines().stream().allMatch(row -> row.width() == 1));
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
    return features.matrix(
        source,
        cellIds,
        null,
        (entries, workers) -> new MarketEntries(source, header, turned, entries).read(workers),
        CellMatrix.NO_ADVICE,
        reading);
  }

  /** One of the two files of names. */
  private record Listing(Source source, List<Row> lines) {
    /** It may have a header. */
    boolean fits(int count) {
      return lines.size() == count
          || (lines.size() == count + 1
              && Row.bare(lines.get(0).cell(0))
                  .matches("x?|0|.*(gene|feature|barcode|cell|name|symbol|id|index)s?"));
    }

    List<Row> rows(int count, String noun, Source matrix) {
      if (!fits(count)) {
        throw source.error(
            "it has {}, but {} has {}. Put the file that belongs to this matrix beside it.",
            Words.count(lines.size(), "line"),
            matrix.name(),
            Words.count(count, noun));
      }
      return lines.subList(lines.size() - count, lines.size());
    }
  }

  private Optional<Listing> listing(List<Path> candidates) {
    List<String> names = candidates.stream().map(path -> path.getFileName().toString()).toList();
    if (names.size() > 1) {
      throw source.error(
          "'{}' lie beside it, and none is named like it. Put it in a folder of its own, with its"
              + " features and barcodes.",
          names);
    } else if (names.isEmpty()) {
      return Optional.empty();
    }
    Source file =
        Encodings.narrowed(
            new Source(candidates.get(0), names.get(0), source.encoding(), null, ""),
            reading.temporary());
    List<Row> lines =
        Rows.read(file, file.name().matches("(?i).*\\.csv(\\.gz)?") ? ',' : '\t', Stream::toList);
    // R and pandas write a header, and row numbers in front.
    boolean numbered =
        lines.size() > 2
            && lines.get(1).width() > 1
            && new Preview(lines.subList(1, lines.size())).countsRows(0);
    List<Row> plain =
        lines.stream()
            .map(
                row -> numbered ? new Row(row.line(), row.cells().subList(1, row.width()), 0) : row)
            .toList();
    return Optional.of(new Listing(file, plain));
  }

  private static Features features(List<Row> rows) {
    return Features.of(column(rows, 0), column(rows, 1), column(rows, 2));
  }

  private static List<String> column(List<Row> rows, int index) {
    return rows.stream().map(row -> row.cell(index)).toList();
  }

  private Features numberedGenes(int count) {
    reading.warn(
        "There is no features.tsv or genes.tsv beside the matrix, so its rows were numbered.");
    return new Features(Lists.view(count, row -> "row" + (row + 1)), Map.of());
  }

  private List<String> unnamedCells(int count) {
    Sheet given = reading.sheet();
    if (given == null) {
      reading.decide("There is no barcodes.tsv beside the matrix, so its columns were numbered.");
      return Lists.view(count, cell -> "column" + (cell + 1));
    }
    Sheet sheet = given.withoutComments(List.of());
    List<String> names =
        IntStream.range(0, sheet.columns().size())
            .mapToObj(sheet::column)
            .filter(column -> column.size() == count && new HashSet<>(column).size() == count)
            .findFirst()
            .orElseThrow(
                () ->
                    source.error(
                        "there is no barcodes.tsv beside it, and {} does not name its {} one by"
                            + " one. Put that file beside it.",
                        sheet.name(),
                        Words.count(count, "column")));
    reading.warn(
        "There is no barcodes.tsv beside the matrix, so the sheet's rows were taken to be its"
            + " columns, in order.");
    return names;
  }
}
