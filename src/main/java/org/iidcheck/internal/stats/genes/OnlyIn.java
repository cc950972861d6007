package org.iidcheck.internal.stats.genes;

import java.util.Arrays;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Finds the genes that one of two groups shows throughout, and the other never. They have no t. */
final class OnlyIn {
  /** A group of ten or more may lack a value by chance. */
  private static final double MOST_MISSING = 0.1;

  private OnlyIn() {}

  /**
   * 1 for the target's, -1 for the reference's, and else 0. Null without gaps, or for another
   * contrast.
   */
  static int @Nullable [] of(Study study, Contrast contrast, Workers workers) {
    if (!contrast.isPair() || (study.gaps() == null && study.sparse() == null)) {
      return null;
    }
    Factor groups = study.design().groupTerm();
    int[] target = groups.members(groups.levels().indexOf(contrast.target()));
    int[] reference = groups.members(groups.levels().indexOf(contrast.reference()));
    int[] signs = new int[study.testedIds().size()];
    study.scanObserved(
        workers,
        (gene, values, complete) -> {
          double inTarget = complete ? 0 : missing(values, target);
          double inReference = complete ? 0 : missing(values, reference);
          if (Math.max(inTarget, inReference) == 1
              && Math.min(inTarget, inReference) <= MOST_MISSING) {
            signs[gene] = inReference == 1 ? 1 : -1;
          }
        });
    return signs;
  }

  private static double missing(double[] values, int[] samples) {
    return (double) Arrays.stream(samples).filter(j -> Double.isNaN(values[j])).count()
        / samples.length;
  }
}
