package org.iidcheck.internal.math;

/** Rows of a matrix, cut into strips of {@link Kernels#PANEL} columns for the product kernel. */
final class Panels {
  private static final int WIDTH = Kernels.PANEL;

  /** Genes read at a time, which then wait in the cache to be packed. */
  private static final int READ = 24;

  private final int columns;
  private final double[][] strips;
  private final double[] buffer;
  private int depth;

  Panels(int capacity, int columns) {
    this.columns = columns;
    this.strips = new double[(columns + WIDTH - 1) / WIDTH][capacity * WIDTH];
    this.buffer = new double[READ * columns];
  }

  void pack(GeneMatrix x, int firstGene, int rows) {
    depth = rows;
    for (int done = 0; done < rows; done += READ) {
      int count = Math.min(READ, rows - done);
      x.read(firstGene + done, count, buffer, 0);
      for (int row = 0; row < count; row++) {
        setRow(strips, done + row, buffer, row * columns, columns);
      }
    }
  }

  /** Makes some values one of the strips' rows. */
  static void setRow(double[][] strips, int row, double[] values, int from, int length) {
    for (int at = 0; at < length; at += WIDTH) {
      System.arraycopy(
          values, from + at, strips[at / WIDTH], row * WIDTH, Math.min(WIDTH, length - at));
    }
  }

  /** Makes the start of a vector one of a panel's columns. */
  static void setLane(double[] panel, int lane, double[] vector, int length) {
    for (int i = 0; i < length; i++) {
      panel[i * WIDTH + lane] = vector[i];
    }
  }

  int stripCount() {
    return strips.length;
  }

  /** Adds the product of two strips to a tile that lies in one piece. */
  void addProduct(int strip, int other, double[] sum, int at) {
    Kernels.ACTIVE.multiplyPanels(strips[strip], strips[other], depth, sum, at);
  }
}
