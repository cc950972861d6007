package org.iidcheck.internal.stats;

import java.util.Arrays;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.study.Gaps;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;

/**
 * How many genes an estimate is made from, and which.
 *
 * @param genes those to draw from, in an order as if at random
 */
public record GeneBudget(int[] genes) {
  /** With fewer genes, distances and patterns among the samples are mostly chance. */
  public static final int FEWEST = 100;

  /** Where the genes that tell most are chosen, no more than these are kept. */
  public static final int CHOSEN = 2000;

  public static final int PER_TASK = 250;

  /** So many show the typical gene. */
  private static final int FEW = 1000;

  private static final int MOST = 10_000;
  private static final int MOST_VALUES = 2_000_000;

  /** Of the genes that vary: those without filled values, if they are enough. */
  public static GeneBudget of(Study study, Workers workers) {
    int n = study.values().samples();
    double[] varies =
        study.values().measure(workers, (values, at) -> Moments.varies(values, at, n) ? 1 : 0);
    Gaps gaps = study.gaps();
    int[] all =
        Indices.filter(GeneSample.choose(study.geneIds(), varies.length), gene -> varies[gene] > 0);
    int[] whole = Indices.filter(all, gene -> gaps == null || !gaps.any(gene));
    return new GeneBudget(
        Arrays.stream(whole.length >= FEW / 2 ? whole : all).limit(MOST).toArray());
  }

  /** How many show the typical gene among so many samples. */
  public static int few(int samples) {
    return Math.max(FEWEST, Math.min(FEW, MOST_VALUES / 2 / samples));
  }

  /** For what the typical gene does. A column is a unit: the mean of its samples. */
  public Matrix few(Study study, int[][] units, Workers workers) {
    return values(study, first(few(units.length)), units, workers);
  }

  /** The same for patterns across the samples. */
  public Matrix many(Study study, int[][] units, Workers workers) {
    return values(study, many(units.length), units, workers);
  }

  /** The genes of those, ascending. */
  public int[] many(int samples) {
    return first(Math.max(CHOSEN, MOST_VALUES / samples));
  }

  private int[] first(int count) {
    return Arrays.stream(genes).limit(count).sorted().toArray();
  }

  private static Matrix values(Study study, int[] genes, int[][] units, Workers workers) {
    return Units.over(study.values().ofGenes(genes), units).toMatrix(workers);
  }
}
