package org.iidcheck.internal.stats;

import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.QuadraticForms;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One step of Tyler's (1987) estimator: each gene x is weighted by 1/x'Px. Genes that are mostly
 * noise then count for less, and a faint drift or batch stands out better.
 */
final class RobustCovariance {
  /** Above this it would triple the cost of the covariance, which is the bulk of the work. */
  private static final int MOST_SAMPLES = 200;

  private RobustCovariance() {}

  static @Nullable Matrix of(GeneMatrix x, Whitening whitening, Workers workers) {
    int n = x.samples();
    if (n > MOST_SAMPLES) {
      return null;
    }
    QuadraticForms forms = new QuadraticForms(whitening.inverse(workers));
    return Gram.covariance(
        x.map(
            (first, rows, values) -> {
              double[] distances = forms.ofRows(values, rows);
              for (int row = 0; row < rows; row++) {
                double weight =
                    distances[row] > 0 ? Math.sqrt(whitening.strata().rank() / distances[row]) : 0;
                for (int at = row * n; at < (row + 1) * n; at++) {
                  values[at] *= weight;
                }
              }
            }),
        workers);
  }
}
