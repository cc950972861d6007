package org.iidcheck.internal.stats.standardize;

import java.util.Arrays;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/** Replaces each sample's values by the normal quantiles of their mid-ranks (Section 2). */
public final class NormalScores {
  private NormalScores() {}

  /** A gene that is the same in every sample takes no rank, and stays constant. */
  public static Study of(Study study, Workers workers) {
    int n = study.values().samples();
    int[] genes =
        ScopeMatrix.varyingGenes(study.values(), Indices.upTo(n), new int[] {0, n}, workers);
    BlockMatrix scores = BlockMatrix.copyOf(study.values(), workers);
    Columns.forEachBatch(
        study.values().ofGenes(genes),
        workers,
        (firstSample, columns) -> {
          workers.forEach(columns.length, j -> score(columns[j]));
          scores.update(
              workers,
              (stripe, first, rows, values) -> {
                for (int row = 0; row < rows; row++) {
                  int gene = Arrays.binarySearch(genes, first + row);
                  for (int j = 0; gene >= 0 && j < columns.length; j++) {
                    values[row * n + firstSample + j] = columns[j][gene];
                  }
                }
              });
        });
    return new Study(
        study.origin(),
        study.design(),
        study.geneIds(),
        scores,
        study.gaps(),
        null,
        null,
        study.pools(),
        null);
  }

  private static void score(double[] column) {
    double[] ranks = Sorted.midRanks(column);
    Arrays.setAll(column, gene -> -Tails.normalQuantile((ranks[gene] + 0.5) / ranks.length));
  }
}
