package org.iidcheck.internal.stats.order;

import java.util.Arrays;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;

/**
 * How much of a scope follows the run order, whether or not that is significant.
 *
 * @param size the typical gene's change, in its standard deviations, per standard deviation of
 *     position
 * @param share of all variance; 1/K by chance
 * @param predicted each sample's position, from 1, as predicted from its expression by all the
 *     others
 * @param correlation of predicted and true positions, within groups
 */
public record Drift(double size, double share, double[] predicted, double correlation) {
  static Drift of(ScopeModel scope) {
    int n = scope.strata().samples();
    double[] positions =
        Arrays.stream(scope.spectrum().scope().positions())
            .mapToDouble(position -> position + 1)
            .toArray();
    double[] beta = scope.strata().unit(positions);
    double[] predicted = scope.predicted(positions);
    return new Drift(
        size(scope, beta),
        scope.share(beta),
        predicted,
        Kernels.ACTIVE.dot(beta, 0, scope.strata().unit(predicted), 0, n));
  }

  /** A drift adds its variance to 1/β'Pβ, whose usual value is K / tr P. */
  private static double size(ScopeModel scope, double[] beta) {
    // Standardization has scaled each sample, and the drift with it.
    double[] scaled = new double[beta.length];
    Arrays.setAll(scaled, i -> beta[i] * scope.spectrum().columnScales()[i]);
    double length = Moments.of(scope.strata().centred(scaled)).deviation() * beta.length;
    Matrix precision = scope.unweightedPrecision();
    double extra =
        1 / precision.quadraticForm(scope.strata().unit(scaled))
            - scope.strata().rank() / precision.trace();
    return Math.sqrt(Math.max(0, extra)) / length;
  }
}
