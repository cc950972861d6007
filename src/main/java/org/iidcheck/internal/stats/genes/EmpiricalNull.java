package org.iidcheck.internal.stats.genes;

import java.util.Arrays;
import java.util.Optional;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.util.Stored;

/**
 * The normal law N(δ, σ²) that fits the centre of the z-values, by maximum likelihood (Efron 2007,
 * "Size, power and false discovery rates", section 4). Standard errors assume independent genes.
 *
 * @param p0 the share of null genes; as an estimate it can pass 1
 * @param misfit the Kolmogorov distance between the central z-values and the fit
 * @param centralGenes how many z-values the fit rests on
 */
public record EmpiricalNull(
    @Stored("delta") double delta,
    @Stored("sigma") double sigma,
    @Stored("p0") double p0,
    @Stored("delta_se") double deltaSe,
    @Stored("sigma_se") double sigmaSe,
    @Stored("p0_se") double p0Se,
    @Stored("misfit") double misfit,
    @Stored("central_genes") int centralGenes) {
  public static final int FEWEST_GENES = 200;

  /** Empty if there are too few z-values, or their centre is not bell-shaped. */
  public static Optional<EmpiricalNull> fit(double[] ascendingZ) {
    if (ascendingZ.length < FEWEST_GENES) {
      return Optional.empty();
    }
    // The central window narrows as genes become plenty, by Efron's rule.
    double reach = Math.max(1, 4.3 * Math.exp(-0.26 * Math.log10(ascendingZ.length)));
    double quartileRange = Sorted.quantile(ascendingZ, 0.75) - Sorted.quantile(ascendingZ, 0.25);
    double spread = quartileRange / (2 * Tails.normalQuantile(0.25));
    return within(ascendingZ, Sorted.quantile(ascendingZ, 0.5), reach * spread)
        .flatMap(first -> within(ascendingZ, first.delta, reach * first.sigma));
  }

  /** Newton's method on the density exp(a u + b u²), with u the window scaled to [-1, 1]. */
  private static Optional<EmpiricalNull> within(double[] z, double centre, double halfWidth) {
    int from = Sorted.countBelow(z, centre - halfWidth);
    int to = Sorted.countBelow(z, centre + halfWidth);
    int count = to - from;
    if (count < FEWEST_GENES / 4) {
      return Optional.empty();
    }
    double[] u = Arrays.stream(z, from, to).map(value -> (value - centre) / halfWidth).toArray();
    double mean = Moments.of(u).mean();
    double meanSquare = Kernels.ACTIVE.dot(u, 0, u, 0, count) / count;
    double a = 0;
    double b = -1;
    for (int step = 0; step < 100; step++) {
      double[] moment = moments(a, b);
      double[] inverse = inverseInformation(moment);
      double stepA = inverse[0] * (mean - moment[1]) + inverse[1] * (meanSquare - moment[2]);
      double stepB = inverse[1] * (mean - moment[1]) + inverse[2] * (meanSquare - moment[2]);
      a += stepA;
      b += stepB;
      if (Math.abs(stepA) + Math.abs(stepB) < 1e-11) {
        return b < -1e-3
            ? Optional.of(describe(a, b, inverse, u, z.length, centre, halfWidth))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static EmpiricalNull describe(
      double a,
      double b,
      double[] inverse,
      double[] u,
      int genes,
      double centre,
      double halfWidth) {
    int count = u.length;
    double mu = -a / (2 * b);
    double sd = Math.sqrt(-1 / (2 * b));
    double mass = massBelow(1, a, b);
    double inside = (double) count / genes;
    double h = 1e-6;
    double logMassByA = Math.log(massBelow(1, a + h, b) / massBelow(1, a - h, b)) / (2 * h);
    double logMassByB = Math.log(massBelow(1, a, b + h) / massBelow(1, a, b - h)) / (2 * h);
    double logP0Variance = (1 - inside) / count + variance(inverse, logMassByA, logMassByB) / count;
    double misfit = 0;
    for (int i = 0; i < count; i++) {
      misfit = Math.max(misfit, Math.abs(massBelow(u[i], a, b) / mass - (i + 0.5) / count));
    }
    return new EmpiricalNull(
        centre + halfWidth * mu,
        halfWidth * sd,
        inside / mass,
        halfWidth * Math.sqrt(variance(inverse, sd * sd, -mu / b) / count),
        halfWidth * Math.sqrt(variance(inverse, 0, sd * sd * sd) / count),
        inside / mass * Math.sqrt(logP0Variance),
        misfit,
        count);
  }

  /** The delta method, for a function with these derivatives by a and b. */
  private static double variance(double[] inverse, double byA, double byB) {
    return inverse[0] * byA * byA + 2 * inverse[1] * byA * byB + inverse[2] * byB * byB;
  }

  /** The whole normal law's mass between -1 and {@code end}. */
  private static double massBelow(double end, double a, double b) {
    double mu = -a / (2 * b);
    double sd = Math.sqrt(-1 / (2 * b));
    return Tails.normal((-1 - mu) / sd) - Tails.normal((end - mu) / sd);
  }

  /** Moments 0 to 4 of the density on [-1, 1], by Simpson's rule. */
  private static double[] moments(double a, double b) {
    int intervals = 400;
    double[] sums = new double[5];
    for (int i = 0; i <= intervals; i++) {
      double u = 2.0 * i / intervals - 1;
      double term = (i == 0 || i == intervals ? 1 : 2 + 2 * (i % 2)) * Math.exp(a * u + b * u * u);
      for (int power = 0; power < sums.length; power++) {
        sums[power] += term;
        term *= u;
      }
    }
    return Indices.map(sums, sum -> sum / sums[0]);
  }

  /** Entries aa, ab and bb of the inverse covariance of (u, u²). */
  private static double[] inverseInformation(double[] moment) {
    double aa = moment[2] - moment[1] * moment[1];
    double ab = moment[3] - moment[1] * moment[2];
    double bb = moment[4] - moment[2] * moment[2];
    double determinant = aa * bb - ab * ab;
    return new double[] {bb / determinant, -ab / determinant, aa / determinant};
  }

  /** Two-sided. */
  public double p(double z) {
    return 2 * Tails.normal(Math.abs(z - delta) / sigma);
  }

  public double density(double z) {
    return Tails.normalDensity((z - delta) / sigma) / sigma;
  }

  /** Whether the central z-values depart from the fit, by Kolmogorov's 5% point and a margin. */
  boolean misshapen() {
    return misfit > 0.005 + 1.36 / Math.sqrt(centralGenes);
  }

  boolean tooManyNull() {
    return p0 > 1.02 + 2 * p0Se;
  }

  boolean tooFewNull() {
    return p0 < 0.9;
  }
}
