package org.iidcheck.internal.math;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.iidcheck.internal.util.Workers;

/** Weighted sums of some rows, as one matrix product. */
final class Combinations {
  private static final int WIDTH = Kernels.PANEL;

  private final int depth;
  private final int from;
  private final int to;
  private final double[][] strips;

  /** Copies columns {@code from} to {@code to} - 1 of the rows. */
  Combinations(List<double[]> rows, int from, int to) {
    this.depth = rows.size();
    this.from = from;
    this.to = to;
    this.strips = new double[(to - from + WIDTH - 1) / WIDTH][depth * WIDTH];
    for (int row = 0; row < depth; row++) {
      Panels.setRow(strips, row, rows.get(row), from, to - from);
    }
  }

  /**
   * Adds to those columns of each sum, as far as it reaches. The sums must not grow shorter, as the
   * rows of a lower triangle do not.
   *
   * @param weights of a sum, by its index, with an entry for each row
   */
  void addTo(List<double[]> sums, IntFunction<double[]> weights, Workers workers) {
    int tasks = (sums.size() + WIDTH - 1) / WIDTH;
    workers.forEach(
        tasks,
        () -> {
          double[] panel = new double[depth * WIDTH];
          return task -> {
            // The longest go first, so that the threads end together.
            int first = (tasks - 1 - task) * WIDTH;
            List<double[]> some = sums.subList(first, Math.min(sums.size(), first + WIDTH));
            for (int lane = 0; lane < some.size(); lane++) {
              Panels.setLane(panel, lane, weights.apply(first + lane), depth);
            }
            addProduct(panel, some.toArray(double[][]::new));
          };
        });
  }

  private void addProduct(double[] panel, double[][] sums) {
    double[] tile = new double[WIDTH * WIDTH];
    for (int at = from; at < Math.min(to, sums[sums.length - 1].length); at += WIDTH) {
      Arrays.fill(tile, 0);
      Kernels.ACTIVE.multiplyPanels(panel, strips[(at - from) / WIDTH], depth, tile, 0);
      for (int lane = 0; lane < sums.length; lane++) {
        int count = Math.min(WIDTH, Math.min(to, sums[lane].length) - at);
        Kernels.ACTIVE.addScaled(sums[lane], at, 1, tile, lane * WIDTH, count);
      }
    }
  }
}
