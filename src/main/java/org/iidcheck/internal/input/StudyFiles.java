package org.iidcheck.internal.input;

import java.util.function.Function;
import java.util.stream.Stream;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.formats.MatrixFile;
import org.iidcheck.internal.input.formats.MatrixFormats;
import org.iidcheck.internal.input.formats.Reading;
import org.iidcheck.internal.input.formats.TemporaryFiles;
import org.iidcheck.internal.input.formats.Workbook;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.sheet.SheetReader;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** One reading of a study's matrix and sheet. */
final class StudyFiles {
  private final @Nullable MemoryInput values;
  private final Source matrix;
  private final @Nullable Source sheetSource;
  private final Reading reading;

  private StudyFiles(
      @Nullable MemoryInput values,
      ImportOptions options,
      TemporaryFiles temporary,
      Notes notes,
      Workers workers) {
    this.values = values;
    this.matrix = values == null ? temporary.rereadable(options.matrix()) : options.matrix();
    Source given = options.sheet();
    this.sheetSource = given == null ? null : temporary.rereadable(given);
    boolean summed = options.grouping().summed();
    Sheet sheet =
        sheetSource == null
            ? null
            : SheetReader.read(
                Workbook.sheetAsText(sheetSource, options.designColumns(), temporary, notes),
                options.designColumns(),
                summed,
                notes);
    this.reading =
        new Reading(
            options.transpose(),
            options.columns(),
            options.geneColumn(),
            options.keepZeros(),
            options.dropColumns(),
            options.namedColumns(),
            options.decimal(),
            options.layer(),
            summed,
            options.grouping().split() != null,
            sheet,
            temporary,
            notes,
            workers);
  }

  /** Without values, the options name the matrix. */
  static <T> T read(
      @Nullable MemoryInput values,
      ImportOptions options,
      Notes notes,
      Workers workers,
      Function<StudyFiles, T> use) {
    if (values != null && options.transpose()) {
      throw new UserError("transpose applies to files. Give values with one row per gene.");
    }
    try (TemporaryFiles temporary = new TemporaryFiles()) {
      StudyFiles files = new StudyFiles(values, options, temporary, notes, workers);
      T result = use.apply(files);
      Stream.concat(
              Stream.ofNullable(values == null ? files.matrix : null),
              Stream.ofNullable(files.sheetSource))
          .forEach(source -> source.noteGuessedEncoding(workers.progress()));
      return result;
    }
  }

  @Nullable Sheet sheet() {
    return reading.sheet();
  }

  /** The caller takes the matrix over. */
  MatrixFile matrix() {
    return values == null
        ? MatrixFormats.read(matrix, reading)
        : values.toMatrixFile(reading.workers());
  }

  /** It can be read until this reading ends. */
  CellMatrix cells() {
    return values == null
        ? MatrixFormats.open(matrix, reading)
        : matrix().asCells(reading.temporary());
  }
}
