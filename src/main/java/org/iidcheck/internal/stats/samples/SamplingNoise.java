package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.study.Depths;
import org.iidcheck.internal.study.Libraries;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Summed;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;

/**
 * The noise that a sum of cells has by its size alone, from counting few molecules of few cells. It
 * would make a small sum look like an outlier, and two large ones like copies.
 *
 * @param excess how much each sum's expected variance exceeds the median's, over the usual variance
 */
record SamplingNoise(double[] excess) {
  /** The variance in log2 between single cells beyond counting: a squared CV of about 1.5. */
  private static final double BETWEEN_CELLS = 3;

  /** From this mean on, the logarithm of a count is as good as linear. */
  private static final double MANY_COUNTS = 30;

  /** None unless the samples are sums of cells. */
  static SamplingNoise of(Study study, GeneBudget budget, Geometry unscaled, Workers workers) {
    int n = unscaled.size();
    Summed summed = study.origin().summed();
    Libraries libraries = study.libraries();
    Depths depths = study.origin().depths();
    if (summed == null || !summed.ofCells() || libraries == null || depths == null) {
      return new SamplingNoise(new double[n]);
    }
    Matrix x = budget.few(study, Units.single(Indices.upTo(n)), workers);
    double all = Arrays.stream(libraries.sizes()).sum();
    IntToDoubleFunction reads =
        gene -> IntStream.range(0, n).mapToDouble(j -> depths.value(x.get(gene, j), j)).sum();
    double[] shares = Indices.each(x.rows(), gene -> reads.applyAsDouble(gene) / all);
    double[] expected = new double[n];
    workers.forEach(
        n,
        j -> {
          DoubleStream counts = Arrays.stream(shares).map(share -> share * libraries.sizes()[j]);
          DoubleStream noise = counts.map(count -> ofCounting(count, libraries.priors()[j]));
          expected[j] = BETWEEN_CELLS / summed.cells()[j] + noise.average().orElse(0);
        });
    double median = Sorted.median(expected);
    double usual = Math.max(median, usualVariance(unscaled));
    return new SamplingNoise(Indices.map(expected, own -> (own - median) / usual));
  }

  /** The mean of (log2(X + prior) - log2(mean + prior))² for a Poisson count X. */
  static double ofCounting(double mean, double prior) {
    double sum = mean / Math.pow(mean + prior, 2);
    if (mean < MANY_COUNTS) {
      sum = 0;
      double chance = Math.exp(-mean);
      for (int count = 0; count < 3 * mean + 10; chance *= mean / ++count) {
        sum += chance * Math.pow(Math.log((count + prior) / (mean + prior)), 2);
      }
    }
    return sum / Math.pow(Math.log(2), 2);
  }

  /** A distance to the nearest neighbour holds two samples' noise, and little that they share. */
  private static double usualVariance(Geometry geometry) {
    return Sorted.median(Indices.each(geometry.size(), a -> geometry.toNearest(a, b -> true))) / 2;
  }

  /** How many times the usual noise a sample may have for its size; at least 1. */
  double allowance(int sample) {
    return Math.sqrt(1 + Math.max(0, excess[sample]));
  }

  /** The samples as they would lie if none were larger than the median one. */
  Geometry evened(Geometry geometry) {
    if (Arrays.stream(excess).allMatch(own -> own >= 0)) {
      return geometry;
    }
    double usual = usualVariance(geometry);
    Matrix covariance = geometry.covariance().copy();
    for (int i = 0; i < excess.length; i++) {
      covariance.set(i, i, covariance.get(i, i) + usual * Math.max(0, -excess[i]));
    }
    return new Geometry(covariance, geometry.genes());
  }
}
