package org.iidcheck.internal.stats.hidden;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;

/**
 * The eigenvectors of the samples' covariance in some space, and how well a split agrees with them.
 *
 * <p>Under 4.1 with independent samples they point anywhere, whatever the genes' correlation. The
 * indicator of a batch instead lies within the strong ones.
 *
 * @param space the {@code plain} one, with each sample divided by its noise
 * @param values one for each dimension, from greatest to least; those without a vector are alike
 * @param rest each sample's variance beyond the vectors
 */
record Axes(
    ResidualSpace plain,
    ResidualSpace space,
    double[] values,
    List<double[]> vectors,
    double[] rest) {
  /** A batch's part in a pattern is taken to grow with this power of the pattern's variance. */
  private static final double POWER = 3;

  /** The places in the spectrum at which a batch's own pattern is tried. */
  private static final int[] PLACES = {0, 1, 2, 4, 8, 16, 32};

  /** With the same noise for all samples. */
  static Axes of(Residuals residuals, ResidualSpace plain) {
    return of(residuals, plain, plain);
  }

  static Axes of(Residuals residuals, ResidualSpace plain, ResidualSpace space) {
    int rank = plain.rank();
    List<double[]> rows = residuals.rows().stream().map(space::residuals).toList();
    Eigen eigen = Eigen.of(Matrix.ofProducts(rows), Workers.SERIAL);
    double[] rest = new double[plain.samples()];
    Arrays.setAll(rest, i -> residuals.rest()[i] * Math.pow(space.roots()[i], 2));
    double total = Arrays.stream(rest).sum();
    // A pattern that the design has taken since is no stronger than the rest.
    double least =
        Math.max(
            ResidualSpace.NO_RESIDUAL * eigen.values()[0], total / Math.max(1, rank - rows.size()));
    int count = Indices.where(Math.min(rank, rows.size()), k -> eigen.values()[k] > least).length;
    double[] values = Arrays.copyOf(eigen.values(), rank);
    Arrays.fill(values, count, rank, least);
    IntFunction<double[]> axis =
        k -> Basis.combination(rows, eigen.vectors().row(k), 1 / Math.sqrt(values[k]));
    return new Axes(plain, space, values, Lists.each(count, axis), rest);
  }

  /** A low quantile of the eigenvalues, so that a few copies cannot rule what is weak. */
  static double floor(double[] values, double quantile) {
    double[] sorted = Sorted.copyOf(values);
    return Math.max(Sorted.quantile(sorted, quantile), 1e-6 * sorted[sorted.length - 1]);
  }

  /** For each vector, how much a split's part in it tells against a batch: 1 for the weakest. */
  double[] weakness() {
    return weakness(POWER, floor(values, 0.1), values[0]);
  }

  private double[] weakness(double power, double floor, double ceiling) {
    return Arrays.stream(values, 0, vectors.size())
        .map(value -> Math.pow(floor / Math.max(floor, Math.min(ceiling, value)), power))
        .toArray();
  }

  /**
   * The log likelihood ratio of these eigenvectors if the split is a batch, against any direction
   * alike: the angular central Gaussian density (Tyler 1987), averaged over how strong the batch
   * may be. With independent samples the ratio has mean 1.
   */
  double evidence(double[] split) {
    double[] left = space.residuals(split);
    double whole = Basis.dot(left, left);
    double[] parts = vectors.stream().mapToDouble(v -> Math.pow(Basis.dot(v, left), 2)).toArray();
    double beyond = Math.max(0, whole - Arrays.stream(parts).sum());
    double floor = floor(values, 0.1);
    double[] logs =
        Arrays.stream(PLACES)
            .filter(place -> 2 * place < values.length)
            .mapToObj(place -> weakness(POWER, floor, values[place]))
            .mapToDouble(
                weak ->
                    Arrays.stream(weak).map(Math::log).sum() / 2
                        - values.length / 2.0 * Math.log((Basis.dot(weak, parts) + beyond) / whole))
            .toArray();
    double most = Arrays.stream(logs).max().orElseThrow();
    return most
        + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - most)).sum() / logs.length);
  }

  /** Each sample's noise as the weak patterns show it, with the median sample's as 1. */
  double[] noise() {
    double[] weak = weakness(2, floor(values, 0.25), values[0]);
    double[] own = space.kept();
    for (int i = 0; i < own.length; i++) {
      double variance = rest[i];
      double weight = own[i];
      for (int k = 0; k < weak.length; k++) {
        double part = vectors.get(k)[i] * vectors.get(k)[i];
        variance += part * weak[k] * values[k];
        weight -= part * (1 - weak[k]);
      }
      own[i] =
          weight > ResidualSpace.NO_RESIDUAL ? Math.sqrt(variance / weight) / space.roots()[i] : 0;
    }
    double usual = Sorted.median(Indices.filter(own, noise -> noise > 0));
    return Indices.map(own, noise -> noise > 0 ? noise / usual : 1);
  }

  /** The same spectrum with its vectors rotated at random. */
  Axes rotated(UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    Basis basis = new Basis();
    while (basis.size() < vectors.size()) {
      double[] vector = DoubleStream.generate(normal::sample).limit(rest.length).toArray();
      space.remove(vector, 0);
      basis.add(vector, 1);
    }
    return new Axes(plain, space, values, basis.vectors(), rest);
  }
}
