package org.iidcheck.internal.stats.standardize;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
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
    double[] calm =
        x.measure(
            workers,
            (values, at) -> -Moments.of(Arrays.copyOfRange(values, at, at + n)).deviation());
    int[] genes = Indices.least(calm, GENES);
    ResidualSpace centred = ResidualSpace.ofMean(n);
    List<double[]> rows = x.ofGenes(genes).toMatrix().rowList();
    Matrix top = Matrix.ofRows(rows.stream().map(change).map(centred::residuals).toList(), n);
    // The shorter side has the same spectrum, and is cheaper.
    boolean bySamples = n <= genes.length;
    Matrix gram = Gram.of(GeneMatrix.of(bySamples ? top : top.transposed()), 1, workers);
    Eigen eigen = Eigen.of(gram, workers);
    int kept = Math.min(KEPT, Math.min(n - 1, genes.length));
    double[] values = Indices.each(kept, k -> Math.max(0, eigen.values()[k]));
    Matrix scores = Matrix.ofRows(eigen.vectors().rowList().subList(0, kept), gram.rows());
    for (int k = 0; bySamples && k < kept; k++) {
      scores.scaleRow(k, Math.sqrt(values[k]));
    }
    return new Components(
        genes.length,
        bySamples ? scores : scores.times(top, workers),
        Indices.each(kept, k -> values[k] / gram.trace()));
  }

  /** The two components of which a term explains most beyond the groups, the stronger first. */
  public int[] mostAlong(Term term, Factor groups) {
    ResidualSpace within = ResidualSpace.of(scores.columns(), List.of(groups));
    Basis beyond = within.spanOf(term.columns());
    Basis span =
        beyond.size() > 0 ? beyond : ResidualSpace.ofMean(scores.columns()).spanOf(term.columns());
    double[] unexplained =
        Indices.each(shares.length, k -> -span.squaresOf(Moments.unit(scores.row(k))));
    return Indices.least(unexplained, 2);
  }
}
