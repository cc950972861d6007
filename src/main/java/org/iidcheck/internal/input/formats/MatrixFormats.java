package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.input.text.Source;

/** Recognises a matrix's format by its content. */
public final class MatrixFormats {
  /** One format. */
  interface Format {
    /** Empty if the file is of another format. */
    Optional<MatrixFile> read(Source source, Reading reading);
  }

  /** A new format is a line here. Whatever none of them claims is read as a delimited table. */
  private static final List<Format> FORMATS =
      List.of(
          PackedMatrix::read,
          RData::read,
          ForeignFormats::read,
          AnnData::read,
          Workbook::read,
          GeoSeriesMatrix::read,
          Gct::read,
          Adat::read,
          MaxQuant::read);

  private MatrixFormats() {}

  public static MatrixFile read(Source source, Reading reading) {
    for (Format format : FORMATS) {
      Optional<MatrixFile> file = format.read(source, reading);
      if (file.isPresent()) {
        return file.get();
      }
    }
    return DelimitedMatrix.read(source, reading);
  }
}
