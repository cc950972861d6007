package org.iidcheck.internal.stats.spectrum;

import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.QuadraticForms;
import org.iidcheck.internal.stats.Whitening;
import org.iidcheck.internal.util.Workers;

/**
 * The covariance with each gene weighted by the inverse square of its noise, as a score test for a
 * faint effect would weigh it. A gene's noise is x'P²x: how much of it lies in the weakest
 * patterns.
 */
final class RobustCovariance {
  /** Above this it would triple the cost of the covariance, which is the bulk of the work. */
  private static final int MOST_SAMPLES = 200;

  /** This share of the mean noise is added to each gene's, so that no gene can rule. */
  private static final double LEAST_NOISE = 0.05;

  private RobustCovariance() {}

  static boolean affordable(int samples) {
    return samples <= MOST_SAMPLES;
  }

  static Matrix of(GeneMatrix x, Matrix covariance, Whitening whitening, Workers workers) {
    int n = x.samples();

    Matrix square = whitening.inverseSquare(workers);
    double meanNoise = Kernels.ACTIVE.dot(square.values(), 0, covariance.values(), 0, n * n);
    QuadraticForms forms = new QuadraticForms(square);
    return Gram.covariance(
        x.map(
            (first, rows, values) -> {
              double[] noise = forms.ofRows(values, rows);
              for (int row = 0; row < rows; row++) {
                double weight = 1 / (noise[row] / meanNoise + LEAST_NOISE);
                for (int at = row * n; at < (row + 1) * n; at++) {
                  values[at] *= weight;
                }
              }
            }),
        workers);
  }
}
