package org.iidcheck.internal.stats.genes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.NaturalSpline;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Lists;

/**
 * The local false discovery rate p0 f0(z) / f(z). The density f comes from a Poisson regression of
 * the z-values' histogram on a natural cubic spline (Efron 2007, section 3).
 *
 * @param rates at the bins' centres
 * @param misfit Pearson's chi-squared per degree of freedom; about 1 for a good fit
 */
record LocalFdr(double firstCentre, double binWidth, double[] rates, double misfit) {
  private static final int BINS = 119;
  private static final int KNOTS = 8;
  private static final NaturalSpline SPLINE =
      new NaturalSpline(Indices.each(KNOTS, knot -> knot / (KNOTS - 1.0)));

  /**
   * A few huge effects would squeeze the centre into a few bins, so z beyond this many σ is left
   * out.
   */
  private static final double REACH = 10;

  static Optional<LocalFdr> fit(double[] ascendingZ, EmpiricalNull nullLaw) {
    double[] near =
        Indices.filter(ascendingZ, z -> Math.abs(z - nullLaw.delta()) <= REACH * nullLaw.sigma());
    if (near.length < BINS) {
      return Optional.empty();
    }
    double low = near[0];
    double high = near[near.length - 1];
    double width = (high - low) / BINS;
    double[] counts = new double[BINS];
    // A trace in every bin keeps the fit finite across a gap in the z-values.
    Arrays.fill(counts, 0.001);
    for (double z : near) {
      counts[Math.max(0, Math.min(BINS - 1, (int) ((z - low) / width)))]++;
    }
    double[] fitted = smooth(counts).orElse(null);
    if (fitted == null) {
      return Optional.empty();
    }
    double[] rates = new double[BINS];
    double pearson = 0;
    for (int bin = 0; bin < BINS; bin++) {
      double z = low + (bin + 0.5) * width;
      double expected = nullLaw.p0() * ascendingZ.length * width * nullLaw.density(z);
      // Within one σ of the centre every gene counts as null, as the fit itself assumed.
      boolean central = Math.abs(z - nullLaw.delta()) <= nullLaw.sigma();
      rates[bin] = central ? 1 : Math.min(1, expected / fitted[bin]);
      pearson += Math.pow(counts[bin] - fitted[bin], 2) / (fitted[bin] + 1);
    }
    return Optional.of(new LocalFdr(low + width / 2, width, rates, pearson / (BINS - KNOTS)));
  }

  /** Iteratively reweighted least squares. */
  private static Optional<double[]> smooth(double[] counts) {
    double[] logs = Indices.map(counts, count -> Math.log(count + 0.1));
    List<Term> spline =
        Covariate.of(
            Lists.each(KNOTS, k -> Indices.each(BINS, bin -> SPLINE.basis(k, bin / (BINS - 1.0)))));
    for (int step = 0; step < 100; step++) {
      double[] means = Indices.map(logs, log -> Math.exp(Math.max(-30, log)));
      double[] response =
          Indices.each(BINS, bin -> logs[bin] + (counts[bin] - means[bin]) / means[bin]);
      ResidualSpace space = ResidualSpace.of(means, spline);
      double[] left = space.residuals(response);
      double change = 0;
      for (int bin = 0; bin < BINS; bin++) {
        double log = response[bin] - left[bin] / space.roots()[bin];
        change += Math.abs(Math.exp(log) - Math.exp(logs[bin]));
        logs[bin] = log;
      }
      if (change < 1e-6) {
        return Optional.of(Indices.map(logs, log -> Math.exp(Math.max(-700, log))));
      }
    }
    return Optional.empty();
  }

  double at(double z) {
    // Beyond the bins lie only those huge effects, which no null gene reaches.
    if (z < firstCentre - binWidth || z > firstCentre + BINS * binWidth) {
      return 0;
    }
    double position = Math.max(0, Math.min(BINS - 1, (z - firstCentre) / binWidth));
    int below = Math.min(BINS - 2, (int) position);
    return rates[below] + (position - below) * (rates[below + 1] - rates[below]);
  }
}
