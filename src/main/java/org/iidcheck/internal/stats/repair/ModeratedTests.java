package org.iidcheck.internal.stats.repair;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.stats.Moderation;
import org.iidcheck.internal.stats.genes.GeneFits;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/**
 * Moderated t-tests of every gene (Smyth 2004), on its observed values. NaN where those cannot give
 * one.
 *
 * @param difference the contrast's estimate, with the other terms held equal
 * @param degrees of freedom of each t
 */
record ModeratedTests(double[] difference, double[] t, double[] degrees) {
  private static final int GENES_PER_TASK = 1000;

  /** Under each of some models, and then {@link #and} together. */
  static ModeratedTests of(Study study, List<ContrastModel> models, Workers workers) {
    return models.stream()
        .map(model -> of(GeneFits.of(study, model, workers), study.origin().priorFollowsMean()))
        .reduce(ModeratedTests::and)
        .orElseThrow();
  }

  /**
   * The test where two kinds of replicate cross, and each test sees only its own kind's noise. The
   * squared errors add, as in Clark's (1973) min F', and the fewer degrees of freedom count.
   */
  private ModeratedTests and(ModeratedTests other) {
    double[] joint = new double[t.length];
    double[] fewer = new double[t.length];
    Arrays.setAll(
        joint, i -> Math.signum(t[i]) / Math.sqrt(Math.pow(t[i], -2) + Math.pow(other.t[i], -2)));
    Arrays.setAll(fewer, i -> Math.min(degrees[i], other.degrees[i]));
    return new ModeratedTests(difference, joint, fewer);
  }

  /** With {@code trend}, the prior variance follows the gene's mean, as counts need. */
  static ModeratedTests of(GeneFits fits, boolean trend) {
    Moderation moderation =
        Moderation.fit(fits.variance(), fits.degrees(), trend ? fits.mean() : null);
    // The prior cannot be worth more than all the genes that it came from.
    double most = Arrays.stream(fits.degrees()).sum();
    double[] t = new double[fits.degrees().length];
    Arrays.setAll(
        t,
        gene ->
            fits.difference()[gene]
                / fits.unscaledError()[gene]
                / Math.sqrt(
                    moderation.variance(gene, fits.variance()[gene], fits.degrees()[gene])));
    return new ModeratedTests(
        fits.difference(),
        t,
        Arrays.stream(fits.degrees())
            .map(own -> Math.min(most, own + moderation.priorDegrees()))
            .toArray());
  }

  /** Two-sided, under a null that is {@code width} times as wide as Student's. */
  double[] p(double width, Workers workers) {
    double[] p = new double[t.length];
    workers.forEachInBatches(
        p.length,
        GENES_PER_TASK,
        gene ->
            p[gene] =
                Double.isFinite(t[gene]) && degrees[gene] > 0
                    ? 2 * Tails.student(Math.abs(t[gene]) / width, degrees[gene])
                    : Double.NaN);
    return p;
  }
}
