package org.iidcheck.internal.math;

/** Rows of a matrix, cut into strips of {@link Kernels#PANEL} columns for the product kernel. */
public final class Panels {
  private static final int WIDTH = Kernels.PANEL;

  private final int columns;
  private final double[][] strips;
  private int depth;

  public Panels(int capacity, int columns) {
    this.columns = columns;
    this.strips = new double[(columns + WIDTH - 1) / WIDTH][capacity * WIDTH];
  }

  public static Panels of(Matrix matrix) {
    Panels panels = new Panels(matrix.rows(), matrix.columns());
    panels.pack(matrix.values(), matrix.rows());
    return panels;
  }

  /** Takes the first {@code rows} rows of a row-major array. */
  public void pack(double[] values, int rows) {
    depth = rows;
    for (int row = 0; row < rows; row++) {
      for (int strip = 0; strip < strips.length; strip++) {
        int first = strip * WIDTH;
        System.arraycopy(
            values,
            row * columns + first,
            strips[strip],
            row * WIDTH,
            Math.min(WIDTH, columns - first));
      }
    }
  }

  /** Takes the transpose of a row-major array whose rows have this length. */
  void packTransposed(double[] values, int length) {
    depth = length;
    for (int column = 0; column < columns; column++) {
      double[] strip = strips[column / WIDTH];
      for (int row = 0, at = column % WIDTH; row < length; row++, at += WIDTH) {
        strip[at] = values[column * length + row];
      }
    }
  }

  public int stripCount() {
    return strips.length;
  }

  public int paddedColumns() {
    return strips.length * WIDTH;
  }

  /** Adds one tile of this'other to {@code sum}, which has the padded size of that product. */
  void addTile(int strip, Panels other, int otherStrip, Matrix sum) {
    int at = (strip * sum.columns() + otherStrip) * WIDTH;
    Kernels.ACTIVE.multiplyPanels(
        strips[strip], other.strips[otherStrip], depth, sum.values(), at, sum.columns());
  }

  /** this'other, padded with zeros to whole strips. */
  public Matrix transposeTimes(Panels other) {
    Matrix product = Matrix.zeros(paddedColumns(), other.paddedColumns());
    for (int otherStrip = 0; otherStrip < other.strips.length; otherStrip++) {
      for (int strip = 0; strip < strips.length; strip++) {
        addTile(strip, other, otherStrip, product);
      }
    }
    return product;
  }
}
