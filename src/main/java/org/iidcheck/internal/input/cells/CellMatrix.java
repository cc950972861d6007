package org.iidcheck.internal.input.cells;

import java.util.List;
import org.iidcheck.internal.input.sheet.Sheet;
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
}
