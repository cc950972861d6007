package org.iidcheck.internal.math;

import static org.iidcheck.internal.math.Lanes.all;
import static org.iidcheck.internal.math.Lanes.load;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The single-precision loops of {@link VectorKernels}. A lane is a gene, so none sums across lanes.
 */
final class VectorTiles {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int TILE = Kernels.TILE;
  private static final int BOTH = 2 * TILE;
  private static final float[] ZEROS = new float[BOTH];

  private VectorTiles() {}

  /**
   * Two tiles share each fetch of a column's figures, and neither waits for the other's sums. Small
   * methods that pass no vectors to one another compile early, and box nothing.
   */
  static void standardize(float[] x, int at, float[] present, Kernels.TileRound round) {
    int[] bounds = round.bounds();
    float[] means = round.means();
    for (int lane = 0; lane < TILE; lane += LANES) {
      // The first stretch of the scratch space holds the sums of squares, and then the factors.
      System.arraycopy(ZEROS, 0, means, 0, BOTH);
      for (int k = 1; k < bounds.length; k++) {
        measure(x, at + lane, round, bounds[k - 1], bounds[k], k * BOTH);
      }
      for (int tile = 0; tile < BOTH; tile += TILE) {
        if (round.scaleRows()) {
          toFactors(means, tile, round.shift().length, present, tile + lane);
        } else {
          System.arraycopy(present, tile + lane, means, tile, LANES);
        }
      }
      for (int k = 1; k < bounds.length; k++) {
        change(x, at, round, bounds[k - 1] * TILE + lane, bounds[k] * TILE, k * BOTH);
      }
    }
  }

  /** It also leaves the columns shifted and scaled. */
  private static void measure(
      float[] x, int at, Kernels.TileRound round, int from, int to, int meanAt) {
    int stride = round.stride();
    float[] shift = round.shift(), scale = round.scale(), means = round.means();
    FloatVector sum0 = FloatVector.zero(SPECIES), sum1 = sum0, square0 = sum0, square1 = sum0;
    for (int j = from; j < to; j++) {
      FloatVector less = all(shift[j]), times = all(scale[j]);
      int i = at + j * TILE;
      FloatVector v0 = load(x, i).sub(less).mul(times);
      FloatVector v1 = load(x, i + stride).sub(less).mul(times);
      v0.intoArray(x, i);
      v1.intoArray(x, i + stride);
      sum0 = sum0.add(v0);
      sum1 = sum1.add(v1);
      square0 = v0.fma(v0, square0);
      square1 = v1.fma(v1, square1);
    }
    FloatVector share = all(1f / (to - from));
    FloatVector mean0 = sum0.mul(share), mean1 = sum1.mul(share);
    mean0.intoArray(means, meanAt);
    mean1.intoArray(means, meanAt + TILE);
    load(means, 0).add(square0.sub(sum0.mul(mean0))).intoArray(means, 0);
    load(means, TILE).add(square1.sub(sum1.mul(mean1))).intoArray(means, TILE);
  }

  private static void toFactors(float[] squares, int at, int samples, float[] present, int gene) {
    all(samples)
        .div(load(squares, at).max(all(1e-12f)))
        .sqrt()
        .mul(load(present, gene))
        .intoArray(squares, at);
  }

  private static void change(
      float[] x, int at, Kernels.TileRound round, int from, int to, int meanAt) {
    int stride = round.stride();
    float[] means = round.means(), sums = round.sums(), squares = round.squares();
    FloatVector factor0 = load(means, 0), factor1 = load(means, TILE);
    FloatVector mean0 = load(means, meanAt), mean1 = load(means, meanAt + TILE);
    for (int i = from; i < to; i += TILE) {
      FloatVector v0 = load(x, at + i).sub(mean0).mul(factor0);
      FloatVector v1 = load(x, at + stride + i).sub(mean1).mul(factor1);
      v0.intoArray(x, at + i);
      v1.intoArray(x, at + stride + i);
      load(sums, i).add(v0.add(v1)).intoArray(sums, i);
      v1.fma(v1, v0.fma(v0, load(squares, i))).intoArray(squares, i);
    }
  }

  static void multiply(float[] x, int at, int tiles, int width, float[] products) {
    int stride = width * TILE;
    for (int lane = 0; lane < TILE; lane += LANES) {
      for (int i = 0; i < width; i += 2) {
        for (int j = i / 4 * 4; j < width; j += 4) {
          block(
              x,
              at + lane + i * TILE,
              at + lane + j * TILE,
              tiles * stride,
              stride,
              products,
              i * stride + j * TILE + lane);
        }
      }
    }
  }

  /** Two samples by four. */
  private static void block(
      float[] x, int a, int b, int end, int stride, float[] products, int at) {
    FloatVector c00 = FloatVector.zero(SPECIES), c01 = c00, c02 = c00, c03 = c00;
    FloatVector c10 = c00, c11 = c00, c12 = c00, c13 = c00;
    for (int k = 0; k < end; k += stride) {
      FloatVector a0 = load(x, a + k);
      FloatVector a1 = load(x, a + k + TILE);
      FloatVector v = load(x, b + k);
      c00 = a0.fma(v, c00);
      c10 = a1.fma(v, c10);
      v = load(x, b + k + TILE);
      c01 = a0.fma(v, c01);
      c11 = a1.fma(v, c11);
      v = load(x, b + k + 2 * TILE);
      c02 = a0.fma(v, c02);
      c12 = a1.fma(v, c12);
      v = load(x, b + k + 3 * TILE);
      c03 = a0.fma(v, c03);
      c13 = a1.fma(v, c13);
    }
    load(products, at).add(c00).intoArray(products, at);
    load(products, at + TILE).add(c01).intoArray(products, at + TILE);
    load(products, at + 2 * TILE).add(c02).intoArray(products, at + 2 * TILE);
    load(products, at + 3 * TILE).add(c03).intoArray(products, at + 3 * TILE);
    int below = at + stride;
    load(products, below).add(c10).intoArray(products, below);
    load(products, below + TILE).add(c11).intoArray(products, below + TILE);
    load(products, below + 2 * TILE).add(c12).intoArray(products, below + 2 * TILE);
    load(products, below + 3 * TILE).add(c13).intoArray(products, below + 3 * TILE);
  }
}
