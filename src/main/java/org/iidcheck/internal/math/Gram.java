package org.iidcheck.internal.math;

import java.util.Arrays;
import org.iidcheck.internal.util.Workers;

/** X'X for a matrix that streams through in blocks of genes. */
public final class Gram {
  /** Two panels of this many rows fit a level-1 cache. */
  private static final int DEPTH = 120;

  /** Blocks packed between two hand-overs to the threads. */
  private static final int BLOCKS_AT_ONCE = 4;

  private Gram() {}

  /** The column covariance X'X/m of equation 2.3. */
  public static Matrix covariance(GeneMatrix x, Workers workers) {
    return of(x, 1.0 / x.genes(), workers);
  }

  /** {@code factor} X'X. Each entry is summed in gene order by one thread. */
  public static Matrix of(GeneMatrix x, double factor, Workers workers) {
    int n = x.samples();
    Panels[] blocks = new Panels[BLOCKS_AT_ONCE];
    Arrays.setAll(blocks, i -> new Panels(DEPTH, n));
    double[][] buffers = new double[BLOCKS_AT_ONCE][DEPTH * n];
    int strips = blocks[0].stripCount();
    Matrix sum = Matrix.zeros(blocks[0].paddedColumns(), blocks[0].paddedColumns());
    // With few strips, handing over to a thread costs more than the work.
    Workers crew = strips < 6 ? Workers.SERIAL : workers;
    int stride = DEPTH * BLOCKS_AT_ONCE;
    Runnable tick = crew.ticker("sample covariances", (x.genes() + stride - 1) / stride);
    for (int first = 0; first < x.genes(); first += stride) {
      int start = first;
      int count = Math.min(BLOCKS_AT_ONCE, (x.genes() - first + DEPTH - 1) / DEPTH);
      crew.forEach(
          count,
          block -> {
            int rows = Math.min(DEPTH, x.genes() - start - block * DEPTH);
            x.read(start + block * DEPTH, rows, buffers[block], 0);
            blocks[block].pack(buffers[block], rows);
          });
      crew.forEach(
          strips,
          strip -> {
            for (int other = strip; other < strips; other++) {
              for (int block = 0; block < count; block++) {
                blocks[block].addTile(strip, blocks[block], other, sum);
              }
            }
          });
      tick.run();
    }
    Matrix gram = Matrix.zeros(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        gram.set(i, j, factor * sum.get(i, j));
        gram.set(j, i, gram.get(i, j));
      }
    }
    return gram;
  }
}
