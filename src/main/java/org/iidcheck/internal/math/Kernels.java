package org.iidcheck.internal.math;

/** The hot loops. Each adds in a fixed order, so a result never depends on when the JIT ran. */
public interface Kernels {
  /** The width of a packed panel: a multiple of three vectors on every processor. */
  int PANEL = 24;

  /** Genes in a tile, which holds them side by side for one sample after another. */
  int TILE = 16;

  Kernels ACTIVE = KernelChoice.best();

  /** The sum of {@code a[aAt + i] * b[bAt + i]}. */
  double dot(double[] a, int aAt, double[] b, int bAt, int length);

  /** {@code y[yAt + i] += factor * x[xAt + i]}. */
  void addScaled(double[] y, int yAt, double factor, double[] x, int xAt, int length);

  /**
   * Adds to {@code sums} what the first i entries of rows i to i + 3 of a symmetric matrix, and
   * their mirror image, give times x.
   */
  void multiplyRows(double[][] rows, int i, double[] x, double[] sums);

  /**
   * For each of the scaling's rows, which start at {@code x[at]}, sets its means and the sum of
   * squares about them. It only reads x.
   */
  void measureRows(double[] x, int at, int rows, RowScaling scaling);

  /** Applies the scaling to those rows, and adds the result to the columns' sums and squares. */
  void changeRows(
      double[] x, int at, int rows, RowScaling scaling, double[] sums, double[] squares);

  /**
   * Adds a'b to a {@link #PANEL}-square tile that lies in one piece in {@code c}. Both panels hold
   * {@code depth} rows of {@link #PANEL} values.
   */
  void multiplyPanels(double[] a, double[] b, int depth, double[] c, int cAt);

  /**
   * One round of standardization for simulated genes.
   *
   * @param stride from one tile to the next
   * @param means scratch space of two tiles' lanes for each bound
   * @param sums with {@code squares}, laid out as one tile
   */
  record TileRound(
      int stride,
      float[] shift,
      float[] scale,
      int[] bounds,
      boolean scaleRows,
      float[] means,
      float[] sums,
      float[] squares) {}

  /**
   * {@link #measureRows} and {@link #changeRows} for two tiles. A gene whose entry in {@code
   * present} is 0 becomes 0.
   */
  void standardizeTiles(float[] x, int at, float[] present, TileRound round);

  /**
   * Over some tiles of {@code width} samples, a multiple of 4, adds the products of samples i and j
   * to the lanes of entry {@code i * width + j}, for all j from i on.
   */
  void multiplyTiles(float[] x, int at, int tiles, int width, float[] products);
}
