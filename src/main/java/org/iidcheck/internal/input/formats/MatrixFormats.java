package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.text.Source;

/** Recognises a matrix's format by its content. */
public final class MatrixFormats {
  /** One format. */
  interface Format {
    /** Empty if the file is of another format. */
    Optional<MatrixFile> read(Source source, Reading reading);
  }

  /** A format that is read in passing. */
  interface CellFormat {
    /** Empty if the file is of another format. */
    Optional<CellMatrix> open(Source source, Reading reading);
  }

  /** A new format is a line here or below. Whatever none claims is read as a delimited table. */
  private static final List<Format> FORMATS =
      List.of(
          PackedMatrix::read,
          RData::read,
          ForeignFormats::read,
          Workbook::read,
          GeoSeriesMatrix::read,
          Gct::read,
          Adat::read,
          MaxQuant::read);

  private static final List<CellFormat> CELL_FORMATS =
      List.of(PackedMatrix::open, AnnData::open, MatrixMarket::open);

  private MatrixFormats() {}

  public static MatrixFile read(Source source, Reading reading) {
    return inPassing(source, reading)
        .map(cells -> MatrixFile.whole(source, cells, reading))
        .or(() -> atOnce(source, reading))
        .orElseGet(() -> DelimitedMatrix.read(source, reading));
  }

  /** For --aggregate. The formats of instruments and spreadsheets are small, and are held. */
  public static CellMatrix open(Source source, Reading reading) {
    return inPassing(source, reading)
        .or(() -> atOnce(source, reading).map(file -> file.asCells(reading.temporary())))
        .orElseGet(() -> DelimitedMatrix.open(source, reading));
  }

  private static Optional<CellMatrix> inPassing(Source source, Reading reading) {
    Optional<CellMatrix> cells =
        CELL_FORMATS.stream().flatMap(format -> format.open(source, reading).stream()).findFirst();
    cells.ifPresent(found -> reading.requireDropped(source, found.cellIds()));
    return cells;
  }

  private static Optional<MatrixFile> atOnce(Source source, Reading reading) {
    return FORMATS.stream().flatMap(format -> format.read(source, reading).stream()).findFirst();
  }
}
