package org.iidcheck.internal.input.formats;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
record MatrixMarket(Source source, Reading reading) {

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
                        || list.columns().get(1).stream().allMatch(String::isEmpty));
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
            .map(list -> Lists.view(3, index -> list.column(index, geneCount, "gene", source)))
            .map(own -> Features.of(own.get(0), own.get(1), own.get(2)))
            .orElseGet(() -> numberedGenes(geneCount));
    List<String> cellIds =
        cells
            .map(list -> list.column(0, cellCount, "cell", source))
            .orElseGet(() -> unnamedCells(cellCount));
    return features.matrix(
        source,
        cellIds,
        null,
        (entries, workers) -> new MarketEntries(source, header, turned, entries).read(workers),
        CellMatrix.NO_ADVICE,
        reading);
  }

  /** One of the two files of names, by its columns. It may have a header. */
  private record Listing(Source source, List<List<String>> columns) {
    boolean fits(int count) {
      List<String> first = columns.get(0);
      return first.size() == count
          || (first.size() == count + 1
              && Row.bare(first.get(0))
                  .matches("x?|0|.*(gene|feature|barcode|cell|name|symbol|id|index)s?"));
    }

    List<String> column(int index, int count, String noun, Source matrix) {
      int lines = columns.get(0).size();
      if (!fits(count)) {
        throw source.error(
            "it has {}, but {} has {}. Put the file that belongs to this matrix beside it.",
            Words.count(lines, "line"),
            matrix.name(),
            Words.count(count, noun));
      }
      return columns.get(index).subList(lines - count, lines);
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
    List<List<String>> columns = Stream.generate(Lists::packed).limit(4).toList();
    try (Rows rows = new Rows(file, file.name().matches("(?i).*\\.csv(\\.gz)?") ? ',' : '\t')) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        for (int column = 0; column < columns.size(); column++) {
          columns.get(column).add(row.cell(column));
        }
      }
    }
    // R and pandas write a header that starts with an empty cell, and row numbers below that.
    boolean numbered =
        columns.get(0).size() > 1
            && columns.get(0).get(0).isEmpty()
            && columns.get(0).get(1).matches("[01]");
    return Optional.of(new Listing(file, columns.subList(numbered ? 1 : 0, columns.size())));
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
        sheet.cells().stream()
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
