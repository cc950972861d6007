package org.iidcheck.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/**
 * A planted dependence: size x the gene's standard deviation x a direction per gene x a pattern.
 *
 * @param alongBiology whether the direction is the study's first principal component, scaled to
 *     root mean square 1, and not a standard normal per gene
 */
public record Effect(Kind kind, double size, int length, boolean alongBiology) {
  public static final Effect NONE = new Effect(Kind.NONE, 0, 0, false);

  /** The patterns. A copy's size is that of the noise added to it. */
  public enum Kind {
    NONE,
    DRIFT,
    HIDDEN_BATCH,
    LABELLED_BATCH,
    COPY
  }

  public String label() {
    String name = kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return name
        + (length > 0 ? " of " + length : "")
        + (alongBiology ? " along the biology" : "")
        + ", s = "
        + Words.number(size, 2);
  }

  /** Changes x, and returns the pattern. */
  public double[] plant(double[][] x, UniformRandomProvider random) {
    int n = x[0].length;
    double[] pattern = new double[n];
    if (kind == Kind.NONE) {
      return pattern;
    }
    int source = random.nextInt(n);
    int copy = (source + 1 + random.nextInt(n - 1)) % n;
    if (kind == Kind.DRIFT) {
      Arrays.setAll(pattern, j -> (j - (n - 1) / 2.0) / Math.sqrt((n * n - 1) / 12.0));
    } else if (kind == Kind.COPY) {
      pattern[copy] = 1;
    } else {
      int start = random.nextInt(n - length + 1);
      Arrays.fill(pattern, start, start + length, 1);
    }
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] direction =
        alongBiology
            ? firstComponent(x)
            : DoubleStream.generate(normal::sample).limit(x.length).toArray();
    for (int gene = 0; gene < x.length; gene++) {
      double[] row = x[gene];
      double step = size * Moments.of(row).deviation() * direction[gene];
      if (kind == Kind.COPY) {
        row[copy] = row[source];
      }
      Arrays.setAll(row, j -> row[j] + step * pattern[j]);
    }
    return pattern;
  }

  static double[] firstComponent(double[][] x) {
    double[] units = Arrays.stream(x).map(Moments::unit).flatMapToDouble(Arrays::stream).toArray();
    int n = x[0].length;
    Matrix covariance =
        Gram.covariance(GeneMatrix.of(new Matrix(x.length, n, units)), Workers.SERIAL);
    Eigen eigen = Eigen.of(covariance, Workers.SERIAL);
    double[] v1 = eigen.vectors().row(0);
    return IntStream.range(0, x.length)
        .mapToDouble(
            gene -> Kernels.ACTIVE.dot(units, gene * n, v1, 0, n) / Math.sqrt(eigen.values()[0]))
        .toArray();
  }
}
