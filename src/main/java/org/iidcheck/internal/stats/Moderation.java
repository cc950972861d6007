package org.iidcheck.internal.stats;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.special.Gamma;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.NaturalSpline;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Genes' variances, shrunk toward what the other genes suggest (Smyth 2004, sections 3 and 6.2).
 * The prior may follow a gene's mean (Law et al. 2014).
 *
 * @param priorDegrees d0: how many observations the prior is worth; may be infinite
 * @param prior s0² for each gene
 */
public record Moderation(double priorDegrees, double[] prior) {
  /** A variance of 0 has no logarithm, so it counts as this share of the median. */
  private static final double LEAST_SHARE = 1e-5;

  /** The trend has one more degree of freedom from each of these gene counts on. */
  private static final int[] GENES_FOR_KNOTS = {3, 6, 30};

  /** For variances that all have the same degrees of freedom. */
  public static double[] shrink(double[] variances, int degrees) {
    double[] each = Indices.filled(variances.length, degrees);
    Moderation fit = fit(variances, each, null);
    return Indices.each(each.length, gene -> fit.variance(gene, variances[gene], degrees));
  }

  /**
   * Matches the mean and variance of the log variances. Genes without degrees of freedom are left
   * out.
   *
   * @param means what the prior follows; null for one prior
   */
  public static Moderation fit(double[] variances, double[] degrees, double @Nullable [] means) {
    int[] genes =
        Indices.where(
            variances.length, gene -> degrees[gene] > 0 && Double.isFinite(variances[gene]));
    double[] prior = new double[variances.length];
    if (genes.length < 2) {
      return new Moderation(0, prior);
    }
    double median = Sorted.median(Indices.pick(variances, genes));
    double least = LEAST_SHARE * (median > 0 ? median : 1);
    Map<Double, double[]> ofDegrees = new HashMap<>();
    double[] logs = new double[genes.length];
    double expected = 0;
    double mean = 0;
    double[] moments = {};
    for (int i = 0; i < genes.length; i++) {
      // Most genes have the degrees of freedom of the one before.
      if (i == 0 || degrees[genes[i]] != degrees[genes[i - 1]]) {
        moments =
            ofDegrees.computeIfAbsent(
                degrees[genes[i]] / 2, half -> new double[] {logBias(half), Gamma.trigamma(half)});
      }
      double variance = Math.max(least, variances[genes[i]]);
      logs[i] = Math.log(variance) - moments[0];
      expected += moments[1] / genes.length;
      mean += variance / genes.length;
    }
    double excess = regress(logs, genes, trend(means, genes, prior.length), prior) - expected;
    if (excess <= 0 && means == null) {
      Arrays.fill(prior, mean);
      return new Moderation(Double.POSITIVE_INFINITY, prior);
    }
    double half = excess > 0 ? inverseTrigamma(excess) : Double.POSITIVE_INFINITY;
    double bias = excess > 0 ? logBias(half) : 0;
    Arrays.setAll(prior, gene -> Math.exp(prior[gene] + bias));
    return new Moderation(2 * half, prior);
  }

  /**
   * The columns of the prior's model, for all genes: 1, or a spline with knots at quantiles of the
   * means.
   */
  private static List<double[]> trend(double @Nullable [] means, int[] genes, int all) {
    if (means == null) {
      return List.of(Indices.ones(all));
    }
    double[] sorted = Sorted.copyOf(Indices.pick(means, genes));
    int count =
        1 + Indices.where(GENES_FOR_KNOTS.length, i -> genes.length >= GENES_FOR_KNOTS[i]).length;
    double[] knots =
        IntStream.range(0, count)
            .mapToDouble(k -> Sorted.quantile(sorted, k / Math.max(1, count - 1.0)))
            .distinct()
            .toArray();
    NaturalSpline spline = new NaturalSpline(knots);
    return Lists.each(knots.length, k -> Indices.map(means, mean -> spline.basis(k, mean)));
  }

  /**
   * Fits the values of some genes, adds the fit for all genes to {@code fitted}, and returns the
   * residual variance.
   */
  private static double regress(
      double[] values, int[] genes, List<double[]> columns, double[] fitted) {
    double[] left = values.clone();
    List<double[]> axes = Basis.orthonormalIn(columns, column -> Indices.pick(column, genes));
    for (double[] axis : axes) {
      double[] onGenes = Indices.pick(axis, genes);
      double along = Basis.dot(left, onGenes);
      Basis.addScaled(left, -along, onGenes);
      Basis.addScaled(fitted, along, axis);
    }
    return Basis.dot(left, left) / (genes.length - axes.size());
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

  /** Sought on the logarithm, along which trigamma falls steadily. */
  private static double inverseTrigamma(double value) {
    UnivariateFunction excess = log -> Gamma.trigamma(Math.exp(log)) - value;
    return Math.exp(new BisectionSolver(1e-14).solve(200, excess, -20, 40));
  }
}
