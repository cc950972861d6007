package org.iidcheck.internal.math;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The single-precision loops of {@link VectorKernels}. A lane is a gene, so none sums across lanes.
 */
final class VectorTiles {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int TILE = Kernels.TILE;

  private VectorTiles() {}

  private static FloatVector load(float[] x, int at) {
    return FloatVector.fromArray(SPECIES, x, at);
  }

  private static FloatVector all(float value) {
    return FloatVector.broadcast(SPECIES, value);
  }

  /** Small methods that pass no vectors to one another compile early, and box nothing. */
  static void standardize(
      float[] x,
      int at,
      float[] shift,
      float[] scale,
      int[] bounds,
      float[] present,
      boolean scaleRows,
      float[] means,
      float[] sums,
      float[] squares) {
    for (int lane = 0; lane < TILE; lane += LANES) {
      // The first stretch of the scratch space holds the sums of squares, and then the factors.
      Arrays.fill(means, 0, LANES, 0);
      for (int k = 1; k < bounds.length; k++) {
        measure(x, at + lane, shift, scale, bounds[k - 1], bounds[k], means, k * TILE);
      }
      if (scaleRows) {
        toFactors(means, shift.length, present, lane);
      } else {
        System.arraycopy(present, lane, means, 0, LANES);
      }
      for (int k = 1; k < bounds.length; k++) {
        change(x, at, lane, shift, scale, bounds[k - 1], bounds[k], means, k * TILE, sums, squares);
      }
    }
  }

  private static void measure(
      float[] x,
      int at,
      float[] shift,
      float[] scale,
      int from,
      int to,
      float[] means,
      int meanAt) {
    FloatVector sum = FloatVector.zero(SPECIES);
    FloatVector square = sum;
    for (int j = from; j < to; j++) {
      FloatVector v = load(x, at + j * TILE).sub(all(shift[j])).mul(all(scale[j]));
      sum = sum.add(v);
      square = v.fma(v, square);
    }
    FloatVector mean = sum.mul(all(1f / (to - from)));
    mean.intoArray(means, meanAt);
    load(means, 0).add(square.sub(sum.mul(mean))).intoArray(means, 0);
  }

  private static void toFactors(float[] squares, int samples, float[] present, int lane) {
    all(samples)
        .div(load(squares, 0).max(all(1e-12f)))
        .sqrt()
        .mul(load(present, lane))
        .intoArray(squares, 0);
  }

  private static void change(
      float[] x,
      int at,
      int lane,
      float[] shift,
      float[] scale,
      int from,
      int to,
      float[] means,
      int meanAt,
      float[] sums,
      float[] squares) {
    FloatVector factor = load(means, 0);
    FloatVector mean = load(means, meanAt);
    for (int j = from; j < to; j++) {
      int i = j * TILE + lane;
      FloatVector v = load(x, at + i).sub(all(shift[j])).mul(all(scale[j])).sub(mean).mul(factor);
      v.intoArray(x, at + i);
      load(sums, i).add(v).intoArray(sums, i);
      v.fma(v, load(squares, i)).intoArray(squares, i);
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
