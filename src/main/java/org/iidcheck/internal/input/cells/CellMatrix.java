package org.iidcheck.internal.input.cells;

import java.util.List;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A matrix that is read in passing, so that it may have any number of columns. Those are called
 * cells here, though they may be lanes or samples.
 *
 * @param genes the rows that are wanted, ascending
 * @param annotations the file's own, in the order of its cells
 * @param advice where else its raw counts may be, as a sentence
 */
public record CellMatrix(
    List<String> geneIds,
    int[] genes,
    List<String> cellIds,
    @Nullable Sheet annotations,
    Values values,
    String advice) {
  public static final String NO_ADVICE = "Give the counts as they were before normalization.";

  /** Reads the values, from the start each time. */
  public interface Values {
    void scan(Entries entries, Workers workers);
  }

  /** The same view of a matrix that is already held. */
  public static CellMatrix of(RawMatrix held, @Nullable Sheet annotations) {
    int n = held.samples();
    int[] cells = Indices.upTo(n);
    return new CellMatrix(
        held.geneIds(),
        Indices.upTo(held.genes()),
        held.sampleIds(),
        annotations,
        (entries, workers) -> {
          double[] row = new double[n];
          GeneMatrix x = held.ofSamples(cells);
          x.scan(
              Workers.SERIAL,
              (first, rows, values) -> {
                for (int gene = 0; gene < rows; gene++) {
                  System.arraycopy(values, gene * n, row, 0, n);
                  entries.add(true, first + gene, cells, row, 0, n);
                }
              });
        },
        NO_ADVICE);
  }
}
