package org.iidcheck.internal.stats.repair;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.distribution.TDistribution;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.util.Workers;

/**
 * How much wider than theory the null genes' statistics are: the narrowest part of a mixture of
 * normal curves. Unlike the empirical null, it is not widened by many true effects, which go to the
 * wider parts.
 */
final class NullWidth {
  private static final double[] CANDIDATES = {
    1, 1.05, 1.1, 1.2, 1.3, 1.45, 1.6, 1.8, 2, 2.3, 2.6, 3, 3.5
  };

  /** The parts' widths, as multiples of the narrowest. */
  private static final double[] PARTS = {1, 2, 3, 5, 9};

  /**
   * The narrowest part is credited with this share of genes more, or a tiny one could always be
   * split off.
   */
  private static final double FAVOUR = 0.02;

  private static final int STEPS = 40;

  private NullWidth() {}

  /** From the t of some genes; at least 1. */
  static double of(ModeratedTests tests, int[] genes, Workers workers) {
    Map<Double, Double> quartiles = new HashMap<>();
    // Scaled so that the quartiles of t are those of a normal curve.
    double[] z =
        Arrays.stream(genes)
            .filter(gene -> Double.isFinite(tests.t()[gene]) && tests.degrees()[gene] > 0)
            .mapToDouble(
                gene ->
                    tests.t()[gene]
                        * Tails.normalQuantile(0.25)
                        / quartiles.computeIfAbsent(
                            tests.degrees()[gene],
                            degrees ->
                                new TDistribution(null, degrees)
                                    .inverseCumulativeProbability(0.75)))
            .toArray();
    double[] misfits = new double[CANDIDATES.length];
    workers.forEach(misfits.length, i -> misfits[i] = -likelihood(z, CANDIDATES[i]));
    return CANDIDATES[Indices.sortedBy(misfits)[0]];
  }

  /** The log likelihood once the parts' shares are fitted, by expectation and maximization. */
  private static double likelihood(double[] z, double width) {
    double[][] density =
        Arrays.stream(PARTS)
            .mapToObj(
                part ->
                    Arrays.stream(z)
                        .map(
                            value ->
                                Tails.normalDensity(value / (width * part)) / (width * part)
                                    + 1e-300)
                        .toArray())
            .toArray(double[][]::new);
    double favour = FAVOUR * z.length;
    double[] shares = {0.8, 0.05, 0.05, 0.05, 0.05};
    for (int step = 0; step < STEPS; step++) {
      double[] inverse = mixture(density, shares);
      for (int i = 0; i < inverse.length; i++) {
        inverse[i] = 1 / inverse[i];
      }
      Arrays.setAll(
          shares,
          part ->
              (shares[part] * Basis.dot(density[part], inverse) + (part == 0 ? favour : 0))
                  / (z.length + favour));
    }
    return Arrays.stream(mixture(density, shares)).map(Math::log).sum()
        + favour * Math.log(shares[0]);
  }

  private static double[] mixture(double[][] density, double[] shares) {
    double[] sum = new double[density[0].length];
    for (int part = 0; part < shares.length; part++) {
      Kernels.ACTIVE.addScaled(sum, 0, shares[part], density[part], 0, sum.length);
    }
    return sum;
  }
}
