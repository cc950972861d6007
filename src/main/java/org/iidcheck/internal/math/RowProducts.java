package org.iidcheck.internal.math;

import java.util.List;
import org.iidcheck.internal.util.Workers;

/** Products of a matrix's rows with a few vectors. Safe from several threads. */
public final class RowProducts {
  /** How many rows are best given at once. */
  public static final int AT_ONCE = 4 * Kernels.PANEL;

  private static final int WIDTH = Kernels.PANEL;

  /** With fewer vectors, a panel would be mostly padding. */
  private static final int FEWEST_FOR_PANELS = 8;

  /** Columns packed at a time, which then stay in the level-1 cache. */
  private static final int DEPTH = 120;

  private final List<double[]> vectors;
  private final int length;

  /** By stretch of columns, then by panel of vectors. */
  private final double[][][] panels;

  public RowProducts(List<double[]> vectors, int length) {
    this.vectors = vectors;
    this.length = length;
    int stretches = vectors.size() < FEWEST_FOR_PANELS ? 0 : (length + DEPTH - 1) / DEPTH;
    this.panels = new double[stretches][(vectors.size() + WIDTH - 1) / WIDTH][DEPTH * WIDTH];
    for (int k = 0; k < vectors.size(); k++) {
      for (int stretch = 0; stretch < stretches; stretch++) {
        Panels.setLane(
            panels[stretch][k / WIDTH], k % WIDTH, vectors.get(k), stretch * DEPTH, depth(stretch));
      }
    }
  }

  private int depth(int stretch) {
    return Math.min(DEPTH, length - stretch * DEPTH);
  }

  /** Each row's length along each vector. */
  public static Matrix loadings(Matrix x, List<double[]> vectors, Workers workers) {
    Matrix loadings = Matrix.zeros(x.rows(), vectors.size());
    RowProducts products = new RowProducts(vectors, x.columns());
    workers.forEach(
        (x.rows() + AT_ONCE - 1) / AT_ONCE,
        task ->
            products.fill(
                x.values(), task * AT_ONCE, Math.min(x.rows(), (task + 1) * AT_ONCE), loadings));
    return loadings;
  }

  /** The same for the first rows of a row-major array. */
  public Matrix loadings(double[] values, int rows) {
    Matrix loadings = Matrix.zeros(rows, vectors.size());
    fill(values, 0, rows, loadings);
    return loadings;
  }

  private void fill(double[] values, int from, int to, Matrix loadings) {
    if (panels.length > 0) {
      double[] packed = new double[depth(0) * WIDTH];
      for (int first = from; first < to; first += WIDTH) {
        fillPanel(values, first, Math.min(WIDTH, to - first), packed, loadings);
      }
      return;
    }
    for (int row = from; row < to; row++) {
      for (int k = 0; k < vectors.size(); k++) {
        loadings.set(row, k, Kernels.ACTIVE.dot(values, row * length, vectors.get(k), 0, length));
      }
    }
  }

  private void fillPanel(double[] values, int first, int rows, double[] packed, Matrix loadings) {
    double[] tiles = new double[panels[0].length * WIDTH * WIDTH];
    for (int stretch = 0; stretch < panels.length; stretch++) {
      for (int row = 0; row < rows; row++) {
        Panels.setLane(
            packed, row, values, (first + row) * length + stretch * DEPTH, depth(stretch));
      }
      for (int panel = 0; panel < panels[stretch].length; panel++) {
        Kernels.ACTIVE.multiplyPanels(
            packed, panels[stretch][panel], depth(stretch), tiles, panel * WIDTH * WIDTH);
      }
    }
    int count = vectors.size();
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < count; k += WIDTH) {
        System.arraycopy(
            tiles,
            (k + row) * WIDTH,
            loadings.values(),
            (first + row) * count + k,
            Math.min(WIDTH, count - k));
      }
    }
  }

  /** For each column of weights, the weighted sum of the rows. */
  public static List<double[]> sums(Matrix x, Matrix weights, Workers workers) {
    int n = x.columns();
    Panels byRow = new Panels(x.rows(), weights.columns());
    byRow.pack(GeneMatrix.of(weights), 0, x.rows());
    double[][] sums = new double[weights.columns()][n];
    workers.forEach(
        (n + WIDTH - 1) / WIDTH,
        () -> {
          double[] strip = new double[x.rows() * WIDTH];
          return task -> {
            int width = Math.min(WIDTH, n - task * WIDTH);
            for (int row = 0; row < x.rows(); row++) {
              System.arraycopy(x.values(), row * n + task * WIDTH, strip, row * WIDTH, width);
            }
            for (int first = 0; first < sums.length; first += WIDTH) {
              double[] tile = byRow.times(first / WIDTH, strip);
              for (int k = first; k < Math.min(sums.length, first + WIDTH); k++) {
                System.arraycopy(tile, (k - first) * WIDTH, sums[k], task * WIDTH, width);
              }
            }
          };
        });
    return List.of(sums);
  }
}
