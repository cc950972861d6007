package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.cells.Totals;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.TemporaryFiles;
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
 * @param genesRead the file's gene rows, including any that the file marks as no genes
 * @param annotations the file's own, in the order of its samples
 * @param guessed whether its columns were taken for samples just because they hold numbers
 */
public record MatrixFile(
    RawMatrix matrix, int genesRead, Stated stated, @Nullable Sheet annotations, boolean guessed) {
  public MatrixFile(RawMatrix matrix, Stated stated, @Nullable Sheet annotations) {
    this(matrix, matrix.genes(), stated, annotations, false);
  }

  /** Every cell as a sample. */
  static MatrixFile whole(Source source, CellMatrix cells, Reading reading) {
    List<String> ids = cells.cellIds();
    // A sheet may pick a few out of an atlas.
    int searched = ids.size() > Limits.MOST_SAMPLES ? ids.size() : 0;
    int[] picked = Indices.where(searched, cell -> reading.inSheet(ids.get(cell)));
    int[] held = picked.length > 0 ? picked : Indices.upTo(ids.size());
    Sheet own = cells.annotations();
    reading.requireRoomFor(source, held.length, own);
    int[] columnOf =
        IntStream.range(0, ids.size()).map(cell -> Arrays.binarySearch(held, cell)).toArray();
    List<String> names = Indices.pick(ids, held);
    RawMatrix matrix = Totals.of(source, cells, columnOf, names, value -> value, reading.workers());
    Sheet kept = own == null ? null : own.keep(held);
    return new MatrixFile(matrix, cells.geneIds().size(), Stated.NOTHING, kept, false);
  }

  /** The same as a matrix that is read in passing. It is freed with {@code temporary}. */
  public CellMatrix asCells(TemporaryFiles temporary) {
    temporary.atEnd(matrix::close);
    int[] cells = Indices.upTo(matrix.samples());
    return new CellMatrix(
        matrix.geneIds(),
        matrix.geneNames(),
        Indices.upTo(matrix.genes()),
        matrix.sampleIds(),
        annotations,
        (entries, workers) ->
            matrix.forEachGene(
                Workers.SERIAL,
                (row, gene) -> entries.add(true, gene, cells, row, 0, cells.length)),
        CellMatrix.NO_ADVICE);
  }

  /** The rows become the samples, and the old storage is freed. */
  static RawMatrix transposed(RawMatrix matrix, Source source, Workers workers) {
    try (matrix) {
      Limits.requireRoom(source.name(), matrix.samples(), 0);
      return RawMatrix.whole(
          matrix.sampleIds(), matrix.geneIds(), Columns.transpose(matrix, workers));
    }
  }
}
