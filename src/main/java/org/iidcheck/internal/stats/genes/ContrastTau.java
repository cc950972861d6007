package org.iidcheck.internal.stats.genes;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.stats.standardize.ScopeMatrix;
import org.iidcheck.internal.stats.standardize.Standardizer;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/** τ-hat of equation 5.14: the compared samples standardized together, with their means left in. */
public final class ContrastTau {
  /**
   * The columns' means and scales come from no more genes than this, which is more than any
   * transcriptome has.
   */
  private static final int MOST_TO_STANDARDIZE = 100_000;

  private ContrastTau() {}

  /**
   * The weights w are those of the contrast's least-squares estimate, at length 1. For two groups
   * that is equation 5.15. NaN if next to no gene varies among these samples.
   *
   * @param model whose units are single samples
   */
  public static double of(Study study, ContrastModel model, Workers workers) {
    return of(study, model, MOST_TO_STANDARDIZE, workers);
  }

  static double of(Study study, ContrastModel model, int mostGenes, Workers workers) {
    int[] samples = Arrays.stream(model.units()).mapToInt(unit -> unit[0]).toArray();
    int n = samples.length;
    ResidualSpace together = ResidualSpace.ofMean(n);
    ScopeMatrix source = ScopeMatrix.of(study, samples, together, workers);
    if (!source.usable()) {
      return Double.NaN;
    }
    double[] w = model.space().unit(model.target());
    GeneMatrix all = source.values();
    GeneMatrix some = source.atMost(mostGenes);
    try (BlockMatrix x = new BlockMatrix(some.genes(), n)) {
      List<Standardizer.ColumnStep> steps =
          new Standardizer(x, some, together, workers).runTo(Standardizer.MOST_ROUNDS);
      GeneMatrix standardized =
          some.genes() == all.genes() ? x : Standardizer.replayed(all, steps, together);
      double[] z =
          standardized.measure(workers, (values, at) -> Kernels.ACTIVE.dot(values, at, w, 0, n));
      return Math.sqrt(Basis.dot(z, z) / z.length);
    }
  }
}
