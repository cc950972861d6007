package org.iidcheck.internal.math;

import static org.iidcheck.internal.math.Lanes.add;
import static org.iidcheck.internal.math.Lanes.load;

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

  /** Stands in for reduceLanes, whose order of addition is unspecified. */
  private static double total(double[] lanes, int at) {
    double sum = 0;
    for (int i = at; i < at + LANES; i += 2) {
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
      sum = total(lanes, 0);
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
  public void multiplyRows(double[][] rows, int i, double[] x, double[] sums) {
    double[] row0 = rows[i], row1 = rows[i + 1], row2 = rows[i + 2], row3 = rows[i + 3];
    DoubleVector x0 = DoubleVector.broadcast(SPECIES, x[i]);
    DoubleVector x1 = DoubleVector.broadcast(SPECIES, x[i + 1]);
    DoubleVector x2 = DoubleVector.broadcast(SPECIES, x[i + 2]);
    DoubleVector x3 = DoubleVector.broadcast(SPECIES, x[i + 3]);
    DoubleVector sum0 = DoubleVector.zero(SPECIES), sum1 = sum0, sum2 = sum0, sum3 = sum0;
    int j = 0;
    for (; j <= i - LANES; j += LANES) {
      DoubleVector a = load(row0, j), b = load(row1, j), c = load(row2, j), d = load(row3, j);
      d.fma(x3, c.fma(x2, b.fma(x1, a.fma(x0, load(sums, j))))).intoArray(sums, j);
      DoubleVector xs = load(x, j);
      sum0 = a.fma(xs, sum0);
      sum1 = b.fma(xs, sum1);
      sum2 = c.fma(xs, sum2);
      sum3 = d.fma(xs, sum3);
    }
    double[] lanes = new double[4 * LANES];
    sum0.intoArray(lanes, 0);
    sum1.intoArray(lanes, LANES);
    sum2.intoArray(lanes, 2 * LANES);
    sum3.intoArray(lanes, 3 * LANES);
    for (int k = 0; k < 4; k++) {
      sums[i + k] += total(lanes, k * LANES);
      PlainKernels.multiplyRow(rows[i + k], i + k, j, i, x, sums);
    }
  }

  @Override
  public void measureRows(double[] x, int at, int rows, RowScaling scaling) {
    double[] lanes = new double[2 * LANES];
    for (int row = 0; row < rows; row++) {
      scaling.squares()[row] = 0;
      for (int k = 0; k < scaling.means().length; k++) {
        int start = at + row * scaling.shift().length;
        int first = scaling.bounds()[k];
        if (scaling.bounds()[k + 1] - first < LANES) {
          scaling.measureFrom(first, 0, 0, x, start, row, k);
        } else {
          measure(x, start, scaling, row, k, lanes);
        }
      }
    }
  }

  private static void measure(
      double[] x, int start, RowScaling scaling, int row, int k, double[] lanes) {
    double[] shift = scaling.shift();
    double[] scale = scaling.scale();
    DoubleVector pivot = DoubleVector.broadcast(SPECIES, scaling.pivot(x, start, k));
    DoubleVector sums = DoubleVector.zero(SPECIES), squares = sums;
    int j = scaling.bounds()[k];
    for (int last = scaling.bounds()[k + 1] - LANES; j <= last; j += LANES) {
      DoubleVector v = load(x, start + j).sub(load(shift, j)).mul(load(scale, j)).sub(pivot);
      sums = sums.add(v);
      squares = v.fma(v, squares);
    }
    sums.intoArray(lanes, 0);
    squares.intoArray(lanes, LANES);
    scaling.measureFrom(j, total(lanes, 0), total(lanes, LANES), x, start, row, k);
  }

  @Override
  public void changeRows(
      double[] x, int at, int rows, RowScaling scaling, double[] sums, double[] squares) {
    for (int k = 0; k < scaling.means().length; k++) {
      int j = scaling.bounds()[k];
      for (int last = scaling.bounds()[k + 1] - LANES; j <= last; j += LANES) {
        change(x, at, rows, j, scaling, scaling.means()[k], sums, squares);
      }
      scaling.changeFrom(j, k, x, at, rows, sums, squares);
    }
  }

  /** One vector of columns, down the rows. */
  private static void change(
      double[] x,
      int at,
      int rows,
      int j,
      RowScaling scaling,
      double[] means,
      double[] sums,
      double[] squares) {
    double[] factors = scaling.factors();
    DoubleVector shift = load(scaling.shift(), j);
    DoubleVector scale = load(scaling.scale(), j);
    DoubleVector sum = load(sums, j);
    DoubleVector square = load(squares, j);
    for (int row = 0, i = at + j; row < rows; row++, i += sums.length) {
      DoubleVector v =
          load(x, i)
              .sub(shift)
              .mul(scale)
              .sub(DoubleVector.broadcast(SPECIES, means[row]))
              .mul(DoubleVector.broadcast(SPECIES, factors[row]));
      v.intoArray(x, i);
      sum = sum.add(v);
      square = v.fma(v, square);
    }
    sum.intoArray(sums, j);
    square.intoArray(squares, j);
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

  @Override
  public void standardizeTiles(float[] x, int at, float[] present, TileRound round) {
    VectorTiles.standardize(x, at, present, round);
  }

  @Override
  public void multiplyTiles(float[] x, int at, int tiles, int width, float[] products) {
    VectorTiles.multiply(x, at, tiles, width, products);
  }
}
