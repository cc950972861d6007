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
import org.jspecify.annotations.Nullable;

/** A Matrix Market file, with the names of its genes and cells in two files beside it. */
record MatrixMarket(Source source, Reading reading) {

  static Optional<CellMatrix> open(Source source, Reading reading) {
    return MarketFiles.of(source).map(new MatrixMarket(source, reading)::open);
  }

  private CellMatrix open(MarketFiles files) {
    reading.asked().allow(source, "a Matrix Market file", "--transpose", "--gene-column");
    MarketValues values = MarketValues.of(source);
    Listing genes = listing(files.genes());
    Listing cells = listing(files.cells());
    // Some tools put the cells in the rows, which the number of genes gives away.
    boolean turned =
        reading.transpose()
            || (genes != null && !genes.fits(values.rows()) && genes.fits(values.columns()));
    int geneCount = turned ? values.columns() : values.rows();
    int cellCount = turned ? values.rows() : values.columns();
    Limits.requireRoom(source.name(), geneCount, 0);
    Features features =
        genes == null
            ? numberedGenes(geneCount)
            : Features.of(genes.fitted(geneCount, "gene", source));
    List<String> cellIds =
        cells == null || cells.mayBeSheet()
            ? unnamedCells(cellCount)
            : cells.fitted(cellCount, "cell", source).get(0);
    CellMatrix.Values scan = (entries, workers) -> values.scan(turned, entries, workers);
    return features.matrix(source, cellIds, null, scan, CellMatrix.NO_ADVICE, reading);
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

    /** A table that is called "cells" may be a sheet, in any order. */
    boolean mayBeSheet() {
      return !MarketFiles.ofBarcodes(source.name())
          && !columns.get(1).stream().allMatch(String::isEmpty);
    }

    /** The columns without any header. */
    List<List<String>> fitted(int count, String noun, Source matrix) {
      int lines = columns.get(0).size();
      if (!fits(count)) {
        throw source.error(
            "it has {}, but {} has {}. Put the file that belongs to this matrix beside it.",
            Words.count(lines, "line"),
            matrix.name(),
            Words.count(count, noun));
      }
      return columns.stream().map(column -> column.subList(lines - count, lines)).toList();
    }
  }

  private @Nullable Listing listing(List<Path> candidates) {
    List<String> names = candidates.stream().map(path -> path.getFileName().toString()).toList();
    if (names.size() > 1) {
      throw source.error(
          "'{}' lie beside it, and none is named like it. Put it in a folder of its own, with its"
              + " features and barcodes.",
          names);
    } else if (names.isEmpty()) {
      return null;
    }
    Source beside = new Source(candidates.get(0), names.get(0), source.encoding(), null, "");
    Source file = Encodings.narrowed(beside, reading.temporary());
    List<List<String>> columns = Stream.generate(Lists::packed).limit(4).toList();
    try (Rows rows = new Rows(file, file.name().matches("(?i).*\\.csv(\\.gz)?") ? ',' : '\t')) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        for (int column = 0; column < columns.size(); column++) {
          columns.get(column).add(row.cell(column));
        }
      }
    }
    // R and pandas write a header that starts with an empty cell, and row numbers below that.
    List<String> first = columns.get(0);
    boolean numbered = first.size() > 1 && first.get(0).isEmpty() && first.get(1).matches("[01]");
    return new Listing(file, columns.subList(numbered ? 1 : 0, columns.size()));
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
    for (List<String> column : sheet.cells()) {
      if (column.size() == count && new HashSet<>(column).size() == count) {
        reading.warn(
            "There is no barcodes.tsv beside the matrix, so the sheet's rows were taken to be its"
                + " columns, in order.");
        return column;
      }
    }
    throw source.error(
        "there is no barcodes.tsv beside it, and {} does not name its {} one by one. Put that file"
            + " beside it.",
        sheet.name(),
        Words.count(count, "column"));
  }
}
