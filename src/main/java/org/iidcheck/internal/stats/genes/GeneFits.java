package org.iidcheck.internal.stats.genes;

import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.study.ContrastFit;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;

/**
 * Each gene's weighted least-squares fit of a contrast, on its observed values. A figure is NaN
 * where a gene's values cannot give it. A gene that has one value throughout is not fitted, so that
 * it counts neither for the prior variance nor as a test.
 *
 * @param difference the contrast's estimate, with the other terms held equal
 * @param unscaledError the difference's standard error for noise of variance 1
 * @param variance of all residuals, with its {@code degrees} of freedom; 0 if they are mere
 *     rounding
 * @param ownVariance with {@code ownDegrees}, of those that bear on the contrast
 * @param mean of the gene's values
 */
public record GeneFits(
    double[] difference,
    double[] unscaledError,
    double[] variance,
    double[] degrees,
    double[] ownVariance,
    double[] ownDegrees,
    double[] mean) {
  private GeneFits(int genes) {
    this(
        new double[genes],
        new double[genes],
        new double[genes],
        new double[genes],
        new double[genes],
        new double[genes],
        new double[genes]);
  }

  /** Under each of some models, in one reading of the matrix. */
  public static List<GeneFits> of(Study study, List<NoiseModel> models, Workers workers) {
    int genes = study.testedIds().size();
    List<GeneFits> fits =
        IntStream.range(0, models.size()).mapToObj(k -> new GeneFits(genes)).toList();
    study.scanObserved(
        workers,
        (gene, values, complete) -> {
          for (int k = 0; k < fits.size(); k++) {
            fits.get(k).fit(gene, values, complete, models.get(k));
          }
        });
    return fits;
  }

  private void fit(int gene, double[] values, boolean complete, NoiseModel noise) {
    double[] means = Units.means(values, 0, noise.model().units());
    int[] kept = complete ? null : Indices.where(means.length, unit -> !Double.isNaN(means[unit]));
    double[] observed = kept == null ? means : Indices.pick(means, kept);
    mean[gene] = Moments.of(observed).mean();
    ContrastFit fit = kept == null ? noise.at(mean[gene]) : noise.at(mean[gene], kept);
    ContrastFit.Gene fitted = fit.fit(observed);
    boolean varies = Moments.varies(observed, 0, observed.length);
    double pooled = fit.variance(fitted);
    boolean rounding = pooled * fit.degrees() <= 1e-26 * Basis.dot(observed, observed);
    difference[gene] = fitted.along() * fit.unscaledError();
    unscaledError[gene] = varies ? fit.unscaledError() : Double.NaN;
    degrees[gene] = varies ? fit.degrees() : 0;
    variance[gene] = degrees[gene] == 0 ? Double.NaN : rounding ? 0 : pooled;
    boolean own = variance[gene] > 0 && fit.ownDegrees() > 0;
    ownVariance[gene] = own ? fit.ownVariance(fitted) : variance[gene];
    ownDegrees[gene] = own ? fit.ownDegrees() : degrees[gene];
  }

  /** The ordinary t; NaN for a gene without noise. */
  public double t(int gene) {
    return variance[gene] > 0
        ? difference[gene] / (unscaledError[gene] * Math.sqrt(variance[gene]))
        : Double.NaN;
  }
}
