package org.iidcheck.internal.input.cells;

import java.util.List;
import org.iidcheck.internal.input.sheet.Sheet;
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
    @Nullable List<String> geneNames,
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
        held.geneNames(),
        Indices.upTo(held.genes()),
        held.sampleIds(),
        annotations,
        (entries, workers) ->
            held.forEachGene(
                Workers.SERIAL, (row, gene) -> entries.add(true, gene, cells, row, 0, n)),
        NO_ADVICE);
  }
}
