package org.iidcheck.internal.input.formats;

import io.jhdf.api.Group;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.lang3.ArrayUtils;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.cells.Entries;
import org.iidcheck.internal.input.hdf5.Hdf5File;
import org.iidcheck.internal.input.hdf5.NumberArray;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.util.Conveyor;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Workers;

/**
 * The values of a sparse matrix in HDF5, as AnnData and 10x Genomics store it: data, indices and
 * indptr. Each of its lines is a gene or a cell.
 */
final class CompressedSparse implements CellMatrix.Values {
  private final Hdf5File file;
  private final boolean byGene;
  private final int across;
  private final NumberArray data;
  private final NumberArray indices;

  /** Where each line starts, and the last ends. */
  private final double[] starts;

  CompressedSparse(Hdf5File file, Group group, boolean byGene, int genes, int cells) {
    this.file = file;
    this.byGene = byGene;
    this.across = byGene ? cells : genes;
    this.data = new NumberArray(group.getDatasetByPath("data"));
    this.indices = new NumberArray(group.getDatasetByPath("indices"));
    NumberArray pointers = new NumberArray(group.getDatasetByPath("indptr"));
    int lines = byGene ? genes : cells;
    requireShape(file, pointers.size() == lines + 1L && data.size() == indices.size());
    requireShape(file, indices.whole() || data.size() == 0);
    this.starts = pointers.all();
    requireShape(
        file, starts[0] == 0 && starts[lines] == data.size() && ArrayUtils.isSorted(starts));
  }

  static void requireShape(Hdf5File file, boolean holds) {
    if (!holds) {
      throw file.source()
          .error(
              "its matrix does not have the size that the names of its rows and columns give it, so"
                  + " the file is damaged. Write it again.");
    }
  }

  @Override
  public void scan(Entries entries, Workers workers) {
    AtomicLong next = new AtomicLong();
    Conveyor.run(workers, 2, () -> new Stretch(next, entries, workers.progress()));
  }

  /** Some values in a row, which need not start or end with a line. */
  private final class Stretch implements Conveyor.Load {
    private final AtomicLong next;
    private final Entries entries;
    private final Progress progress;
    private final NumberArray.Reader ofData = data.reader();
    private final NumberArray.Reader ofIndices = indices.reader();
    private final double[] values = new double[(int) Math.min(data.stretch(), data.size())];
    private final int[] places = new int[values.length];
    private long first;
    private int count;

    Stretch(AtomicLong next, Entries entries, Progress progress) {
      this.next = next;
      this.entries = entries;
      this.progress = progress;
    }

    @Override
    public boolean fetch() {
      first = next.getAndAdd(values.length);
      count = (int) Math.min(values.length, data.size() - first);
      return count > 0 && !entries.satisfied();
    }

    @Override
    public void decode() {
      requireShape(
          file,
          file.guarded(
              () -> {
                ofData.read(first, count, values);
                ofIndices.read(first, count, places);
                return within(places, count, across);
              }));
    }

    @Override
    public void deliver() {
      int line = Sorted.countBelow(starts, first + 0.5) - 1;
      for (int from = 0; from < count; line++) {
        int to = (int) Math.min(count, starts[line + 1] - first);
        entries.add(byGene, line, places, values, from, to);
        from = to;
      }
      progress.advance("reading", first + count, data.size());
    }
  }

  /** A place outside makes one of the two terms negative, and so the whole. */
  private static boolean within(int[] places, int count, int size) {
    int signs = 0;
    for (int i = 0; i < count; i++) {
      signs |= places[i] | (size - 1 - places[i]);
    }
    return signs >= 0;
  }
}
