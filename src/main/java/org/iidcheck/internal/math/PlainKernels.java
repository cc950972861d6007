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
  public void centreRows(
      double[] x, int rows, double[] shift, double[] scale, int[] bounds, double[] squares) {
    int n = shift.length;
    for (int row = 0; row < rows; row++) {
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
  public void scaleRows(double[] x, int rows, double[] factors, double[] sums, double[] squares) {
    int n = sums.length;
    for (int row = 0; row < rows; row++) {
      for (int j = 0; j < n; j++) {
        double value = x[row * n + j] * factors[row];
        x[row * n + j] = value;
        sums[j] += value;
        squares[j] += value * value;
      }
    }
  }

  @Override
  public void multiplyPanels(double[] a, double[] b, int depth, double[] c, int cAt, int stride) {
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
        int at = cAt + i * stride + j;
        c[at] += c00;
        c[at + 1] += c01;
        c[at + 2] += c02;
        c[at + stride] += c10;
        c[at + stride + 1] += c11;
        c[at + stride + 2] += c12;
      }
    }
  }
}
