package org.iidcheck.internal.math;

/**
 * Has the kernels compiled while a study is still being read. Until then, vector code runs a
 * hundred times slower, and a few calls on tiny arrays get it there sooner than a study's first
 * blocks do.
 */
public final class WarmUp implements Runnable {
  /** Enough for the lowered thresholds of workflows/jvm.options. */
  private static final int CALLS = 600;

  /** Some vectors and a remainder on any processor, so that every branch is seen. */
  private static final int LENGTH = 35;

  private static final int DEPTH = 4;

  private WarmUp() {}

  public static void inBackground() {
    Thread thread = new Thread(new WarmUp(), "iidcheck-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void run() {
    Kernels kernels = Kernels.ACTIVE;
    double[] x = new double[Kernels.PANEL * Kernels.PANEL];
    double[] row = new double[LENGTH];
    RowScaling scaling = RowScaling.of(new int[] {0, 1, LENGTH});
    for (int call = 0; call < CALLS; call++) {
      int length = LENGTH >> call % 4;
      kernels.dot(x, 0, row, 0, length);
      kernels.addScaled(x, 0, 1, row, 0, length);
      kernels.measureRows(x, 0, 1, scaling);
      kernels.changeRows(x, 0, 2, scaling, row, row);
      if (call % 4 == 0) {
        kernels.multiplyPanels(x, x, DEPTH, x, 0);
      }
    }
    float[] tiles = new float[DEPTH * DEPTH * Kernels.TILE];
    float[] lanes = new float[DEPTH];
    Kernels.TileRound round =
        new Kernels.TileRound(0, lanes, lanes, new int[] {0, DEPTH}, true, tiles, tiles, tiles);
    for (int call = 0; call < CALLS; call++) {
      kernels.standardizeTiles(tiles, 0, tiles, round);
      kernels.multiplyTiles(tiles, 0, DEPTH, DEPTH, tiles);
    }
  }
}
