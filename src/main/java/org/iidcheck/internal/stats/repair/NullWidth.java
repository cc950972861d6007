package org.iidcheck.internal.stats.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.util.MathArrays;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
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
   * The narrowest part is credited with this fraction of the genes on top of its own. Otherwise a
   * very narrow part with hardly any genes would always fit a little better.
   */
  private static final double FAVOUR = 0.02;

  private static final int STEPS = 40;

  private NullWidth() {}

  /** From the t of some genes; at least 1. */
  static double of(ModeratedTests tests, int[] genes, Workers workers) {
    Map<Double, Double> quartiles = new HashMap<>();
    double[] t = tests.t();
    // Scaled so that the quartiles of t are those of a normal curve.
    IntToDoubleFunction quartile =
        gene ->
            quartiles.computeIfAbsent(
                Math.rint(4 * tests.degrees()[gene]) / 4,
                degrees -> new TDistribution(null, degrees).inverseCumulativeProbability(0.75));
    double[] z =
        Arrays.stream(genes)
            .filter(gene -> Double.isFinite(t[gene]) && tests.degrees()[gene] > 0)
            .mapToDouble(
                gene -> t[gene] * Tails.normalQuantile(0.25) / quartile.applyAsDouble(gene))
            .toArray();
    Bins bins = Bins.of(z);
    double[] misfits = new double[CANDIDATES.length];
    workers.forEach(misfits.length, i -> misfits[i] = -likelihood(bins, CANDIDATES[i]));
    return CANDIDATES[Indices.sortedBy(misfits)[0]];
  }

  /** Genes with nearly the same |z| count together, by their root mean square. */
  private record Bins(double[] z, double[] counts) {
    private static final int PER_UNIT = 200;
    private static final int MOST = 10 * PER_UNIT;

    static Bins of(double[] z) {
      double[] squares = new double[MOST];
      double[] counts = new double[MOST];
      for (double value : z) {
        int bin = (int) Math.min(MOST - 1, PER_UNIT * Math.log(1 + Math.abs(value)));
        squares[bin] += value * value;
        counts[bin]++;
      }
      int[] used = Indices.where(MOST, bin -> counts[bin] > 0);
      return new Bins(
          Arrays.stream(used).mapToDouble(bin -> Math.sqrt(squares[bin] / counts[bin])).toArray(),
          Indices.pick(counts, used));
    }
  }

  /** The log likelihood once the parts' shares are fitted, by expectation and maximization. */
  private static double likelihood(Bins bins, double width) {
    double genes = Arrays.stream(bins.counts).sum();
    List<double[]> density = new ArrayList<>();
    for (double part : PARTS) {
      double sd = width * part;
      density.add(Indices.map(bins.z, z -> Tails.normalDensity(z / sd) / sd + 1e-300));
    }

    double favour = FAVOUR * genes;
    double[] shares = {0.8, 0.05, 0.05, 0.05, 0.05};
    for (int step = 0; step < STEPS; step++) {
      double[] inverse = MathArrays.ebeDivide(bins.counts, Basis.combination(density, shares, 1));
      IntToDoubleFunction held = part -> shares[part] * Basis.dot(density.get(part), inverse);
      Arrays.setAll(
          shares, part -> (held.applyAsDouble(part) + (part == 0 ? favour : 0)) / (genes + favour));
    }
    double[] logs = Indices.map(Basis.combination(density, shares, 1), Math::log);
    return Basis.dot(bins.counts, logs) + favour * Math.log(shares[0]);
  }
}
