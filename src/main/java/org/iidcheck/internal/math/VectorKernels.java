package org.iidcheck.internal.math;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The hot loops on the Vector API. Loaded by name, since the module may be absent. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** AVX2 has only 16 registers, in which the compiler cannot keep a fourth row of sums. */
  private static final int ROWS = LANES == 4 ? 3 : 4;

  /** So many rows of two panels stay in the level-1 cache through all of a tile's parts. */
  private static final int CACHED_DEPTH = LANES == 4 ? 60 : 120;

  VectorKernels() {
    // Narrow vectors on x86 mean a processor without fused multiply-add, where this code crawls.
    boolean arm = "aarch64".equals(System.getProperty("os.arch"));
    if (LANES < (arm ? 2 : 4) || PANEL % (3 * LANES) != 0) {
      throw new UnsupportedOperationException("no usable vector width");
    }
  }

  private static DoubleVector load(double[] x, int at) {
    return DoubleVector.fromArray(SPECIES, x, at);
  }

  /** Stands in for reduceLanes, whose order of addition is unspecified. */
  private static double total(double[] lanes) {
    double sum = 0;
    for (int i = 0; i < LANES; i += 2) {
      sum += lanes[i] + lanes[i + 1];
    }
    return sum;
  }

  @Override
  public double dot(double[] a, int aAt, double[] b, int bAt, int length) {
    double sum = 0;
    int i = 0;
    if (length >= 2 * LANES) {
      DoubleVector even = DoubleVector.zero(SPECIES);
      DoubleVector odd = even;
      for (; i <= length - 2 * LANES; i += 2 * LANES) {
        even = load(a, aAt + i).fma(load(b, bAt + i), even);
        odd = load(a, aAt + i + LANES).fma(load(b, bAt + i + LANES), odd);
      }
      double[] lanes = new double[LANES];
      even.add(odd).intoArray(lanes, 0);
      sum = total(lanes);
    }
    for (; i < length; i++) {
      sum += a[aAt + i] * b[bAt + i];
    }
    return sum;
  }

  @Override
  public void addScaled(double[] y, int yAt, double factor, double[] x, int xAt, int length) {
    DoubleVector f = DoubleVector.broadcast(SPECIES, factor);
    int i = 0;
    for (; i <= length - LANES; i += LANES) {
      load(x, xAt + i).fma(f, load(y, yAt + i)).intoArray(y, yAt + i);
    }
    for (; i < length; i++) {
      y[yAt + i] += factor * x[xAt + i];
    }
  }

  @Override
  public void rotate(double[] x, int aAt, int bAt, int length, double c, double s) {
    DoubleVector cosine = DoubleVector.broadcast(SPECIES, c);
    DoubleVector sine = DoubleVector.broadcast(SPECIES, s);
    DoubleVector negated = DoubleVector.broadcast(SPECIES, -s);
    int i = 0;
    for (; i <= length - LANES; i += LANES) {
      DoubleVector a = load(x, aAt + i);
      DoubleVector b = load(x, bAt + i);
      a.fma(cosine, b.mul(sine)).intoArray(x, aAt + i);
      b.fma(cosine, a.mul(negated)).intoArray(x, bAt + i);
    }
    for (; i < length; i++) {
      double a = x[aAt + i];
      double b = x[bAt + i];
      x[aAt + i] = c * a + s * b;
      x[bAt + i] = c * b - s * a;
    }
  }

  @Override
  public void reflectRows(
      double[] row, double[] next, int i, double[] u, double[] w, double[] x, double[] sums) {
    DoubleVector u0 = DoubleVector.broadcast(SPECIES, -2 * u[i]);
    DoubleVector u1 = DoubleVector.broadcast(SPECIES, -2 * u[i + 1]);
    DoubleVector w0 = DoubleVector.broadcast(SPECIES, -2 * w[i]);
    DoubleVector w1 = DoubleVector.broadcast(SPECIES, -2 * w[i + 1]);
    DoubleVector x0 = DoubleVector.broadcast(SPECIES, x[i]);
    DoubleVector x1 = DoubleVector.broadcast(SPECIES, x[i + 1]);
    DoubleVector sum0 = DoubleVector.zero(SPECIES), sum1 = sum0;
    int j = 0;
    for (; j <= i - LANES; j += LANES) {
      DoubleVector us = load(u, j);
      DoubleVector ws = load(w, j);
      DoubleVector a = us.fma(w0, ws.fma(u0, load(row, j)));
      DoubleVector b = us.fma(w1, ws.fma(u1, load(next, j)));
      a.intoArray(row, j);
      b.intoArray(next, j);
      b.fma(x1, a.fma(x0, load(sums, j))).intoArray(sums, j);
      DoubleVector xs = load(x, j);
      sum0 = a.fma(xs, sum0);
      sum1 = b.fma(xs, sum1);
    }
    double[] lanes = new double[LANES];
    sum0.intoArray(lanes, 0);
    sums[i] += total(lanes);
    sum1.intoArray(lanes, 0);
    sums[i + 1] += total(lanes);
    PlainKernels.reflectFrom(j, row, i, u, w, x, sums, i);
    PlainKernels.reflectFrom(j, next, i + 1, u, w, x, sums, i);
  }

  @Override
  public void centreRows(
      double[] x,
      int from,
      int to,
      double[] shift,
      double[] scale,
      int[] bounds,
      double[] squares) {
    double[] lanes = new double[LANES];
    for (int row = from; row < to; row++) {
      double square = 0;
      for (int k = 1; k < bounds.length; k++) {
        square += centre(x, row * shift.length, bounds[k - 1], bounds[k], shift, scale, lanes);
      }
      squares[row] = square;
    }
  }

  private static double centre(
      double[] x, int at, int from, int to, double[] shift, double[] scale, double[] lanes) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    int j = from;
    for (; j <= to - LANES; j += LANES) {
      DoubleVector v = load(x, at + j).sub(load(shift, j)).mul(load(scale, j));
      v.intoArray(x, at + j);
      sums = sums.add(v);
    }
    sums.intoArray(lanes, 0);
    double sum = total(lanes);
    for (; j < to; j++) {
      x[at + j] = (x[at + j] - shift[j]) * scale[j];
      sum += x[at + j];
    }
    double mean = sum / (to - from);
    DoubleVector means = DoubleVector.broadcast(SPECIES, mean);
    DoubleVector squares = DoubleVector.zero(SPECIES);
    for (j = from; j <= to - LANES; j += LANES) {
      DoubleVector v = load(x, at + j).sub(means);
      v.intoArray(x, at + j);
      squares = v.fma(v, squares);
    }
    squares.intoArray(lanes, 0);
    double square = total(lanes);
    for (; j < to; j++) {
      x[at + j] -= mean;
      square += x[at + j] * x[at + j];
    }
    return square;
  }

  @Override
  public void scaleRows(
      double[] x, int from, int to, double[] factors, double[] sums, double[] squares) {
    for (int row = from; row < to; row++) {
      scale(x, row * sums.length, factors[row], sums, squares);
    }
  }

  private static void scale(double[] x, int at, double factor, double[] sums, double[] squares) {
    DoubleVector f = DoubleVector.broadcast(SPECIES, factor);
    int j = 0;
    for (; j <= sums.length - LANES; j += LANES) {
      DoubleVector v = load(x, at + j).mul(f);
      v.intoArray(x, at + j);
      load(sums, j).add(v).intoArray(sums, j);
      v.fma(v, load(squares, j)).intoArray(squares, j);
    }
    for (; j < sums.length; j++) {
      double value = x[at + j] * factor;
      x[at + j] = value;
      sums[j] += value;
      squares[j] += value * value;
    }
  }

  @Override
  public void multiplyPanels(double[] a, double[] b, int depth, double[] c, int cAt) {
    for (int from = 0; from < depth; from += CACHED_DEPTH) {
      int end = Math.min(depth, from + CACHED_DEPTH) * PANEL;
      for (int j = 0; j < PANEL; j += 3 * LANES) {
        for (int i = 0; i < PANEL; i += ROWS) {
          tile(a, i, b, j, from * PANEL, end, c, cAt + i * PANEL + j);
        }
      }
    }
  }

  /** Some rows by three vectors. Twice as many sums would pass what C2 inlines. */
  private static void tile(
      double[] a, int i, double[] b, int j, int start, int end, double[] c, int at) {
    DoubleVector c00 = DoubleVector.zero(SPECIES), c01 = c00, c02 = c00;
    DoubleVector c10 = c00, c11 = c00, c12 = c00;
    DoubleVector c20 = c00, c21 = c00, c22 = c00;
    DoubleVector c30 = c00, c31 = c00, c32 = c00;
    for (int k = start; k < end; k += PANEL) {
      DoubleVector b0 = load(b, k + j);
      DoubleVector b1 = load(b, k + j + LANES);
      DoubleVector b2 = load(b, k + j + 2 * LANES);
      DoubleVector v = DoubleVector.broadcast(SPECIES, a[k + i]);
      c00 = v.fma(b0, c00);
      c01 = v.fma(b1, c01);
      c02 = v.fma(b2, c02);
      v = DoubleVector.broadcast(SPECIES, a[k + i + 1]);
      c10 = v.fma(b0, c10);
      c11 = v.fma(b1, c11);
      c12 = v.fma(b2, c12);
      v = DoubleVector.broadcast(SPECIES, a[k + i + 2]);
      c20 = v.fma(b0, c20);
      c21 = v.fma(b1, c21);
      c22 = v.fma(b2, c22);
      if (ROWS == 4) {
        v = DoubleVector.broadcast(SPECIES, a[k + i + 3]);
        c30 = v.fma(b0, c30);
        c31 = v.fma(b1, c31);
        c32 = v.fma(b2, c32);
      }
    }
    add(c, at, c00, c01, c02);
    add(c, at + PANEL, c10, c11, c12);
    add(c, at + 2 * PANEL, c20, c21, c22);
    if (ROWS == 4) {
      add(c, at + 3 * PANEL, c30, c31, c32);
    }
  }

  private static void add(double[] c, int at, DoubleVector v0, DoubleVector v1, DoubleVector v2) {
    load(c, at).add(v0).intoArray(c, at);
    load(c, at + LANES).add(v1).intoArray(c, at + LANES);
    load(c, at + 2 * LANES).add(v2).intoArray(c, at + 2 * LANES);
  }

  @Override
  public void standardizeTile(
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
    VectorTiles.standardize(x, at, shift, scale, bounds, present, scaleRows, means, sums, squares);
  }

  @Override
  public void multiplyTiles(float[] x, int at, int tiles, int width, float[] products) {
    VectorTiles.multiply(x, at, tiles, width, products);
  }
}
