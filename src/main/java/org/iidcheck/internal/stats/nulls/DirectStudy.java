package org.iidcheck.internal.stats.nulls;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Lanczos;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.study.ResidualSpace;

/**
 * The covariance of one standardized study of a {@link BlockModel}, drawn without its genes.
 *
 * <p>A gene is its block's mean plus noise. So the covariance is that of the few block means plus a
 * Wishart matrix. Standardization (Remark 6.8) acts on the means as it would on genes, and on the
 * noise through one scale for each sample and one for each block. That leaves out how a gene's own
 * noise sways its scale, which is a share of about one over the samples.
 */
final class DirectStudy {
  private static final int MOST_STEPS = 150;

  private final ResidualSpace space;
  private final UniformRandomProvider random;
  private final int samples;
  private final double degrees;
  private final double[][] means;

  /** The noise of block b in sample j has the variance {@code ofBlock[b] * ofSample[j]}. */
  private final double[] ofBlock;

  private final double[] ofSample;

  DirectStudy(BlockModel model, int genes, ResidualSpace space, long key) {
    this.space = space;
    this.random = RandomStreams.BLOCK_MODEL.open(key);
    this.samples = space.samples();
    int blocks = model.blocks();
    // Scaling genes and samples fixes the trace and the diagonal. That takes 4/K of the Wishart
    // matrix's squared deviations, as this many more degrees do.
    this.degrees = (genes - blocks) * (1 + 4.0 / space.rank());
    double spread = Math.sqrt(model.gamma() * model.gamma() + (double) blocks / genes);
    means = new double[blocks][];
    for (int block = 0; block < blocks; block++) {
      means[block] = space.residuals(Basis.scaled(RandomStreams.normals(samples, random), spread));
    }
    ofBlock = Indices.filled(blocks, 1 - (double) blocks / genes);
    ofSample = Indices.ones(samples);
    for (int round = 0; round < Simulator.ROUNDS; round++) {
      standardizeSamples();
      standardizeGenes();
    }
  }

  private double noise() {
    return Moments.of(ofBlock).mean();
  }

  /** Each sample's noise variance once the groups' means are removed. */
  private double[] centredVariances() {
    double[] variances = new double[samples];
    for (int cell = 0; cell < space.cells().count(); cell++) {
      int[] members = space.cells().members(cell);
      double mean = Moments.mean(ofSample, members);
      for (int j : members) {
        variances[j] = ofSample[j] + (mean - 2 * ofSample[j]) / members.length;
      }
    }
    return variances;
  }

  private void standardizeSamples() {
    double[] centres =
        Basis.combination(List.of(means), Indices.ones(means.length), 1.0 / means.length);
    double[] scales = Basis.scaled(centredVariances(), noise());
    for (double[] mean : means) {
      Basis.addScaled(mean, -1, centres);
      for (int j = 0; j < samples; j++) {
        scales[j] += mean[j] * mean[j] * (1.0 / means.length);
      }
    }
    for (int j = 0; j < samples; j++) {
      ofSample[j] /= scales[j];
      scales[j] = 1 / Math.sqrt(scales[j]);
    }
    for (double[] mean : means) {
      scaled(mean, scales);
    }
  }

  private void standardizeGenes() {
    double noise = Moments.of(centredVariances()).mean();
    for (int block = 0; block < means.length; block++) {
      double[] centred = space.residuals(means[block]);
      double variance = Basis.squares(centred) / samples + ofBlock[block] * noise;
      means[block] = Basis.scaled(centred, 1 / Math.sqrt(variance));
      ofBlock[block] /= variance;
    }
  }

  /** The mean of c2 (3.3) over the Wishart part. */
  double c2() {
    double noise = noise();
    double trace = noise * samples * Moments.of(centredVariances()).mean();
    double squares = trace * trace * (1 + 1.0 / space.rank()) / degrees;
    for (int cell = 0; cell < space.cells().count(); cell++) {
      int size = space.cells().members(cell).length;
      Moments own = Moments.of(Indices.pick(ofSample, space.cells().members(cell)));
      double ofMean = (size - 1) * own.mean() * own.mean();
      squares += noise * noise * (ofMean + (size - 2) * own.deviation() * own.deviation());
    }
    for (double[] mean : means) {
      for (double[] other : means) {
        squares += Math.pow(Basis.dot(mean, other) / means.length, 2);
      }
      for (int j = 0; j < samples; j++) {
        squares += 2 * noise * ofSample[j] * mean[j] * mean[j] / means.length;
      }
    }
    return squares / samples / samples;
  }

  /** Equation 5.8. */
  double eigenratio() {
    LazyWishart wishart = new LazyWishart(degrees, random);
    double noise = noise();
    double[] scales = Indices.each(samples, j -> Math.sqrt(noise * ofSample[j]));
    UnaryOperator<double[]> covariance =
        x -> {
          double[] image =
              space.residuals(scaled(wishart.times(scaled(space.residuals(x), scales)), scales));
          for (double[] mean : means) {
            Basis.addScaled(image, Basis.dot(mean, x) / means.length, mean);
          }
          return image;
        };
    double[] start = space.residuals(random.doubles(samples, -1, 1).toArray());
    return Lanczos.largestValue(covariance, start, Math.min(MOST_STEPS, space.rank())) / samples;
  }

  /** What one draw takes, at most. */
  static long bytes(int samples) {
    return 3L * Double.BYTES * MOST_STEPS * samples;
  }

  /** In place. */
  private static double[] scaled(double[] values, double[] scales) {
    for (int j = 0; j < values.length; j++) {
      values[j] *= scales[j];
    }
    return values;
  }
}
