package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Some rows and columns of a stored matrix, in which NaN is a missing value.
 *
 * @param rows the storage's row for each gene, ascending
 * @param columns the storage's column for each sample
 * @param symbols one for each row of the storage, or none
 */
public record RawMatrix(
    List<String> geneIds,
    List<String> sampleIds,
    BlockMatrix storage,
    int[] rows,
    int[] columns,
    List<String> symbols)
    implements GeneMatrix {
  /** Changes one gene's values, which stand in sample order. */
  public interface GeneAction {
    void accept(double[] values);
  }

  public static RawMatrix whole(List<String> geneIds, List<String> sampleIds, BlockMatrix storage) {
    int[] rows = Indices.upTo(storage.genes());
    return new RawMatrix(
        geneIds, sampleIds, storage, rows, Indices.upTo(storage.samples()), List.of());
  }

  /** With a symbol for each row of the storage, or with none. */
  public RawMatrix named(@Nullable List<String> all) {
    return new RawMatrix(
        geneIds, sampleIds, storage, rows, columns, Objects.requireNonNullElse(all, List.of()));
  }

  /** Each gene's symbol, which may be empty; null if the file had none. */
  public @Nullable List<String> geneNames() {
    return symbols.isEmpty() ? null : Indices.pick(symbols, rows);
  }

  public RawMatrix keepGenes(int[] genes) {
    List<String> ids = Indices.pick(geneIds, genes);
    return new RawMatrix(ids, sampleIds, storage, Indices.pick(rows, genes), columns, symbols);
  }

  public RawMatrix keepSamples(int[] samples, List<String> names) {
    return new RawMatrix(geneIds, names, storage, rows, Indices.pick(columns, samples), symbols);
  }

  /** These genes in other samples of the same storage. */
  public RawMatrix inSamplesOf(RawMatrix other) {
    return new RawMatrix(geneIds, other.sampleIds, storage, rows, other.columns, symbols);
  }

  @Override
  public int genes() {
    return rows.length;
  }

  @Override
  public int samples() {
    return columns.length;
  }

  @Override
  public void read(int firstGene, int count, double[] into, int at) {
    storage.select(rows, columns).read(firstGene, count, into, at);
  }

  @Override
  public GeneMatrix select(int[] genes, int[] samples) {
    return storage.select(Indices.pick(rows, genes), Indices.pick(columns, samples));
  }

  @Override
  public void scan(Workers workers, BlockAction action) {
    boolean whole =
        rows.length == storage.genes() && Arrays.equals(columns, Indices.upTo(storage.samples()));
    (whole ? storage : storage.select(rows, columns)).scan(workers, action);
  }

  /** The genes whose values pass a test. */
  public int[] genesWhere(Predicate<double[]> test, Workers workers) {
    double[] passes =
        measure(
            workers,
            (values, at) -> test.test(Arrays.copyOfRange(values, at, at + samples())) ? 1 : 0);
    return Indices.where(passes.length, gene -> passes[gene] > 0);
  }

  /** How many values pass a test. */
  public long count(DoublePredicate test, Workers workers) {
    GeneMeasure passing =
        (values, at) -> Indices.where(samples(), j -> test.test(values[at + j])).length;
    return (long) Arrays.stream(measure(workers, passing)).sum();
  }

  /** Changes every gene in place. */
  public void update(Workers workers, GeneAction action) {
    int width = storage.samples();
    storage.update(
        workers,
        (stripe, first, count, values) -> {
          double[] gene = new double[columns.length];
          for (int row = 0; row < count; row++) {
            if (Arrays.binarySearch(rows, first + row) >= 0) {
              for (int j = 0; j < gene.length; j++) {
                gene[j] = values[row * width + columns[j]];
              }
              action.accept(gene);
              for (int j = 0; j < gene.length; j++) {
                values[row * width + columns[j]] = gene[j];
              }
            }
          }
        });
  }

  @Override
  public void close() {
    storage.close();
  }
}
