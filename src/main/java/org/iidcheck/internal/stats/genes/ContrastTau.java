package org.iidcheck.internal.stats.genes;

import java.util.Arrays;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.stats.standardize.ScopeMatrix;
import org.iidcheck.internal.stats.standardize.Standardizer;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/** τ-hat of equation 5.14: the compared samples standardized together, with their means left in. */
public final class ContrastTau {
  private ContrastTau() {}

  /**
   * The weights w are those of the contrast's least-squares estimate, at length 1. For two groups
   * that is equation 5.15. NaN if next to no gene varies among these samples.
   *
   * @param model whose units are single samples
   */
  public static double of(Study study, ContrastModel model, Workers workers) {
    int[] samples = Arrays.stream(model.units()).mapToInt(unit -> unit[0]).toArray();
    int n = samples.length;
    ResidualSpace together = ResidualSpace.ofMean(n);
    ScopeMatrix source = ScopeMatrix.of(study, samples, together, workers);
    if (!source.usable()) {
      return Double.NaN;
    }
    double[] w = model.space().unit(model.target());
    try (BlockMatrix x = new BlockMatrix(source.values().genes(), n)) {
      new Standardizer(x, source.values(), together, workers).runTo(Standardizer.MOST_ROUNDS);
      double[] z = new double[x.genes()];
      x.scan(
          workers,
          (first, rows, values) -> {
            for (int row = 0; row < rows; row++) {
              z[first + row] = Kernels.ACTIVE.dot(values, row * n, w, 0, n);
            }
          });
      return Math.sqrt(Kernels.ACTIVE.dot(z, 0, z, 0, z.length) / z.length);
    }
  }
}
