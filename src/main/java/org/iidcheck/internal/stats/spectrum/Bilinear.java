package org.iidcheck.internal.stats.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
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
    if (Arrays.stream(w).allMatch(value -> value == 0)) {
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
    double trace = 0;
    double traceOfSquare = 0;
    for (double[] row : band) {
      trace += row[0];
      traceOfSquare += 2 * Kernels.ACTIVE.dot(row, 0, row, 0, row.length) - row[0] * row[0];
    }
    // With C = I - H: tr(CBC) = tr B - tr HB, and tr (CBC)² = tr B² - 2 tr HB² + tr HBHB.
    List<double[]> removed = new ArrayList<>(space.further().vectors());
    for (int cell = 0; cell < space.cells().count(); cell++) {
      int[] members = space.cells().members(cell);
      removed.add(
          Arrays.stream(Indices.indicator(n, members))
              .map(value -> value / Math.sqrt(members.length))
              .toArray());
    }
    for (double[] u : removed) {
      double[] image = times(band, u);
      trace -= Basis.dot(u, image);
      traceOfSquare +=
          removed.stream().mapToDouble(v -> Math.pow(Basis.dot(v, image), 2)).sum()
              - 2 * Basis.dot(image, image);
    }
    if (trace < 1e-9) {
      return Optional.empty();
    }
    double statistic =
        BlockCatalog.traces(band, spectrum.covariance(), new int[][] {Indices.upTo(n)})[0]
            * spectrum.rank()
            / n;
    return Optional.of(
        of(
            TotalCorrelation.root(statistic / trace),
            spectrum.effectiveGenes() * trace * trace / traceOfSquare));
  }

  private static double[] times(double[][] band, double[] vector) {
    int n = vector.length;
    double[] image = new double[n];
    for (int member = 0; member < n; member++) {
      for (int i = Math.max(0, member - band[0].length + 1);
          i < Math.min(n, member + band[0].length);
          i++) {
        image[i] += vector[member] * band[Math.min(i, member)][Math.abs(i - member)];
      }
    }
    return image;
  }
}
