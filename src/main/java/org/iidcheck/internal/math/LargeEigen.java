package org.iidcheck.internal.math;

import org.iidcheck.internal.util.Workers;

/**
 * Eigenvectors by the implicit QL algorithm with Wilkinson's shift (Golub and Van Loan, section
 * 8.3). The vectors are held in strips of columns that fit a cache, and each thread takes a strip
 * through a whole batch of rotations.
 */
final class LargeEigen {
  private static final int STRIP = 96;
  private static final int BATCH = 1 << 18;

  private final int n;
  private final double[] d;
  private final double[] e;
  private final double[][] strips;
  private final Workers workers;

  private final int[] rotatedRow = new int[BATCH];
  private final double[] cosines = new double[BATCH];
  private final double[] sines = new double[BATCH];
  private int pending;

  LargeEigen(Matrix symmetric, Workers workers) {
    this.n = symmetric.rows();
    this.workers = workers;
    Tridiagonalization reduced = Tridiagonalization.of(symmetric, workers);
    d = reduced.matrix().diagonal();
    e = reduced.matrix().beside();
    strips = new double[(n + STRIP - 1) / STRIP][n * STRIP];
    workers.forEach(
        strips.length,
        strip -> {
          for (int j = strip * STRIP; j < Math.min(n, (strip + 1) * STRIP); j++) {
            strips[strip][j * STRIP + j % STRIP] = 1;
          }
          double[] scratch = new double[STRIP];
          reduced.reflections().forEach(u -> Reflection.apply(u, strips[strip], 0, scratch));
        });
    diagonalize();
  }

  /** In no particular order. */
  double value(int k) {
    return d[k];
  }

  double[] vector(int k) {
    double[] vector = new double[n];
    for (int strip = 0; strip < strips.length; strip++) {
      System.arraycopy(
          strips[strip], k * STRIP, vector, strip * STRIP, Math.min(STRIP, n - strip * STRIP));
    }
    return vector;
  }

  private void diagonalize() {
    double size = 0;
    for (int i = 0; i < n; i++) {
      size = Math.max(size, Math.abs(d[i]) + Math.abs(e[i]));
    }
    Runnable tick = workers.ticker("eigenvectors", n);
    for (int first = 0; first < n; first++) {
      for (int sweeps = 0; ; sweeps++) {
        int last = first;
        while (last < n - 1 && Math.abs(e[last]) > Math.ulp(size)) {
          last++;
        }
        if (last == first) {
          break;
        }
        if (sweeps == 200) {
          throw new IllegalStateException("The eigen-decomposition did not converge");
        }
        sweep(first, last);
      }
      tick.run();
    }
    flush();
  }

  /** Chases the bulge from the block's last row to its first. */
  private void sweep(int first, int last) {
    double half = (d[first + 1] - d[first]) / (2 * e[first]);
    double shift = d[first] - e[first] / (half + Math.copySign(Math.hypot(half, 1), half));
    double x = d[last] - shift;
    double bulge = e[last - 1];
    for (int i = last - 1; i >= first; i--) {
      double length = Math.sqrt(x * x + bulge * bulge);
      double c = length == 0 ? 1 : x / length;
      double s = length == 0 ? 0 : bulge / length;
      if (i + 1 < last) {
        e[i + 1] = length;
      }
      double gap = (d[i] - d[i + 1]) * s + 2 * c * e[i];
      d[i + 1] += s * gap;
      d[i] -= s * gap;
      e[i] = c * gap - e[i];
      x = e[i];
      if (i > first) {
        bulge = s * e[i - 1];
        e[i - 1] *= c;
      }
      rotatedRow[pending] = i;
      cosines[pending] = c;
      sines[pending] = s;
      if (++pending == BATCH) {
        flush();
      }
    }
  }

  private void flush() {
    workers.forEach(
        strips.length,
        strip -> {
          for (int k = 0; k < pending; k++) {
            Kernels.ACTIVE.rotate(
                strips[strip],
                (rotatedRow[k] + 1) * STRIP,
                rotatedRow[k] * STRIP,
                STRIP,
                cosines[k],
                sines[k]);
          }
        });
    pending = 0;
  }
}
