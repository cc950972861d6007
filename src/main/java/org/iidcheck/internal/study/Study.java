package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.HoldsMatrices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A matrix ready for analysis, with no missing value, and its design.
 *
 * @param gaps which values were filled in; null if none were
 * @param libraries null unless the values were counts
 */
public record Study(
    @Stored("origin") Origin origin,
    @Stored("design") Design design,
    @Stored("gene_ids") List<String> geneIds,
    @Stored("values") GeneMatrix values,
    @Stored("gaps") @Nullable Gaps gaps,
    @Stored("libraries") @Nullable Libraries libraries)
    implements HoldsMatrices {
  /** The same values, which it shares with this study, under another design. */
  public Study with(Design other) {
    return new Study(origin, other, geneIds, values, gaps, libraries);
  }

  /** The genes that do not have one value throughout, in an order as if at random. */
  public int[] shuffledGenes(Workers workers) {
    int n = values.samples();
    boolean[] varies = new boolean[values.genes()];
    values.scan(
        workers,
        (first, rows, block) -> {
          for (int row = 0; row < rows; row++) {
            varies[first + row] = Moments.varies(block, row * n, n);
          }
        });
    return Arrays.stream(GeneSample.choose(geneIds, varies.length))
        .filter(gene -> varies[gene])
        .toArray();
  }

  @Override
  public void close() {
    values.close();
  }
}
