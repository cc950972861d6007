package org.iidcheck.internal.stats.standardize;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/**
 * The genes that vary within a scope, on its samples.
 *
 * @param values a view whose columns stand group by group, each group in run order
 * @param additive whether the samples of a group differ only by a constant, so that removing the
 *     means of genes and samples leaves nothing but rounding
 */
public record ScopeMatrix(
    List<String> geneIds, int[] columns, GeneMatrix values, boolean additive) {
  public static ScopeMatrix of(Study study, int[] samples, ResidualSpace space, Workers workers) {
    int[] columns = Indices.pick(samples, space.cells().grouped());
    int[] genes = varyingGenes(study.values(), columns, space.cells().bounds(), workers);
    GeneMatrix values = study.values().select(genes, columns);
    boolean additive = additive(values, space.cells().bounds());
    return new ScopeMatrix(Indices.pick(study.geneIds(), genes), columns, values, additive);
  }

  private static boolean additive(GeneMatrix x, int[] bounds) {
    double[] first = new double[x.samples()];
    double[] row = new double[x.samples()];
    for (int gene = 0; gene < x.genes(); gene++) {
      x.read(gene, 1, gene == 0 ? first : row, 0);
      if (gene > 0 && !parallel(first, row, bounds)) {
        return false;
      }
    }
    return true;
  }

  private static boolean parallel(double[] a, double[] b, int[] bounds) {
    for (int k = 1; k < bounds.length; k++) {
      int i = bounds[k - 1];
      for (int j = i + 1; j < bounds[k]; j++) {
        double size = Math.abs(a[i]) + Math.abs(a[j]) + Math.abs(b[i]) + Math.abs(b[j]);
        if (Math.abs((a[j] - a[i]) - (b[j] - b[i])) > 1e-13 * size) {
          return false;
        }
      }
    }
    return true;
  }

  /** The values of all genes or, if they are more, of this many that are picked by their ids. */
  public GeneMatrix atMost(int genes) {
    return genes >= values.genes()
        ? values
        : values.ofGenes(Arrays.stream(GeneSample.choose(geneIds, genes)).sorted().toArray());
  }

  public boolean usable() {
    return geneIds.size() >= Limits.FEWEST_GENES && !additive;
  }

  ScopeMatrix requireUsable(Study study) {
    if (geneIds.size() < Limits.FEWEST_GENES) {
      throw UserError.of(
          "{}: only {} varied between the samples{}, and at least {} must. Check that the columns"
              + " are different samples.",
          study.origin().matrixName(),
          Words.count(geneIds.size(), "gene"),
          study.design().groups() == null ? "" : " of a group",
          Limits.FEWEST_GENES);
    }
    if (additive) {
      throw UserError.of(
          "{}: the samples{} differ only by an amount that is the same for every gene, which leaves"
              + " nothing to test. Check that the columns are different samples.",
          study.origin().matrixName(),
          study.design().groups() == null ? "" : " of each group");
    }
    return this;
  }

  static int[] varyingGenes(GeneMatrix x, int[] columns, int[] bounds, Workers workers) {
    double[] varies =
        x.measure(workers, (values, at) -> varies(values, at, columns, bounds) ? 1 : 0);
    return Indices.where(varies.length, gene -> varies[gene] > 0);
  }

  /** Whether a gene differs within some group by more than a transform's rounding. */
  private static boolean varies(double[] values, int at, int[] columns, int[] bounds) {
    for (int k = 1; k < bounds.length; k++) {
      double first = values[at + columns[bounds[k - 1]]];
      for (int j = bounds[k - 1] + 1; j < bounds[k]; j++) {
        if (Math.abs(values[at + columns[j]] - first) > 1e-13 * Math.abs(first)) {
          return true;
        }
      }
    }
    return false;
  }
}
