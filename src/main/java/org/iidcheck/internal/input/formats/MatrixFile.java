package org.iidcheck.internal.input.formats;

import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Columns;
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
