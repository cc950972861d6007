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

  /** Replaces stretches a and b of {@code x} with {@code c a + s b} and {@code c b - s a}. */
  void rotate(double[] x, int aAt, int bAt, int length, double c, double s);

  /**
   * A step of {@link Tridiagonalization} on the first i entries of rows i and i + 1. It subtracts
   * 2uw' + 2wu' from them, and adds to {@code sums} what they and their mirror image give times x.
   */
  void reflectRows(
      double[] row, double[] next, int i, double[] u, double[] w, double[] x, double[] sums);

  /**
   * In rows {@code from} to {@code to} - 1, subtracts {@code shift}, multiplies by {@code scale},
   * and removes the mean of each stretch of columns from {@code bounds[k]} to {@code bounds[k +
   * 1]}. Leaves each row's sum of squares in {@code squares}.
   */
  void centreRows(
      double[] x, int from, int to, double[] shift, double[] scale, int[] bounds, double[] squares);

  /** Multiplies each row by its factor, and adds the result to the columns' sums and squares. */
  void scaleRows(double[] x, int from, int to, double[] factors, double[] sums, double[] squares);

  /**
   * Adds a'b to a {@link #PANEL}-square tile that lies in one piece in {@code c}. Both panels hold
   * {@code depth} rows of {@link #PANEL} values.
   */
  void multiplyPanels(double[] a, double[] b, int depth, double[] c, int cAt);

  /**
   * {@link #centreRows} and {@link #scaleRows} for one tile of simulated genes. A gene whose entry
   * in {@code present} is 0 becomes 0. The sums and squares are laid out as a tile; {@code means}
   * is scratch space of a tile's lanes for each stretch.
   */
  void standardizeTile(
      float[] x,
      int at,
      float[] shift,
      float[] scale,
      int[] bounds,
      float[] present,
      boolean scaleRows,
      float[] means,
      float[] sums,
      float[] squares);

  /**
   * Over some tiles of {@code width} samples, a multiple of 4, adds the products of samples i and j
   * to the lanes of entry {@code i * width + j}, for all j from i on.
   */
  void multiplyTiles(float[] x, int at, int tiles, int width, float[] products);
}
