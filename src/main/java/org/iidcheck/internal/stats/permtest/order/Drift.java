package org.iidcheck.internal.stats.permtest.order;

import java.util.Arrays;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.Whitening;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.util.Stored;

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
public record Drift(
    @Stored("size") double size,
    @Stored("share") double share,
    @Stored("predicted") double[] predicted,
    @Stored("correlation") double correlation) {
  public static Drift of(ScopeModel scope) {
    double[] positions = Indices.map(scope.layout().places(), place -> place + 1);
    double[] beta = scope.space().unit(positions);
    double[] predicted = scope.predicted(positions);
    return new Drift(
        Basis.length(beta) == 0 ? 0 : size(scope, beta),
        scope.share(beta),
        scope.bySample(predicted),
        Basis.dot(beta, scope.space().unit(predicted)));
  }

  /** A drift adds its variance to 1/β'Pβ, whose usual value is K / tr P. */
  private static double size(ScopeModel scope, double[] beta) {
    // Standardization has scaled each sample, and the drift with it.
    double[] scales = scope.scales();
    double[] scaled = Indices.each(beta.length, i -> beta[i] * scales[i]);
    double length = Moments.of(scope.space().residuals(scaled)).deviation() * beta.length;
    Whitening whitening = scope.unweighted();
    double[] unit = scope.space().unit(scaled);
    double extra =
        1 / Basis.dot(unit, whitening.inverseTimes(unit))
            - scope.space().rank() / Arrays.stream(whitening.inverseDiagonal()).sum();
    return Math.sqrt(Math.max(0, extra)) / length;
  }

  /** The typical gene's change from the first sample to the last, in its standard deviations. */
  public double wholeChange() {
    return size * Math.sqrt(12);
  }
}
