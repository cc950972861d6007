package org.iidcheck.internal.input;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.formats.MatrixFile;
import org.iidcheck.internal.input.formats.MatrixFormats;
import org.iidcheck.internal.input.formats.Reading;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.sheet.SheetReader;
import org.iidcheck.internal.input.text.Encodings;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.TemporaryFiles;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** One reading of a study's matrix and sheet. Without values, the options name the matrix. */
record StudyFiles(@Nullable MemoryInput values, Source source, Reading reading) {

  static <T> T read(
      @Nullable MemoryInput values,
      ImportOptions options,
      Notes notes,
      Workers workers,
      Function<StudyFiles, T> use) {
    if (values != null) {
      options.file().allow(options.matrix(), "a matrix in memory, with a row for each gene");
    }
    try (TemporaryFiles temporary = new TemporaryFiles()) {
      Source given = options.sheet();
      List<String> columns = options.designColumns();
      boolean summed = options.grouping().summed();
      Source text = given == null ? null : MatrixFormats.sheet(given, columns, temporary, notes);
      Sheet sheet = text == null ? null : SheetReader.read(text, columns, summed, notes);
      if (options.idColumn() != null && (sheet == null || sheet.byPosition())) {
        throw new UserError("--id-column needs --input, a sheet with a column of names.");
      }
      Reading reading =
          new Reading(
              options.file(),
              options.namedColumns(),
              summed,
              options.grouping().split() != null,
              sheet,
              new HashSet<>(),
              temporary,
              notes,
              workers);
      T result = use.apply(new StudyFiles(values, options.matrix(), reading));
      Stream.of(values == null ? options.matrix() : null, given)
          .filter(Objects::nonNull)
          .forEach(file -> Encodings.noteGuess(file, workers.progress()));
      return result;
    }
  }

  @Nullable Sheet sheet() {
    return reading.sheet();
  }

  /** The caller takes the matrix over. */
  MatrixFile matrix() {
    return values == null ? MatrixFormats.read(source, reading) : values.toMatrixFile(source);
  }

  /** It can be read until this reading ends. */
  CellMatrix cells() {
    return values == null
        ? MatrixFormats.open(source, reading)
        : matrix().asCells(reading.temporary());
  }
}
