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
  public void rotate(double[] x, int aAt, int bAt, int length, double c, double s) {
    for (int i = 0; i < length; i++) {
      double a = x[aAt + i];
      double b = x[bAt + i];
      x[aAt + i] = c * a + s * b;
      x[bAt + i] = c * b - s * a;
    }
  }

  @Override
  public void reflectRows(
      double[] row, double[] next, int i, double[] u, double[] w, double[] x, double[] sums) {
    reflectFrom(0, row, i, u, w, x, sums, i);
    reflectFrom(0, next, i + 1, u, w, x, sums, i);
  }

  /** {@link #reflectRows} for entries {@code from} to {@code to} - 1 of row i. */
  static void reflectFrom(
      int from, double[] row, int i, double[] u, double[] w, double[] x, double[] sums, int to) {
    double sum = 0;
    for (int j = from; j < to; j++) {
      row[j] -= 2 * (u[i] * w[j] + w[i] * u[j]);
      sum += row[j] * x[j];
      sums[j] += row[j] * x[i];
    }
    sums[i] += sum;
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
    int n = shift.length;
    for (int row = from; row < to; row++) {
      int at = row * n;
      double square = 0;
      for (int k = 1; k < bounds.length; k++) {
        double sum = 0;
        for (int j = bounds[k - 1]; j < bounds[k]; j++) {
          x[at + j] = (x[at + j] - shift[j]) * scale[j];
          sum += x[at + j];
        }
        double mean = sum / (bounds[k] - bounds[k - 1]);
        for (int j = bounds[k - 1]; j < bounds[k]; j++) {
          x[at + j] -= mean;
          square += x[at + j] * x[at + j];
        }
      }
      squares[row] = square;
    }
  }

  @Override
  public void scaleRows(
      double[] x, int from, int to, double[] factors, double[] sums, double[] squares) {
    int n = sums.length;
    for (int row = from; row < to; row++) {
      for (int j = 0; j < n; j++) {
        double value = x[row * n + j] * factors[row];
        x[row * n + j] = value;
        sums[j] += value;
        squares[j] += value * value;
      }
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
    for (int lane = 0; lane < TILE; lane++) {
      float square = 0;
      for (int k = 1; k < bounds.length; k++) {
        float sum = 0;
        for (int j = bounds[k - 1]; j < bounds[k]; j++) {
          float value = (x[at + j * TILE + lane] - shift[j]) * scale[j];
          sum += value;
          square += value * value;
        }
        means[k] = sum / (bounds[k] - bounds[k - 1]);
        square -= sum * means[k];
      }
      float factor =
          present[lane]
              * (scaleRows ? (float) Math.sqrt(shift.length / Math.max(square, 1e-12f)) : 1);
      for (int k = 1; k < bounds.length; k++) {
        for (int j = bounds[k - 1]; j < bounds[k]; j++) {
          int i = j * TILE + lane;
          float value = ((x[at + i] - shift[j]) * scale[j] - means[k]) * factor;
          x[at + i] = value;
          sums[i] += value;
          squares[i] += value * value;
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
