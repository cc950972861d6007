package org.iidcheck.bench;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Studies whose samples are independent, with genes that correlate in different ways. */
public enum Model {
  INDEPENDENT("independent genes"),
  BLOCKS("five blocks"),
  ONE_FACTOR("one factor"),
  DECAYING("decaying spectrum"),
  HEAVY_TAILS("heavy tails"),
  COUNTS("RNA-seq counts");

  private final String label;

  Model(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Log-scale values. {@code spreads} multiplies each sample's deviations. */
  public double[][] draw(int genes, double[] spreads, UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    int n = spreads.length;
    int factors = this == INDEPENDENT ? 0 : this == ONE_FACTOR ? 1 : this == BLOCKS ? 5 : 20;
    double[][] scores = new double[factors][n];
    for (double[] factor : scores) {
      Arrays.setAll(factor, j -> deviate(normal));
    }
    double[] scales = spreads.clone();
    if (this == HEAVY_TAILS) {
      Arrays.setAll(scales, j -> spreads[j] * Math.exp(0.3 * normal.sample()));
    }
    double[][] x = new double[genes][n];
    for (int gene = 0; gene < genes; gene++) {
      double[] row = x[gene];
      Arrays.setAll(row, j -> deviate(normal));
      for (int k = 0; k < factors; k++) {
        double loading =
            this == BLOCKS ? (gene * factors / genes == k ? 1.23 : 0) : normal.sample() / (k + 1);
        for (int j = 0; j < n; j++) {
          row[j] += loading * scores[k][j];
        }
      }
      double size = 0.25 * Math.exp(0.4 * normal.sample());
      double mean = 7 + 2 * normal.sample();
      Arrays.setAll(row, j -> mean + size * scales[j] * row[j]);
    }
    return x;
  }

  /** Normal or, for heavy tails, Student's t on 3 degrees of freedom. */
  private double deviate(NormalizedGaussianSampler normal) {
    if (this != HEAVY_TAILS) {
      return normal.sample();
    }
    return normal.sample()
        / Math.sqrt(
            Math.pow(normal.sample(), 2)
                + Math.pow(normal.sample(), 2)
                + Math.pow(normal.sample(), 2));
  }

  /**
   * For the count model, negative binomial reads around the log2 means, in libraries of unequal
   * size.
   */
  public void measure(double[][] x, UniformRandomProvider random) {
    if (this != COUNTS) {
      return;
    }
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] libraries = new double[x[0].length];
    Arrays.setAll(libraries, j -> Math.exp(0.3 * normal.sample()));
    var gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, 50, 1.0 / 50);
    for (double[] row : x) {
      Arrays.setAll(
          row,
          j ->
              PoissonSampler.of(
                      random, Math.min(1e8, libraries[j] * Math.pow(2, row[j]) * gamma.sample()))
                  .sample());
    }
  }
}
