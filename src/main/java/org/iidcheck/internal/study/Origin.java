package org.iidcheck.internal.study;

import java.util.List;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Where a study came from and what was done to it.
 *
 * @param matrixName the file's name, for messages and the report but never for results.json
 * @param genesRead the file's gene rows, before any filter
 * @param missingCells the file's empty cells, before any filter
 * @param notes each decision taken in reading and preparing
 * @param featureNoun what a row is called, such as "protein"; null for a gene
 * @param replay with {@code kind}, null if it is not known
 * @param trend whether a gene's prior variance follows its mean
 * @param summed null without --aggregate
 * @param unsummed null unless the samples look like single cells
 * @param depths null unless the values come from reads
 * @param levels of logged values: what the gene lists take out of each sample; else null. The
 *     paper's tests see the values as they came.
 * @param measures the samples' library size, genes detected and level, where the matrix shows them
 */
public record Origin(
    @Stored("matrix_name") String matrixName,
    @Stored("sheet_name") @Nullable String sheetName,
    @Stored("genes_read") int genesRead,
    @Stored("missing_cells") long missingCells,
    @Stored("transform") String transform,
    @Stored("notes") List<String> notes,
    @Stored("warnings") List<String> warnings,
    @Stored("feature_noun") @Nullable String featureNoun,
    @Stored("replay") @Nullable Replay replay,
    @Stored("kind") @Nullable String kind,
    @Stored("trend") boolean trend,
    @Stored("summed") @Nullable Summed summed,
    @Stored("unsummed") @Nullable Unsummed unsummed,
    @Stored("depths") @Nullable Depths depths,
    @Stored("levels") double @Nullable [] levels,
    @Stored("measures") @Nullable Terms measures) {

  /** The one of the measures that levelling allows for. */
  public static final String LEVEL = "overall level";

  /** What turns a transform's values into log2. Away from 0, asinh is the natural logarithm. */
  public static double toLog2(String transform) {
    return transform.equals("asinh") ? 1 / Math.log(2) : 1;
  }

  /** A file's name without its folders. */
  public static String fileName(String name) {
    int worksheet = name.indexOf(", worksheet '");
    return name.substring(name.lastIndexOf('/', worksheet < 0 ? name.length() : worksheet) + 1);
  }

  /** Whether the values are logarithms of amounts. Those that came so are taken as log2. */
  public boolean logged() {
    return counts()
        || transform.equals("log2")
        || (transform.equals("none") && (kind == null || kind.equals("logged")));
  }

  /** Whether large changes drag on other features, as on arrays and in mass spectrometry. */
  public boolean leaks() {
    return kind == null ? !counts() : kind.equals("intensities") || kind.equals("logged");
  }

  /** Each sample's level, in log2, where that is taken out before genes are tested; else null. */
  public double @Nullable [] levelsTakenOut() {
    return levels != null || replay == null ? levels : replay.levels();
  }

  /** Whether the samples are sums of single cells. */
  public boolean ofCells() {
    return summed != null && summed.ofCells();
  }

  /** Whether the values were read counts, scaled or not. */
  public boolean counts() {
    return transform.equals("logcpm");
  }
}
