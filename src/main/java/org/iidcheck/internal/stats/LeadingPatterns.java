package org.iidcheck.internal.stats;

import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.RowProducts;
import org.iidcheck.internal.util.Workers;

/** The strongest patterns among the columns of a matrix: its leading right singular vectors. */
public final class LeadingPatterns {
  /**
   * Beyond this many columns, all eigenvectors would cost far more than the few that are needed.
   */
  private static final int LARGEST_EXACT = 256;

  private static final int POWER_STEPS = 2;

  private LeadingPatterns() {}

  /**
   * At most {@code count}. For a wide matrix they are refined from {@code earlier} ones, or from
   * its rows.
   */
  public static List<double[]> of(Matrix x, int count, List<double[]> earlier, Workers workers) {
    if (x.columns() <= LARGEST_EXACT) {
      Eigen eigen = Eigen.of(Gram.covariance(GeneMatrix.of(x), workers), workers);
      return IntStream.range(0, count)
          .filter(k -> eigen.values()[k] > 1e-10 * eigen.values()[0])
          .mapToObj(eigen.vectors()::row)
          .toList();
    }
    List<double[]> patterns =
        earlier.isEmpty()
            ? orthonormal(IntStream.range(0, count).mapToObj(x::row).toList())
            : earlier;
    for (int step = 0; step < POWER_STEPS; step++) {
      patterns =
          orthonormal(RowProducts.sums(x, RowProducts.loadings(x, patterns, workers), workers));
    }
    return patterns;
  }

  private static List<double[]> orthonormal(List<double[]> vectors) {
    Basis basis = new Basis();
    vectors.forEach(vector -> basis.add(vector, Basis.length(vector)));
    return basis.vectors();
  }
}
