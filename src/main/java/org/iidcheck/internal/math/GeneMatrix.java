package org.iidcheck.internal.math;

import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import org.iidcheck.internal.util.Workers;

/** Genes by samples, read a few genes at a time so that it need not fit in memory. */
public interface GeneMatrix extends AutoCloseable {
  /** Works on {@code rows} genes from {@code firstGene} on, which stand row by row in values. */
  interface BlockAction {
    void accept(int firstGene, int rows, double[] values);
  }

  int genes();

  int samples();

  /** Copies {@code count} genes, row by row, to {@code into[at]}. Safe from several threads. */
  void read(int firstGene, int count, double[] into, int at);

  /** Frees the memory or file behind the matrix. A view frees nothing. */
  @Override
  default void close() {}

  /** Genes per block: a cache's worth, and a function of the sample count alone. */
  static int blockRows(int samples) {
    return Math.max(8, 32_000 / Math.max(1, samples));
  }

  default int blocks() {
    return (genes() + blockRows(samples()) - 1) / blockRows(samples());
  }

  /** The last block may be short. */
  default int rowsOf(int block) {
    return Math.min(blockRows(samples()), genes() - block * blockRows(samples()));
  }

  /**
   * Shows each block to the action, which must not change it; in gene order if the workers are
   * serial.
   */
  default void scan(Workers workers, BlockAction action) {
    int step = blockRows(samples());
    workers.forEach(
        blocks(),
        () -> {
          double[] buffer = new double[rowsOf(0) * samples()];
          return block -> {
            read(block * step, rowsOf(block), buffer, 0);
            action.accept(block * step, rowsOf(block), buffer);
          };
        });
  }

  /** Shows a copy of each gene's values, with its index. The action must not keep them. */
  default void forEachGene(Workers workers, ObjIntConsumer<double[]> action) {
    scan(
        workers,
        (first, rows, values) -> {
          double[] own = new double[samples()];
          for (int row = 0; row < rows; row++) {
            System.arraycopy(values, row * own.length, own, 0, own.length);
            action.accept(own, first + row);
          }
        });
  }

  /** The same in gene order, on one thread. */
  default void forEachGene(Consumer<double[]> action) {
    forEachGene(Workers.SERIAL, (own, gene) -> action.accept(own));
  }

  /** Measures one gene, whose values start at {@code values[at]}. */
  interface GeneMeasure {
    double of(double[] values, int at);
  }

  default double[] measure(Workers workers, GeneMeasure measure) {
    double[] measured = new double[genes()];
    scan(
        workers,
        (first, rows, values) -> {
          for (int row = 0; row < rows; row++) {
            measured[first + row] = measure.of(values, row * samples());
          }
        });
    return measured;
  }

  /** A view of some genes in all samples. */
  default GeneMatrix ofGenes(int[] genes) {
    return select(genes, Indices.upTo(samples()));
  }

  default GeneMatrix ofSamples(int... samples) {
    return select(Indices.upTo(genes()), samples);
  }

  /** A view of some genes and samples, in the given order. */
  default GeneMatrix select(int[] genes, int[] samples) {
    return new Selection(this, genes, samples);
  }

  /** A view in which {@code change} has been applied to whatever is read. */
  default GeneMatrix map(BlockAction change) {
    return new View(
        genes(),
        samples(),
        (first, count, into, at) -> {
          double[] values = at == 0 ? into : new double[count * samples()];
          read(first, count, values, 0);
          change.accept(first, count, values);
          if (at != 0) {
            System.arraycopy(values, 0, into, at, values.length);
          }
        });
  }

  /** A view of these genes, and then of some more. */
  default GeneMatrix above(GeneMatrix more) {
    return new View(
        genes() + more.genes(),
        samples(),
        (first, count, into, at) -> {
          int own = Math.max(0, Math.min(count, genes() - first));
          if (own > 0) {
            read(first, own, into, at);
          }
          if (own < count) {
            more.read(first + own - genes(), count - own, into, at + own * samples());
          }
        });
  }

  /** A view without each sample's offset. */
  default GeneMatrix less(double[] offsets) {
    int n = samples();
    return map(
        (first, rows, values) -> {
          for (int row = 0; row < rows; row++) {
            Kernels.ACTIVE.addScaled(values, row * n, -1, offsets, 0, n);
          }
        });
  }

  /** A view with each row times the root of its weight, so that its Gram matrix is X'WX. */
  default GeneMatrix weighted(IntToDoubleFunction weight) {
    int n = samples();
    return map(
        (first, rows, values) -> {
          Matrix block = new Matrix(rows, n, values);
          for (int row = 0; row < rows; row++) {
            block.scaleRow(row, Math.sqrt(weight.applyAsDouble(first + row)));
          }
        });
  }

  default Matrix toMatrix() {
    return toMatrix(Workers.SERIAL);
  }

  default Matrix toMatrix(Workers workers) {
    Matrix matrix = Matrix.zeros(genes(), samples());
    int step = blockRows(samples());
    workers.forEach(
        blocks(),
        block -> read(block * step, rowsOf(block), matrix.values(), block * step * samples()));
    return matrix;
  }

  static GeneMatrix of(Matrix matrix) {
    int n = matrix.columns();
    return new View(
        matrix.rows(),
        n,
        (first, count, into, at) ->
            System.arraycopy(matrix.values(), first * n, into, at, count * n));
  }

  /** The signature of {@link #read}. */
  interface RowSource {
    void read(int firstGene, int count, double[] into, int at);
  }

  /** A matrix whose rows come from a function. */
  record View(int genes, int samples, RowSource source) implements GeneMatrix {
    @Override
    public void read(int firstGene, int count, double[] into, int at) {
      source.read(firstGene, count, into, at);
    }
  }
}
