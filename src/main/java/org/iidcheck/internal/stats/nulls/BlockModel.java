package org.iidcheck.internal.stats.nulls;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.Standardizer;
import org.iidcheck.internal.study.Strata;
import org.iidcheck.internal.util.Workers;

/**
 * Independent samples whose genes are correlated in blocks (5.11 and equation 6.10).
 *
 * @param gamma the standard deviation of what a block's genes share
 */
public record BlockModel(int blocks, double gamma) {
  private static final int ROUNDS = 5;

  /** Draws a study into {@code x}, standardizes it for five rounds, and returns its covariance. */
  public Matrix covariance(BlockMatrix x, Strata strata, long key, Workers workers) {
    new Standardizer(x, draw(x.genes(), x.samples(), key), strata, workers).runTo(ROUNDS);
    return Gram.covariance(x, workers);
  }

  /** Each read has a stream of its own, named by its first gene: read whole storage blocks. */
  public GeneMatrix draw(int genes, int samples, long key) {
    NormalizedGaussianSampler normal =
        ZigguratSampler.NormalizedGaussian.of(RandomStreams.BLOCK_MODEL.open(key));
    double[][] shared = new double[blocks][samples];
    for (double[] block : shared) {
      Arrays.setAll(block, j -> gamma * normal.sample());
    }
    return new GeneMatrix.View(
        genes,
        samples,
        (first, count, into, at) -> {
          NormalizedGaussianSampler noise =
              ZigguratSampler.NormalizedGaussian.of(RandomStreams.BLOCK_MODEL.open(key, first));
          for (int row = 0; row < count; row++) {
            addNoise(
                shared[(int) ((long) (first + row) * blocks / genes)],
                noise,
                into,
                at + row * samples);
          }
        });
  }

  private static void addNoise(
      double[] shared, NormalizedGaussianSampler noise, double[] into, int at) {
    for (int j = 0; j < shared.length; j++) {
      into[at + j] = shared[j] + noise.sample();
    }
  }
}
