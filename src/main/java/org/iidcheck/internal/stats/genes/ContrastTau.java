package org.iidcheck.internal.stats.genes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.standardize.ScopeMatrix;
import org.iidcheck.internal.stats.standardize.Standardizer;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/** τ-hat of equations 5.14 to 5.16: both groups standardized together, with their means left in. */
public final class ContrastTau {
  private ContrastTau() {}

  /** NaN if next to no gene varies among these samples. */
  public static double of(Study study, int[] reference, int[] target, Workers workers) {
    int n1 = reference.length;
    int n = n1 + target.length;
    ResidualSpace together = ResidualSpace.ofMean(n);
    int[] samples = IntStream.concat(Arrays.stream(reference), Arrays.stream(target)).toArray();
    ScopeMatrix source = ScopeMatrix.of(study, samples, together, workers);
    if (!source.usable()) {
      return Double.NaN;
    }
    double[] isTarget = new double[n];
    Arrays.fill(isTarget, n1, n, 1);
    double[] w = Moments.unit(isTarget);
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
