package org.iidcheck.internal.stats.standardize;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RowScaling;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;

/**
 * The principal components as users know them: of the most variable genes, centred and not scaled.
 *
 * @param genes how many were used
 * @param scores one row for each component, and one column for each sample of the study
 * @param shares of those genes' variance
 */
public record Components(
    @Stored("genes") int genes,
    @Stored("scores") Matrix scores,
    @Stored("shares") double[] shares) {
  private static final int GENES = 500;
  private static final int KEPT = 10;

  public static Components of(GeneMatrix x, Workers workers) {
    return of(x, UnaryOperator.identity(), workers);
  }

  /** With {@code change} applied to each of the chosen genes. */
  public static Components of(GeneMatrix x, UnaryOperator<double[]> change, Workers workers) {
    int n = x.samples();
    double[] calm = new double[x.genes()];
    x.scan(
        workers,
        (first, rows, values) -> {
          RowScaling centring = RowScaling.of(new int[] {0, n});
          for (int row = 0; row < rows; row++) {
            calm[first + row] = -centring.squaresOf(values, row * n);
          }
        });
    int[] genes = Arrays.stream(Indices.sortedBy(calm)).limit(GENES).sorted().toArray();
    Matrix top = x.select(genes, Indices.upTo(n)).toMatrix();
    ResidualSpace centred = ResidualSpace.ofMean(n);
    for (int gene = 0; gene < genes.length; gene++) {
      System.arraycopy(
          centred.residuals(change.apply(top.row(gene))), 0, top.values(), gene * n, n);
    }
    // The shorter side has the same spectrum, and is cheaper.
    boolean bySamples = n <= genes.length;
    Matrix gram = Gram.of(GeneMatrix.of(bySamples ? top : top.transposed()), 1, workers);
    Eigen eigen = Eigen.of(gram, workers);
    int kept = Math.min(KEPT, Math.min(n - 1, genes.length));
    Matrix scores = Matrix.zeros(kept, n);
    double[] shares = new double[kept];
    for (int k = 0; k < kept; k++) {
      double value = Math.max(0, eigen.values()[k]);
      shares[k] = value / gram.trace();
      if (bySamples) {
        Kernels.ACTIVE.addScaled(
            scores.values(), k * n, Math.sqrt(value), eigen.vectors().values(), k * n, n);
      }
      for (int gene = 0; !bySamples && gene < genes.length; gene++) {
        Kernels.ACTIVE.addScaled(
            scores.values(), k * n, eigen.vectors().get(k, gene), top.values(), gene * n, n);
      }
    }
    return new Components(genes.length, scores, shares);
  }

  /** The two components of which a term explains most beyond the groups, the stronger first. */
  public int[] mostAlong(Term term, Factor groups) {
    ResidualSpace within = ResidualSpace.of(scores.columns(), List.of(groups));
    Basis beyond = within.spanOf(term.columns());
    Basis span =
        beyond.size() > 0 ? beyond : ResidualSpace.ofMean(scores.columns()).spanOf(term.columns());
    double[] unexplained = new double[shares.length];
    Arrays.setAll(unexplained, k -> -span.squaresOf(Moments.unit(scores.row(k))));
    return Arrays.stream(Indices.sortedBy(unexplained)).limit(2).sorted().toArray();
  }
}
