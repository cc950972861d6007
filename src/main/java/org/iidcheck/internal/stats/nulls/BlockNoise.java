package org.iidcheck.internal.stats.nulls;

import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.math.Tails;

/**
 * One draw of a {@link BlockModel}, a tile at a time. Any tile can be drawn again at will, since
 * its random bits are a hash of its place. Genes are dealt to the blocks in turn.
 */
final class BlockNoise {
  private static final int TILE = Kernels.TILE;
  private static final int LEVELS = 1 << 12;

  /**
   * Equally likely normal quantiles, scaled to variance 1. A look-up costs a fifth of a ziggurat
   * draw, and a covariance over many genes cannot tell the two apart.
   */
  private static final float[] QUANTILES = quantiles();

  private final long key;
  private final int samples;

  /** What the genes share, laid out as a tile. The pattern repeats after one tile per block. */
  private final float[][] shared;

  BlockNoise(BlockModel model, int samples, long key) {
    this.key = key;
    this.samples = samples;
    UniformRandomProvider random = RandomStreams.BLOCK_MODEL.open(key);
    int blocks = model.blocks();
    shared = new float[blocks][samples * TILE];
    for (int block = 0; block < blocks; block++) {
      double[] normals = RandomStreams.normals(samples, random);
      for (int j = 0; j < samples; j++) {
        for (int gene = block; gene < blocks * TILE; gene += blocks) {
          shared[gene / TILE][j * TILE + gene % TILE] = (float) (model.gamma() * normals[j]);
        }
      }
    }
  }

  private static float[] quantiles() {
    double[] levels = new double[LEVELS];
    for (int k = 0; k < LEVELS / 2; k++) {
      levels[k] = Tails.normalQuantile((k + 0.5) / LEVELS);
      levels[LEVELS - 1 - k] = -levels[k];
    }
    double deviation = Moments.of(levels).deviation();
    float[] scaled = new float[LEVELS];
    for (int k = 0; k < LEVELS; k++) {
      scaled[k] = (float) (levels[k] / deviation);
    }
    return scaled;
  }

  void draw(int tile, float[] into, int at) {
    float[] common = shared[tile % shared.length];
    long counter = (long) tile * samples * TILE / 4;
    for (int i = 0; i < common.length; i += 4) {
      long bits = RandomStreams.bits(key, counter++);
      into[at + i] = common[i] + QUANTILES[(int) bits & (LEVELS - 1)];
      into[at + i + 1] = common[i + 1] + QUANTILES[(int) (bits >>> 16) & (LEVELS - 1)];
      into[at + i + 2] = common[i + 2] + QUANTILES[(int) (bits >>> 32) & (LEVELS - 1)];
      into[at + i + 3] = common[i + 3] + QUANTILES[(int) (bits >>> 52)];
    }
  }
}
