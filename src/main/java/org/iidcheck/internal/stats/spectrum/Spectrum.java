package org.iidcheck.internal.stats.spectrum;

import java.util.Arrays;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.TotalCorrelation;
import org.iidcheck.internal.stats.Whitening;
import org.iidcheck.internal.stats.standardize.Convergence;
import org.iidcheck.internal.stats.standardize.RowCorrelations;
import org.iidcheck.internal.stats.standardize.Standardized;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A scope's column covariance and what follows from it. Samples stand in run order.
 *
 * @param covariance Δ-hat of equation 2.3
 * @param eigenvectors one per row, for the K leading eigenvalues
 * @param robustCovariance the covariance with noisy genes weighted down; null for a large scope
 * @param alpha the total correlation by 3.6
 * @param alphaBayes the same by 6.8
 * @param effectiveGenes m-tilde of equation 4.8
 */
public record Spectrum(
    @Stored("scope") Scope scope,
    @Stored("genes") int genes,
    @Stored("convergence") Convergence convergence,
    @Stored("column_scales") double[] columnScales,
    @Stored("covariance") Matrix covariance,
    @Stored("eigenvalues") double[] eigenvalues,
    @Stored("eigenvectors") Matrix eigenvectors,
    @Stored("robust_covariance") @Nullable Matrix robustCovariance,
    @Stored("c2") double c2,
    @Stored("alpha") double alpha,
    @Stored("alpha_bayes") double alphaBayes,
    @Stored("effective_genes") double effectiveGenes,
    @Stored("row_correlations") double[] rowCorrelations,
    @Stored("closest_pair") ClosestPair closestPair,
    @Stored("unscaled_covariance") @Nullable Matrix unscaledCovariance) {

  /** The most correlated samples, with a sample of their standardized values (Figure 1). */
  public record ClosestPair(
      @Stored("a") int a,
      @Stored("b") int b,
      @Stored("correlation") double correlation,
      @Stored("values_a") double[] valuesA,
      @Stored("values_b") double[] valuesB) {}

  /** It may use the standardized values up. */
  public static Spectrum of(Standardized x, Workers workers) {
    Scope scope = x.scope();
    int n = scope.size();
    int rank = scope.space().rank();
    int[] columnOf = Indices.inverse(scope.space().cells().grouped());
    Matrix covariance = Gram.covariance(x.values(), workers).select(columnOf);
    GeneMatrix sample =
        x.values().select(GeneSample.choose(x.geneIds(), RowCorrelations.GENES), columnOf);
    double[] rowCorrelations = RowCorrelations.of(sample.toMatrix(workers), workers);
    ClosestPair closest = closestPair(scope, correlations(scope, covariance), sample);
    int genes = x.values().genes();
    if (Limits.large(n)) {
      // The decomposition can then use that memory.
      x.close();
    }
    Eigen eigen = Eigen.of(covariance, workers);
    double[] eigenvalues = Indices.map(eigen.values(), value -> value < 1e-11 * n ? 0 : value);
    double c2 = TotalCorrelation.c2(covariance);
    double alpha = TotalCorrelation.alpha(c2, rank);
    Matrix eigenvectors = new Matrix(rank, n, Arrays.copyOf(eigen.vectors().values(), rank * n));
    Whitening whitening = new Whitening(eigenvalues, eigenvectors, scope.space());
    GeneMatrix inOrder = x.values().ofSamples(columnOf);
    Matrix robust =
        Limits.large(n) ? null : RobustCovariance.of(inOrder, covariance, whitening, workers);
    return new Spectrum(
        scope,
        genes,
        x.convergence(),
        Indices.pick(x.columnScales(), columnOf),
        covariance,
        eigenvalues,
        eigenvectors,
        robust,
        c2,
        alpha,
        TotalCorrelation.alphaBayes(c2, rank),
        TotalCorrelation.effectiveGenes(genes, alpha),
        rowCorrelations,
        closest,
        x.unscaledCovariance());
  }

  private static ClosestPair closestPair(Scope scope, Matrix covariance, GeneMatrix sample) {
    int a = 0;
    int b = 1;
    for (int i = 0; i < scope.size(); i++) {
      for (int j = i + 1; j < scope.size(); j++) {
        if (covariance.get(i, j) > covariance.get(a, b) + 1e-10) {
          a = i;
          b = j;
        }
      }
    }
    return new ClosestPair(
        scope.samples()[a],
        scope.samples()[b],
        covariance.get(a, b),
        sample.ofSamples(a).toMatrix().values(),
        sample.ofSamples(b).toMatrix().values());
  }

  public int rank() {
    return eigenvectors.rows();
  }

  public double[] v1() {
    return eigenvectors.row(0);
  }

  /** Equation 5.8. */
  public double eigenratio() {
    return eigenvalues[0] / covariance.trace();
  }

  public Matrix correlations() {
    return correlations(scope, covariance);
  }

  /** Standardization gives every sample variance 1, unless the design removes more than means. */
  private static Matrix correlations(Scope scope, Matrix covariance) {
    return scope.nuisance() == null ? covariance : covariance.correlations();
  }
}
