package org.iidcheck.internal.stats;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;

/**
 * Genes' variances, shrunk toward what the other genes suggest (Smyth 2004, sections 3 and 6.2).
 *
 * @param priorDegrees d0: how many observations the prior is worth; may be infinite
 * @param prior s0² for each gene
 */
public record Moderation(double priorDegrees, double[] prior) {
  /** A variance of 0 has no logarithm, so it counts as this share of the median. */
  private static final double LEAST_SHARE = 1e-5;

  /** For variances that all have the same degrees of freedom. */
  public static double[] shrink(double[] variances, int degrees) {
    double[] each = new double[variances.length];
    Arrays.fill(each, degrees);
    Moderation fit = fit(variances, each);
    return IntStream.range(0, each.length)
        .mapToDouble(gene -> fit.variance(gene, variances[gene], degrees))
        .toArray();
  }

  /**
   * Matches the mean and variance of the log variances. Genes without degrees of freedom are left
   * out.
   */
  public static Moderation fit(double[] variances, double[] degrees) {
    int[] genes =
        Indices.where(
            variances.length, gene -> degrees[gene] > 0 && Double.isFinite(variances[gene]));
    double[] prior = new double[variances.length];
    if (genes.length < 2) {
      return new Moderation(0, prior);
    }
    double median = Sorted.quantile(Sorted.copyOf(Indices.pick(variances, genes)), 0.5);
    double least = LEAST_SHARE * (median > 0 ? median : 1);
    Map<Double, double[]> ofDegrees = new HashMap<>();
    double[] logs = new double[genes.length];
    double expected = 0;
    double mean = 0;
    for (int i = 0; i < genes.length; i++) {
      double[] moments =
          ofDegrees.computeIfAbsent(
              degrees[genes[i]] / 2, half -> new double[] {logBias(half), Gamma.trigamma(half)});
      double variance = Math.max(least, variances[genes[i]]);
      logs[i] = Math.log(variance) - moments[0];
      expected += moments[1] / genes.length;
      mean += variance / genes.length;
    }
    Moments spread = Moments.of(logs);
    double excess =
        spread.deviation() * spread.deviation() * genes.length / (genes.length - 1) - expected;
    double half = excess > 0 ? inverseTrigamma(excess) : Double.POSITIVE_INFINITY;
    Arrays.fill(prior, excess > 0 ? Math.exp(spread.mean() + logBias(half)) : mean);
    return new Moderation(2 * half, prior);
  }

  /** The posterior variance of a gene. */
  public double variance(int gene, double own, double degrees) {
    return Double.isInfinite(priorDegrees) || degrees == 0
        ? prior[gene]
        : (priorDegrees * prior[gene] + degrees * own) / (priorDegrees + degrees);
  }

  /** The mean logarithm of a chi-squared variable over its {@code 2 half} degrees of freedom. */
  private static double logBias(double half) {
    return Gamma.digamma(half) - Math.log(half);
  }

  /** By bisection on the logarithm, since trigamma falls steadily. */
  private static double inverseTrigamma(double value) {
    double low = -20;
    double high = 40;
    for (int step = 0; step < 70; step++) {
      double middle = (low + high) / 2;
      if (Gamma.trigamma(Math.exp(middle)) > value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.exp(low);
  }
}
