package org.iidcheck.internal.math;

import java.util.Arrays;
import java.util.List;

/** Weighted sums of some rows, as one matrix product. Safe from several threads. */
public final class Combinations {
  /** How many sums are best asked for at once. */
  public static final int AT_ONCE = Kernels.PANEL;

  private static final int WIDTH = Kernels.PANEL;

  private final int depth;
  private final int from;
  private final int to;
  private final double[][] strips;

  /** Copies columns {@code from} to {@code to} - 1 of the rows. */
  public Combinations(List<double[]> rows, int from, int to) {
    this.depth = rows.size();
    this.from = from;
    this.to = to;
    this.strips = new double[(to - from + WIDTH - 1) / WIDTH][depth * WIDTH];
    for (int row = 0; row < depth; row++) {
      double[] values = rows.get(row);
      for (int at = from; at < to; at += WIDTH) {
        System.arraycopy(
            values, at, strips[(at - from) / WIDTH], row * WIDTH, Math.min(WIDTH, to - at));
      }
    }
  }

  /** Sets those columns of each sum. Its weights have an entry for each row. */
  public void into(List<double[]> sums, List<double[]> weights) {
    double[] panel = new double[depth * WIDTH];
    double[] tile = new double[WIDTH * WIDTH];
    for (int first = 0; first < sums.size(); first += WIDTH) {
      int lanes = Math.min(WIDTH, sums.size() - first);
      for (int lane = 0; lane < lanes; lane++) {
        Panels.setLane(panel, lane, weights.get(first + lane), depth);
      }
      for (int at = from; at < to; at += WIDTH) {
        Arrays.fill(tile, 0);
        Kernels.ACTIVE.multiplyPanels(panel, strips[(at - from) / WIDTH], depth, tile, 0);
        for (int lane = 0; lane < lanes; lane++) {
          System.arraycopy(
              tile, lane * WIDTH, sums.get(first + lane), at, Math.min(WIDTH, to - at));
        }
      }
    }
  }
}
