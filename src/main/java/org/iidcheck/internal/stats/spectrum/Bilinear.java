package org.iidcheck.internal.stats.spectrum;

import java.util.Arrays;
import java.util.Optional;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.stats.TotalCorrelation;
import org.iidcheck.internal.study.ResidualSpace;

/**
 * A bilinear statistic τ-hat, which is 1 on average for independent samples (5.12 to 5.18).
 *
 * @param variation its coefficient of variation under the null
 * @param z how many standard errors it stands above 1
 * @param p one-sided, from the chi-squared law with τ-hat squared's null mean and variance (4.21)
 */
public record Bilinear(double tau, double variation, double z, double p) {
  /** For one vector w, the degrees of freedom are the effective number of genes. */
  public static Bilinear of(double tau, double degrees) {
    double variation = 1 / Math.sqrt(2 * degrees);
    return new Bilinear(
        tau, variation, (tau - 1) / variation, Tails.chiSquared(tau * tau * degrees, degrees));
  }

  /** First half of the run against the second; empty if the halves are the groups themselves. */
  public static Optional<Bilinear> halves(Spectrum spectrum) {
    int n = spectrum.scope().size();
    double[] late = new double[n];
    Arrays.fill(late, n / 2, n, 1);
    double[] w = spectrum.scope().space().unit(late);
    if (Basis.length(w) == 0) {
      return Optional.empty();
    }
    double square = spectrum.covariance().quadraticForm(w) * spectrum.rank() / n;
    return Optional.of(of(TotalCorrelation.root(square), spectrum.effectiveGenes()));
  }

  /** 5.17 and 5.18 for the centred catalog CBC, scaled to mean 1; empty if that catalog is 0. */
  public static Optional<Bilinear> catalog(Spectrum spectrum, BlockCatalog catalog) {
    ResidualSpace space = spectrum.scope().space();
    int n = space.samples();
    double[][] band = catalog.band(n);
    Matrix whole = Matrix.zeros(n, n);
    for (int i = 0; i < n; i++) {
      System.arraycopy(band[i], 0, whole.values(), i * n + i, band[i].length);
    }
    whole.mirror();
    Matrix centred = space.residuals(whole);
    double trace = centred.trace();
    if (trace < 1e-9) {
      return Optional.empty();
    }
    double statistic =
        Basis.dot(centred.values(), spectrum.covariance().values()) * spectrum.rank() / n;
    double degrees = spectrum.effectiveGenes() * trace * trace / Basis.squares(centred.values());
    return Optional.of(of(TotalCorrelation.root(statistic / trace), degrees));
  }
}
