package org.iidcheck.internal.stats.repair;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.stats.Moderation;
import org.iidcheck.internal.stats.genes.GeneFits;
import org.iidcheck.internal.util.Workers;

/**
 * Moderated t-tests of every gene (Smyth 2004), on its observed values. NaN where those cannot give
 * one.
 *
 * @param difference the contrast's estimate, with the other terms held equal
 * @param error its standard error
 * @param degrees of freedom of that
 */
record ModeratedTests(double[] difference, double[] error, double[] degrees) {

  private static final double UNCAPPED = 0.99;

  /** Under each of some models, and then {@link #and} together. */
  static ModeratedTests of(List<GeneFits> fits, boolean trend) {
    return fits.stream().map(fit -> of(fit, trend)).reduce(ModeratedTests::and).orElseThrow();
  }

  /**
   * The test where two kinds of replicate cross, and each test sees only its own kind's noise. The
   * relative errors add, as in Clark's (1973) min F', and the fewer degrees of freedom count.
   */
  private ModeratedTests and(ModeratedTests other) {
    IntToDoubleFunction scale = i -> difference[i] == 0 ? 1 : difference[i] / other.difference[i];
    return new ModeratedTests(
        difference,
        Indices.each(
            error.length, i -> Math.hypot(error[i], other.error[i] * scale.applyAsDouble(i))),
        Indices.each(error.length, i -> Math.min(degrees[i], other.degrees[i])));
  }

  /**
   * A gene's own variance is right however the groups differ, and the pooled one is more precise.
   * Each gene gets a blend. With {@code trend}, the prior variance follows the gene's mean.
   */
  static ModeratedTests of(GeneFits fits, boolean trend) {
    int genes = fits.mean().length;
    int[] noisy = Indices.where(genes, gene -> fits.variance()[gene] > 0);
    IntToDoubleFunction ratio = gene -> fits.ownVariance()[gene] / fits.variance()[gene];
    double scale = Arrays.stream(noisy).mapToDouble(ratio).average().orElse(1);
    double own = ownShare(fits, noisy, ratio);
    double[] variances = new double[genes];
    double[] degrees = new double[genes];
    for (int i = 0; i < genes; i++) {
      variances[i] = own * fits.ownVariance()[i] + (1 - own) * scale * fits.variance()[i];
      double pooled = fits.degrees()[i];
      degrees[i] = pooled == 0 ? 0 : 1 / (own / fits.ownDegrees()[i] + (1 - own) / pooled);
    }
    Moderation moderation = Moderation.fit(variances, degrees, trend ? fits.mean() : null);
    // The prior cannot be worth more than all the genes that it came from.
    double most = Arrays.stream(degrees).sum();
    double[] errors = new double[genes];
    for (int i = 0; i < genes; i++) {
      errors[i] =
          fits.unscaledError()[i] * Math.sqrt(moderation.variance(i, variances[i], degrees[i]));
      degrees[i] = Math.min(most, degrees[i] + moderation.priorDegrees());
    }
    return new ModeratedTests(fits.difference(), errors, degrees);
  }

  /**
   * 0 where the two variances disagree by no more than chance, and near 1 where they do by far
   * more. Their ratio is bounded, which hides some disagreement, so chance's part is squared.
   */
  private static double ownShare(GeneFits fits, int[] genes, IntToDoubleFunction ratio) {
    double chance = 0;
    double seen = 0;
    for (int gene : genes) {
      double degrees = fits.degrees()[gene];
      chance += 2 * (degrees / fits.ownDegrees()[gene] - 1) / (degrees + 2);
      seen += Math.pow(ratio.applyAsDouble(gene) - 1, 2);
    }
    return seen > Math.abs(chance) ? 1 - Math.pow(chance / seen, 2) : 0;
  }

  double[] t() {
    return Indices.each(error.length, gene -> difference[gene] / error[gene]);
  }

  /**
   * The root mean square of the true differences: that of the estimates, less their noise. The
   * largest are capped, so that a few genes that are switched on or off do not set it.
   */
  double typicalChange() {
    int[] genes = Indices.where(error.length, i -> Double.isFinite(error[i]) && degrees[i] > 3);
    if (genes.length == 0) {
      return 0;
    }
    double[] squares = Arrays.stream(genes).mapToDouble(i -> Math.pow(difference[i], 2)).toArray();
    double most = Sorted.quantile(Sorted.copyOf(squares), UNCAPPED);
    double sum = 0;
    for (int k = 0; k < genes.length; k++) {
      sum +=
          Math.min(most, squares[k]) - Math.pow(error[genes[k]], 2) / (1 - 2 / degrees[genes[k]]);
    }
    return Math.sqrt(Math.max(0, sum / genes.length));
  }

  /**
   * That a gene's true difference is within a margin of 0 (McCarthy and Smyth 2009), under a null
   * that is {@code width} times as wide as Student's.
   */
  double[] p(double margin, double width, Workers workers) {
    double[] p = new double[error.length];
    workers.forEachInBatches(
        p.length, GeneBudget.PER_TASK, gene -> p[gene] = p(gene, margin, width * error[gene]));
    return p;
  }

  private double p(int gene, double margin, double spread) {
    double size = Math.abs(difference[gene]);
    if (!Double.isFinite(size / spread) || !(degrees[gene] > 0)) {
      return Double.NaN;
    }
    double near = Tails.student((size - margin) / spread, degrees[gene]);
    return near + (margin == 0 ? near : Tails.student((size + margin) / spread, degrees[gene]));
  }
}
