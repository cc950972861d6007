package org.iidcheck.internal.math;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** x'Mx for many vectors at once, as one matrix product. Safe from several threads. */
public final class QuadraticForms {
  private static final int WIDTH = Kernels.PANEL;

  /** Panels of vectors that share each fetch of M from memory. */
  private static final int PANELS = 4;

  private final int size;

  /** Panels of M's upper triangle, doubled off the diagonal: by symmetry that is all of x'Mx. */
  private final double[][] strips;

  public QuadraticForms(Matrix symmetric) {
    size = symmetric.rows();
    strips = new double[(size + WIDTH - 1) / WIDTH][];
    Arrays.setAll(strips, strip -> new double[Math.min(size, (strip + 1) * WIDTH) * WIDTH]);
    for (int j = 0; j < size; j++) {
      for (int i = 0; i <= j; i++) {
        strips[j / WIDTH][i * WIDTH + j % WIDTH] = (i < j ? 2 : 1) * symmetric.get(j, i);
      }
    }
  }

  /** For vectors 0 to {@code count} - 1, each of which {@code vector} writes to the given array. */
  public double[] of(int count, ObjIntConsumer<double[]> vector) {
    double[] forms = new double[count];
    double[] x = new double[size];
    double[][] panels = new double[PANELS][strips.length * WIDTH * WIDTH];
    double[] tile = new double[WIDTH * WIDTH];
    for (int first = 0; first < count; first += PANELS * WIDTH) {
      int some = Math.min(PANELS * WIDTH, count - first);
      for (int k = 0; k < some; k++) {
        vector.accept(x, first + k);
        Panels.setLane(panels[k / WIDTH], k % WIDTH, x, size);
      }
      for (int strip = 0; strip < strips.length; strip++) {
        for (int k = 0; k < some; k += WIDTH) {
          double[] panel = panels[k / WIDTH];
          Arrays.fill(tile, 0);
          Kernels.ACTIVE.multiplyPanels(
              strips[strip], panel, strips[strip].length / WIDTH, tile, 0);
          addProducts(
              tile, panel, strip * tile.length, forms, first + k, Math.min(WIDTH, some - k));
        }
      }
    }
    return forms;
  }

  private static void addProducts(
      double[] tile, double[] panel, int at, double[] forms, int first, int lanes) {
    for (int row = 0; row < tile.length; row += WIDTH) {
      for (int lane = 0; lane < lanes; lane++) {
        forms[first + lane] += tile[row + lane] * panel[at + row + lane];
      }
    }
  }

  /** For each of the first {@code rows} rows of a row-major array. */
  public double[] ofRows(double[] values, int rows) {
    return of(rows, (x, row) -> System.arraycopy(values, row * size, x, 0, size));
  }
}
