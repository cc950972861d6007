package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.cells.Totals;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What a format read.
 *
 * @param genesRead the file's gene rows, including any that the format itself drops
 * @param missingCells the file's empty cells, in all of its samples
 * @param complete whether the matrix has no missing value
 * @param annotations the file's own, in the order of its samples
 */
public record MatrixFile(
    RawMatrix matrix,
    int genesRead,
    long missingCells,
    boolean complete,
    Stated stated,
    @Nullable Sheet annotations) {
  public static MatrixFile of(RawMatrix matrix, @Nullable Sheet annotations, Workers workers) {
    long missing = matrix.count(Double::isNaN, workers);
    return new MatrixFile(
        matrix, matrix.genes(), missing, missing == 0, Stated.NOTHING, annotations);
  }

  /** Every cell as a sample. */
  static MatrixFile whole(Source source, CellMatrix cells, Reading reading) {
    List<String> ids = cells.cellIds();
    int[] held = Indices.upTo(ids.size());
    if (ids.size() > Limits.MOST_SAMPLES) {
      // A sheet may pick a few out of an atlas.
      Set<String> listed = reading.sheetCells();
      int[] picked =
          Indices.where(listed.isEmpty() ? 0 : ids.size(), cell -> listed.contains(ids.get(cell)));
      held = picked.length > 0 ? picked : held;
    }
    Sheet own = cells.annotations();
    reading.requireRoomFor(source, held.length, own);
    int[] columnOf = new int[ids.size()];
    Arrays.fill(columnOf, -1);
    for (int column = 0; column < held.length; column++) {
      columnOf[held[column]] = column;
    }
    return of(
        Totals.of(source, cells, columnOf, Indices.pick(ids, held), reading.workers()),
        own == null ? null : own.keep(held),
        reading.workers());
  }

  /** The matrix is freed with {@code temporary}. */
  public CellMatrix asCells(TemporaryFiles temporary) {
    temporary.atEnd(matrix::close);
    return CellMatrix.of(matrix, annotations);
  }

  MatrixFile stating(Stated kind) {
    return new MatrixFile(matrix, genesRead, missingCells, complete, kind, annotations);
  }

  /** The rows become the samples. The old storage is freed. */
  static RawMatrix transposed(RawMatrix matrix, Source source, Workers workers) {
    try (matrix) {
      Limits.requireRoom(source.name(), matrix.samples(), 0);
      return RawMatrix.whole(
          matrix.sampleIds(), matrix.geneIds(), Columns.transpose(matrix, workers));
    }
  }
}
