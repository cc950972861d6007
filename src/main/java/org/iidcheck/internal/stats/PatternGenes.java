package org.iidcheck.internal.stats;

import java.util.Arrays;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.study.Gaps;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;

/** The genes from which patterns across the samples are estimated. */
public final class PatternGenes {
  private static final int FEWEST_WHOLE = 500;
  private static final int MOST = 10_000;
  private static final int MOST_VALUES = 4_000_000;

  private PatternGenes() {}

  /** The genes to draw from, in turn: those without filled values, if they are enough. */
  public static int[] candidates(Study study, Workers workers) {
    Gaps gaps = study.gaps();
    int[] all = study.shuffledGenes(workers);
    int[] whole = Arrays.stream(all).filter(gene -> gaps == null || !gaps.any(gene)).toArray();
    return Arrays.stream(whole.length >= FEWEST_WHOLE ? whole : all).limit(MOST).toArray();
  }

  /** Some genes, with a column for each unit: the mean of its samples. */
  public static Matrix overUnits(Study study, int[] genes, int[][] units, Workers workers) {
    return Units.over(study.values().select(genes, Indices.upTo(study.values().samples())), units)
        .toMatrix(workers);
  }

  /** As many of those as this number of samples affords, ascending. */
  public static int[] affordable(int[] candidates, int samples) {
    return Arrays.stream(candidates)
        .limit(Math.max(2000, MOST_VALUES / samples))
        .sorted()
        .toArray();
  }
}
