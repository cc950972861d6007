package org.iidcheck.internal.study;

import java.util.List;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.HoldsMatrices;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A matrix ready for analysis, with no missing value, and its design.
 *
 * @param gaps which values were filled in; null if none were
 * @param libraries null unless the values were true counts
 * @param sparse null if there are none
 * @param pools null if there are none
 * @param geneNames the symbols of the {@link #testedIds}; null if the matrix had none
 */
public record Study(
    @Stored("origin") Origin origin,
    @Stored("design") Design design,
    @Stored("gene_ids") List<String> geneIds,
    @Stored("values") GeneMatrix values,
    @Stored("gaps") @Nullable Gaps gaps,
    @Stored("libraries") @Nullable Libraries libraries,
    @Stored("sparse") @Nullable SparseGenes sparse,
    @Stored("pools") @Nullable Pools pools,
    @Stored("gene_names") @Nullable List<String> geneNames)
    implements HoldsMatrices {
  /** The same values, which it shares with this study, under another design and without pools. */
  public Study with(Design other) {
    return new Study(origin, other, geneIds, values, gaps, libraries, sparse, null, geneNames);
  }

  /** A view in which {@code change} has been applied to each gene's values. */
  public Study map(RawMatrix.GeneAction change) {
    return map((gene, own) -> change.accept(own));
  }

  /**
   * A view without each sample's level. A gene with one value throughout keeps it, or it would show
   * the levels alone.
   */
  public Study less(double[] levels) {
    return map(
        (gene, own) -> {
          double[] seen = own;
          if (!complete(gene)) {
            seen = Indices.filter(reopened(gene, own.clone()), value -> !Double.isNaN(value));
          }
          if (Moments.varies(seen, 0, seen.length)) {
            Basis.addScaled(own, -1, levels);
          }
        });
  }

  /** Whether one of the {@link #testedIds} was observed in every sample. */
  private boolean complete(int gene) {
    return gene < values.genes() && (gaps == null || !gaps.any(gene));
  }

  /** Changes the values in place, and returns them. */
  private double[] reopened(int gene, double[] own) {
    if (gaps != null && gene < values.genes()) {
      gaps.reopen(gene, own);
    }
    return own;
  }

  /** The values as the gene lists take them, where those do not go back to the reads. */
  public Study levelled() {
    double[] levels = origin.levels();
    return levels == null || origin.depths() != null ? this : less(levels);
  }

  /** It takes a gene's index among the {@link #testedIds}, and changes its values. */
  private interface RowChange {
    void apply(int gene, double[] values);
  }

  private Study map(RowChange change) {
    SparseGenes more =
        sparse == null
            ? null
            : new SparseGenes(sparse.ids(), map(sparse.values(), values.genes(), change));
    return new Study(
        origin, design, geneIds, map(values, 0, change), gaps, libraries, more, null, geneNames);
  }

  private static GeneMatrix map(GeneMatrix x, int before, RowChange change) {
    int n = x.samples();
    return x.map(
        (first, rows, block) -> {
          double[] own = new double[n];
          for (int row = 0; row < rows; row++) {
            System.arraycopy(block, row * n, own, 0, n);
            change.apply(before + first + row, own);
            System.arraycopy(own, 0, block, row * n, n);
          }
        });
  }

  /** Takes one gene's values as they were observed, with NaN for a gap. It must not keep them. */
  public interface Observed {
    void accept(int gene, double[] values, boolean complete);
  }

  /** The genes that are tested: those of the matrix, then the sparse ones. */
  public List<String> testedIds() {
    return sparse == null ? geneIds : Lists.join(geneIds, sparse.ids());
  }

  /** Shows each of the {@link #testedIds}, by its index there. */
  public void scanObserved(Workers workers, Observed action) {
    values.forEachGene(
        workers, (own, gene) -> action.accept(gene, reopened(gene, own), complete(gene)));
    if (sparse != null) {
      sparse
          .values()
          .forEachGene(workers, (own, gene) -> action.accept(values.genes() + gene, own, false));
    }
  }

  /** For each of the {@link #testedIds}, the mean of its observed values. */
  public double[] means(Workers workers) {
    double[] means = new double[testedIds().size()];
    int[][] all = {Indices.upTo(design.size())};
    scanObserved(workers, (gene, own, complete) -> means[gene] = Units.means(own, 0, all)[0]);
    return means;
  }

  /** A view of the {@link #testedIds} as they were observed, with NaN for a gap. */
  public GeneMatrix observed() {
    GeneMatrix dense = map(values, 0, this::reopened);
    return sparse == null ? dense : dense.above(sparse.values());
  }

  @Override
  public void close() {
    values.close();
  }
}
