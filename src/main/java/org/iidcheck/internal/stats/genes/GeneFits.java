package org.iidcheck.internal.stats.genes;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.study.ContrastFit;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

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
    List<GeneFits> fits = Lists.each(models.size(), k -> new GeneFits(genes));
    int[][][] units = models.stream().map(noise -> noise.model().units()).toArray(int[][][]::new);
    boolean[] asBefore = new boolean[units.length];
    for (int k = 1; k < units.length; k++) {
      asBefore[k] = Arrays.deepEquals(units[k], units[k - 1]);
    }
    study.scanObserved(
        workers,
        (gene, values, complete) -> {
          Observed observed = Observed.of(values, units[0], complete);
          for (int k = 0; k < units.length; k++) {
            observed = k == 0 || asBefore[k] ? observed : Observed.of(values, units[k], complete);
            fits.get(k).fit(gene, observed, models.get(k));
          }
        });
    return fits;
  }

  /**
   * A gene's values in those units that have one.
   *
   * @param kept those units; null if all have
   */
  private record Observed(double[] values, int @Nullable [] kept, double mean, double squares) {
    static Observed of(double[] samples, int[][] units, boolean complete) {
      double[] means = Units.means(samples, 0, units);
      int[] kept =
          complete ? null : Indices.where(means.length, unit -> !Double.isNaN(means[unit]));
      double[] values = kept == null ? means : Indices.pick(means, kept);
      double sum = 0;
      for (double value : values) {
        sum += value;
      }
      return new Observed(values, kept, sum / values.length, Basis.dot(values, values));
    }
  }

  private void fit(int gene, Observed seen, NoiseModel noise) {
    double[] observed = seen.values;
    mean[gene] = seen.mean;
    ContrastFit fit = seen.kept == null ? noise.at(seen.mean) : noise.at(seen.mean, seen.kept);
    ContrastFit.Gene fitted = fit.fit(observed);
    boolean varies = Moments.varies(observed, 0, observed.length);
    double pooled = fit.variance(fitted);
    boolean rounding = pooled * fit.degrees() <= 1e-26 * seen.squares;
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
