package org.iidcheck.internal.input.cells;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Workers;

/**
 * Adds up cells as they are read, in the file's order. Sums that would take more than a third of
 * the heap are made some genes at a time, each from a reading of its own.
 */
public final class Totals implements Entries {
  private final int[] sumOf;
  private final double[][] sums;
  private final DoubleUnaryOperator settled;
  private int firstGene;
  private int genes;

  Totals(int[] sumOf, int count, int genesAtOnce, DoubleUnaryOperator settled) {
    this.settled = settled;
    this.sumOf = sumOf;
    this.sums = new double[count][genesAtOnce];
    this.genes = genesAtOnce;
  }

  /**
   * {@code sumOf} holds each cell's sum, and is negative for a cell that is left out. Each value is
   * {@code settled} before it is added.
   */
  public static RawMatrix of(
      Source source,
      CellMatrix cells,
      int[] sumOf,
      List<String> names,
      DoubleUnaryOperator settled,
      Workers workers) {
    int all = cells.geneIds().size();
    Limits.requireRoom(source.name(), all, 0);
    long room = Runtime.getRuntime().maxMemory() / 3 / Double.BYTES / Math.max(1, names.size());
    return new Totals(sumOf, names.size(), (int) Math.min(room, all), settled)
        .sum(source, cells, names, workers);
  }

  RawMatrix sum(Source source, CellMatrix cells, List<String> names, Workers workers) {
    int all = cells.geneIds().size();
    BlockMatrix storage = new BlockMatrix(names.size());
    try {
      for (; firstGene < all; firstGene += genes) {
        genes = Math.min(all - firstGene, genes);
        cells.values().scan(this, workers);
        moveTo(storage, source);
      }
    } catch (RuntimeException e) {
      storage.close();
      throw e;
    }
    return RawMatrix.whole(cells.geneIds(), names, storage)
        .named(cells.geneNames())
        .keepGenes(cells.genes());
  }

  @Override
  public void add(boolean byGene, int owner, int[] others, double[] values, int from, int to) {
    if (byGene) {
      ofGene(owner, others, values, from, to);
    } else {
      ofCell(owner, others, values, from, to);
    }
  }

  private void ofCell(int cell, int[] rows, double[] values, int from, int to) {
    if (sumOf[cell] < 0) {
      return;
    }
    double[] sum = sums[sumOf[cell]];
    for (int at = from; at < to; at++) {
      int gene = rows[at] - firstGene;
      if (gene >= 0 && gene < genes) {
        sum[gene] += settled.applyAsDouble(values[at]);
      }
    }
  }

  private void ofGene(int row, int[] cells, double[] values, int from, int to) {
    int gene = row - firstGene;
    if (gene < 0 || gene >= genes) {
      return;
    }
    for (int at = from; at < to; at++) {
      int sum = sumOf[cells[at]];
      if (sum >= 0) {
        sums[sum][gene] += settled.applyAsDouble(values[at]);
      }
    }
  }

  /** Leaves zeros behind. */
  private void moveTo(BlockMatrix storage, Source source) {
    int n = sums.length;
    int step = GeneMatrix.blockRows(n);
    double[] block = new double[step * n];
    for (int first = 0; first < genes; first += step) {
      int rows = Math.min(step, genes - first);
      for (int sum = 0; sum < n; sum++) {
        for (int row = 0; row < rows; row++) {
          block[row * n + sum] = checked(sums[sum][first + row], source);
          sums[sum][first + row] = 0;
        }
      }
      storage.append(block, rows);
    }
  }

  /** Infinities are missing. */
  public static double checked(double value, Source source) {
    if (Double.isFinite(value) && Math.abs(value) > Limits.LARGEST_VALUE) {
      throw source.error(
          "its matrix holds {}, which is too large to be a measurement. Correct it, or rescale the"
              + " values.",
          value);
    }
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
