package org.iidcheck.internal.study;

import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * A study as read, before any filter or transform.
 *
 * @param missingCells those of the file, in all of its samples
 * @param sizeFactors null unless the user gave them
 */
public record RawStudy(
    String matrixName,
    @Nullable String sheetName,
    RawMatrix matrix,
    Design design,
    int genesRead,
    long missingCells,
    Stated stated,
    double @Nullable [] sizeFactors,
    @Nullable RawPools pools,
    @Nullable Summed summed,
    @Nullable Unsummed unsummed,
    Notes notes) {
  /** The pools' columns of the same storage. */
  public record RawPools(RawMatrix matrix, Injections injections) {}

  public UserError error(String sentence, Object... parts) {
    return new UserError(matrixName + ": " + Words.fill(sentence, parts));
  }
}
