package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.text.Encodings;
import org.iidcheck.internal.input.text.Sections;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.TemporaryFiles;
import org.iidcheck.internal.study.Notes;

/** Recognises a matrix's format by its content. Each is empty for a file of another format. */
public final class MatrixFormats {
  /** Those that are read in passing. */
  private static final List<BiFunction<Source, Reading, Optional<CellMatrix>>> CELL_FORMATS =
      List.of(PackedMatrix::open, AnnData::open, MatrixMarket::open);

  /** Those of text or worksheets. Whatever none claims is read as a delimited table. */
  private static final List<BiFunction<Source, Reading, Optional<MatrixFile>>> FORMATS =
      List.of(GeoSeriesMatrix::read, Gct::read, Adat::read);

  private MatrixFormats() {}

  /** The caller takes the matrix over. */
  public static MatrixFile read(Source source, Reading reading) {
    Function<CellMatrix, MatrixFile> whole = cells -> MatrixFile.whole(source, cells, reading);
    Function<Header, MatrixFile> wide = header -> new WideTable(header, reading, true).held();
    MatrixFile file = read(source, reading, whole, held -> held, wide);
    reading.temporary().handOver(file.matrix().storage());
    return file;
  }

  /** For --aggregate. The formats of instruments are small, and are held. */
  public static CellMatrix open(Source source, Reading reading) {
    Function<Header, CellMatrix> wide = header -> new WideTable(header, reading, false).inPassing();
    return read(source, reading, cells -> cells, file -> file.asCells(reading.temporary()), wide);
  }

  private static <T> T read(
      Source source,
      Reading reading,
      Function<CellMatrix, T> passing,
      Function<MatrixFile, T> held,
      Function<Header, T> wide) {
    ForeignFormats.refuseR(source, reading.designColumns());
    ForeignFormats.refuse(source);
    Source table =
        Workbook.unpacked(source, Worksheet::mostlyNumbers, reading.temporary(), reading.notes());
    Optional<CellMatrix> cells = first(CELL_FORMATS, table, reading);
    if (cells.isPresent()) {
      reading.requireDropped(source, cells.get().cellIds());
      return passing.apply(cells.get());
    }
    Optional<MatrixFile> file = PackedMatrix.read(table, reading);
    if (file.isPresent()) {
      return held.apply(file.get());
    }
    Source text = text(table, reading.temporary(), reading.notes());
    file = first(FORMATS, text, reading);
    if (file.isPresent()) {
      return held.apply(file.get());
    }
    Header header = Header.find(text, reading);
    return new LongTable(header, reading).read().map(held).orElseGet(() -> wide.apply(header));
  }

  /** A sample sheet as text. Of a workbook, that is the worksheet with all of these columns. */
  public static Source sheet(
      Source source, List<String> columns, TemporaryFiles temporary, Notes notes) {
    ForeignFormats.refuse(source);
    Predicate<Worksheet> likely =
        sheet -> columns.isEmpty() ? !sheet.mostlyNumbers() : sheet.mentions(columns);
    return text(Workbook.unpacked(source, likely, temporary, notes), temporary, notes);
  }

  private static Source text(Source source, TemporaryFiles temporary, Notes notes) {
    return Sections.table(Encodings.narrowed(source, temporary), temporary, notes);
  }

  private static <T> Optional<T> first(
      List<BiFunction<Source, Reading, Optional<T>>> formats, Source source, Reading reading) {
    return formats.stream().flatMap(format -> format.apply(source, reading).stream()).findFirst();
  }
}
