package org.iidcheck.internal.math;

/** The hot loops in plain Java, for any JVM. */
final class PlainKernels implements Kernels {

  @Override
  public double dot(double[] a, int aAt, double[] b, int bAt, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[aAt + i] * b[bAt + i];
    }
    return sum;
  }

  @Override
  public void addScaled(double[] y, int yAt, double factor, double[] x, int xAt, int length) {
    for (int i = 0; i < length; i++) {
      y[yAt + i] += factor * x[xAt + i];
    }
  }

  @Override
  public void multiplyRows(double[][] rows, int i, double[] x, double[] sums) {
    for (int row = i; row < i + 4; row++) {
      multiplyRow(rows[row], row, 0, i, x, sums);
    }
  }

  /** {@link #multiplyRows} for entries {@code from} to {@code to} - 1 of row i. */
  static void multiplyRow(double[] row, int i, int from, int to, double[] x, double[] sums) {
    double sum = 0;
    for (int j = from; j < to; j++) {
      sum += row[j] * x[j];
      sums[j] += row[j] * x[i];
    }
    sums[i] += sum;
  }

  @Override
  public void measureRows(double[] x, int at, int rows, RowScaling scaling) {
    for (int row = 0; row < rows; row++) {
      int start = at + row * scaling.shift().length;
      scaling.squares()[row] = 0;
      for (int k = 0; k < scaling.means().length; k++) {
        scaling.measureFrom(scaling.bounds()[k], 0, 0, x, start, row, k);
      }
    }
  }

  @Override
  public void changeRows(
      double[] x, int at, int rows, RowScaling scaling, double[] sums, double[] squares) {
    for (int k = 0; k < scaling.means().length; k++) {
      scaling.changeFrom(scaling.bounds()[k], k, x, at, rows, sums, squares);
    }
  }

  @Override
  public void multiplyPanels(double[] a, double[] b, int depth, double[] c, int cAt) {
    for (int i = 0; i < PANEL; i += 2) {
      for (int j = 0; j < PANEL; j += 3) {
        double c00 = 0, c01 = 0, c02 = 0, c10 = 0, c11 = 0, c12 = 0;
        for (int k = 0; k < depth * PANEL; k += PANEL) {
          double a0 = a[k + i], a1 = a[k + i + 1];
          double b0 = b[k + j], b1 = b[k + j + 1], b2 = b[k + j + 2];
          c00 += a0 * b0;
          c01 += a0 * b1;
          c02 += a0 * b2;
          c10 += a1 * b0;
          c11 += a1 * b1;
          c12 += a1 * b2;
        }
        int at = cAt + i * PANEL + j;
        c[at] += c00;
        c[at + 1] += c01;
        c[at + 2] += c02;
        c[at + PANEL] += c10;
        c[at + PANEL + 1] += c11;
        c[at + PANEL + 2] += c12;
      }
    }
  }

  @Override
  public void standardizeTiles(float[] x, int at, float[] present, TileRound round) {
    int[] bounds = round.bounds();
    float[] shift = round.shift(), scale = round.scale(), means = round.means();
    for (int gene = 0; gene < 2 * TILE; gene++) {
      int tile = at + gene / TILE * round.stride();
      int lane = gene % TILE;
      float square = 0;
      for (int k = 1; k < bounds.length; k++) {
        float sum = 0;
        for (int j = bounds[k - 1]; j < bounds[k]; j++) {
          float value = (x[tile + j * TILE + lane] - shift[j]) * scale[j];
          sum += value;
          square += value * value;
        }
        means[k] = sum / (bounds[k] - bounds[k - 1]);
        square -= sum * means[k];
      }
      float factor =
          present[gene]
              * (round.scaleRows()
                  ? (float) Math.sqrt(shift.length / Math.max(square, 1e-12f))
                  : 1);
      for (int k = 1; k < bounds.length; k++) {
        for (int j = bounds[k - 1]; j < bounds[k]; j++) {
          int i = j * TILE + lane;
          float value = ((x[tile + i] - shift[j]) * scale[j] - means[k]) * factor;
          x[tile + i] = value;
          round.sums()[i] += value;
          round.squares()[i] += value * value;
        }
      }
    }
  }

  @Override
  public void multiplyTiles(float[] x, int at, int tiles, int width, float[] products) {
    for (int tile = at; tile < at + tiles * width * TILE; tile += width * TILE) {
      for (int i = 0; i < width; i++) {
        for (int j = i; j < width; j++) {
          for (int lane = 0; lane < TILE; lane++) {
            products[(i * width + j) * TILE + lane] +=
                x[tile + i * TILE + lane] * x[tile + j * TILE + lane];
          }
        }
      }
    }
  }
}
