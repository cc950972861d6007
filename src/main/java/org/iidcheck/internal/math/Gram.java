package org.iidcheck.internal.math;

import java.util.Arrays;
import org.iidcheck.internal.util.Workers;

/** X'X for a matrix that streams through in blocks of genes. */
public final class Gram {
  /** Two panels of this many rows fit a level-1 cache. */
  private static final int DEPTH = 120;

  /** Blocks packed between two hand-overs to the threads. */
  private static final int BLOCKS_AT_ONCE = 4;

  /** A task keeps this many strips in its level-2 cache while all the others stream past. */
  private static final int STRIPS_PER_TASK = 3;

  private static final int WIDTH = Kernels.PANEL;
  private static final int TILE = WIDTH * WIDTH;

  private Gram() {}

  /** The column covariance X'X/m of equation 2.3. */
  public static Matrix covariance(GeneMatrix x, Workers workers) {
    return of(x, 1.0 / x.genes(), workers);
  }

  /** {@code factor} X'X. Each entry is summed in gene order by one thread. */
  public static Matrix of(GeneMatrix x, double factor, Workers workers) {
    int n = x.samples();
    Panels[] blocks =
        new Panels[Math.max(1, Math.min(BLOCKS_AT_ONCE, (x.genes() + DEPTH - 1) / DEPTH))];
    Arrays.setAll(blocks, i -> new Panels(DEPTH, n));
    int strips = blocks[0].stripCount();
    // Each tile of the upper triangle lies in one piece, which the processor fetches ahead.
    double[][] sums = new double[strips][];
    Arrays.setAll(sums, strip -> new double[(strips - strip) * TILE]);
    // With few strips, handing over to a thread costs more than the work.
    Workers crew = strips < 6 ? Workers.SERIAL : workers;
    int stride = DEPTH * BLOCKS_AT_ONCE;
    Runnable tick = crew.ticker("sample covariances", (x.genes() + stride - 1) / stride);
    for (int first = 0; first < x.genes(); first += stride) {
      int start = first;
      int count = Math.min(BLOCKS_AT_ONCE, (x.genes() - first + DEPTH - 1) / DEPTH);
      crew.forEach(
          count,
          block ->
              blocks[block].pack(
                  x, start + block * DEPTH, Math.min(DEPTH, x.genes() - start - block * DEPTH)));
      crew.forEach(
          (strips + STRIPS_PER_TASK - 1) / STRIPS_PER_TASK,
          task -> multiply(blocks, count, task * STRIPS_PER_TASK, sums));
      tick.run();
    }
    Matrix gram = Matrix.zeros(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = i / WIDTH * WIDTH; j < n; j += WIDTH) {
        int at = (j / WIDTH - i / WIDTH) * TILE + i % WIDTH * WIDTH;
        Kernels.ACTIVE.addScaled(
            gram.values(), i * n + j, factor, sums[i / WIDTH], at, Math.min(WIDTH, n - j));
      }
    }
    gram.mirror();
    return gram;
  }

  private static void multiply(Panels[] blocks, int count, int firstStrip, double[][] sums) {
    for (int other = firstStrip; other < sums.length; other++) {
      for (int block = 0; block < count; block++) {
        for (int strip = firstStrip;
            strip <= Math.min(other, firstStrip + STRIPS_PER_TASK - 1);
            strip++) {
          blocks[block].addProduct(strip, other, sums[strip], (other - strip) * TILE);
        }
      }
    }
  }
}
