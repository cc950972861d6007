package org.iidcheck.internal.input.formats;

import java.util.concurrent.atomic.AtomicLong;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What a format read.
 *
 * @param genesRead the file's gene rows, including any that the format itself drops
 * @param missingCells the file's empty cells, in all of its samples
 * @param complete whether the matrix has no missing value
 * @param mayBeCounts false if the format holds intensities, which can be whole numbers too
 * @param scaled whether they are counts that were divided by a factor for each gene and sample
 * @param annotations the file's own, in the order of its samples
 */
public record MatrixFile(
    RawMatrix matrix,
    int genesRead,
    long missingCells,
    boolean complete,
    boolean mayBeCounts,
    boolean scaled,
    @Nullable Sheet annotations) {
  public static MatrixFile of(RawMatrix matrix, @Nullable Sheet annotations, Workers workers) {
    AtomicLong missing = new AtomicLong();
    matrix.scan(
        workers,
        (first, rows, values) -> {
          long count = 0;
          for (int i = 0, cells = rows * matrix.samples(); i < cells; i++) {
            if (Double.isNaN(values[i])) {
              count++;
            }
          }
          missing.addAndGet(count);
        });
    return new MatrixFile(
        matrix, matrix.genes(), missing.get(), missing.get() == 0, true, false, annotations);
  }

  MatrixFile asScaled() {
    return new MatrixFile(
        matrix, genesRead, missingCells, complete, mayBeCounts, true, annotations);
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
