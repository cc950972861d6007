package org.iidcheck.internal.stats.spectrum;

import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.QuadraticForms;
import org.iidcheck.internal.stats.Whitening;
import org.iidcheck.internal.util.Workers;

/**
 * The covariance with each gene weighted by the inverse square of its noise, as a score test for a
 * faint effect would weigh it. A gene's noise is x'P²x: how much of it lies in the weakest
 * patterns. It triples the cost of the covariance, so a large scope does without it.
 */
final class RobustCovariance {
  /** This share of the mean noise is added to each gene's, so that no gene can rule. */
  private static final double LEAST_NOISE = 0.05;

  private RobustCovariance() {}

  static Matrix of(GeneMatrix x, Matrix covariance, Whitening whitening, Workers workers) {
    int n = x.samples();

    Matrix square = whitening.inverseSquare(workers);
    double meanNoise = Basis.dot(square.values(), covariance.values());
    QuadraticForms forms = new QuadraticForms(square);
    return Gram.covariance(
        x.map(
            (first, rows, values) -> {
              double[] noise = forms.ofRows(values, rows);
              new Matrix(rows, n, values)
                  .divideRows(Indices.each(rows, row -> noise[row] / meanNoise + LEAST_NOISE));
            }),
        workers);
  }
}
