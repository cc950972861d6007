package org.iidcheck.internal.math;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.util.Workers;

/**
 * The eigenvectors of a tridiagonal matrix by divide and conquer (Cuppen 1981). Cutting it in two
 * leaves two halves and a change of rank one. The halves' vectors are then joined by a matrix
 * product, which is the bulk of the work.
 */
final class TridiagonalEigen {
  private static final int SMALLEST_SHARED = 100;

  private final double[] values;
  private final double[] beside;
  private final double[][] vectors;
  private final Workers workers;

  /** The matrix is scaled to size 1, and changes below this are rounding. */
  private static final double NEGLIGIBLE = 4 * Math.ulp(1.0);

  TridiagonalEigen(Tridiagonal matrix, Workers workers) {
    int n = matrix.diagonal().length;
    double size = Math.max(Double.MIN_NORMAL, matrix.bound());
    this.values = Indices.map(matrix.diagonal(), value -> value / size);
    this.beside = Indices.map(matrix.beside(), value -> value / size);
    this.vectors = new double[n][n];
    this.workers = workers;
    solve(0, n);
    Arrays.setAll(values, k -> values[k] * size);
  }

  /** In no particular order. */
  double[] values() {
    return values;
  }

  double[][] vectors() {
    return vectors;
  }

  private void solve(int from, int to) {
    if (to - from == 1) {
      vectors[from][from] = 1;
      return;
    }
    int middle = (from + to) / 2;
    double link = beside[middle - 1];
    values[middle - 1] -= Math.abs(link);
    values[middle] -= Math.abs(link);
    solve(from, middle);
    solve(middle, to);
    new Join(from, middle, to).run(link);
  }

  /** Turns the eigenvectors of two neighbouring stretches into those of both. */
  private final class Join {
    private final int from;
    private final int middle;
    private final int to;
    private final double[] z;

    /** For each vector, whether it reaches into the first half, and into the second. */
    private final boolean[][] reaches;

    Join(int from, int middle, int to) {
      this.from = from;
      this.middle = middle;
      this.to = to;
      this.z = new double[to - from];
      this.reaches = new boolean[2][to - from];
      Arrays.fill(reaches[0], 0, middle - from, true);
      Arrays.fill(reaches[1], middle - from, to - from, true);
    }

    void run(double link) {
      for (int k = from; k < to; k++) {
        z[k - from] = k < middle ? vectors[k][middle - 1] : Math.signum(link) * vectors[k][middle];
      }
      int[] changing = deflate(Math.abs(link));
      Workers crew = changing.length < SMALLEST_SHARED ? Workers.SERIAL : workers;
      double[] poles = Indices.pick(Arrays.copyOfRange(values, from, to), changing);
      RankOneUpdate update =
          new RankOneUpdate(poles, Indices.pick(z, changing), Math.abs(link), crew);
      List<double[]> rows = Indices.pick(Arrays.asList(vectors).subList(from, to), changing);
      int[] inFirst = Indices.where(changing.length, k -> reaches[0][changing[k]]);
      int[] inSecond = Indices.where(changing.length, k -> reaches[1][changing[k]]);
      Combinations first = new Combinations(Indices.pick(rows, inFirst), from, middle);
      Combinations second = new Combinations(Indices.pick(rows, inSecond), middle, to);
      for (int root = 0; root < changing.length; root++) {
        values[from + changing[root]] = update.value(root);
        Arrays.fill(rows.get(root), from, to, 0);
      }
      first.addTo(rows, root -> Indices.pick(update.vector(root), inFirst), crew);
      second.addTo(rows, root -> Indices.pick(update.vector(root), inSecond), crew);
    }

    /**
     * The vectors that the change moves, by ascending value. It spares those with next to no part
     * in z, and of two with the same value one can be turned until it has none.
     */
    private int[] deflate(double rho) {
      int[] changing = new int[z.length];
      int count = 0;
      for (int k : Indices.sortedBy(Arrays.copyOfRange(values, from, to))) {
        if (rho * Math.abs(z[k]) > NEGLIGIBLE) {
          count -= count > 0 && absorbs(k, changing[count - 1]) ? 1 : 0;
          changing[count++] = k;
        }
      }
      return Arrays.copyOf(changing, count);
    }

    private boolean absorbs(int k, int earlier) {
      double length = Math.sqrt(z[k] * z[k] + z[earlier] * z[earlier]);
      double c = z[k] / length;
      double s = -z[earlier] / length;
      double gap = values[from + k] - values[from + earlier];
      if (Math.abs(gap * c * s) > NEGLIGIBLE) {
        return false;
      }
      double[] a = vectors[from + earlier];
      double[] b = vectors[from + k];
      for (int i = from; i < to; i++) {
        double old = a[i];
        a[i] = c * old + s * b[i];
        b[i] = c * b[i] - s * old;
      }
      values[from + earlier] += gap * s * s;
      values[from + k] -= gap * s * s;
      z[k] = length;
      for (boolean[] half : reaches) {
        half[k] |= half[earlier];
      }
      return true;
    }
  }
}
