package org.iidcheck.internal.stats.hidden;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.FactorFit;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Workers;

/**
 * What a design leaves of some genes, boiled down to the strongest patterns. A gene counts by how
 * little of it lies in the weakest ones, so that a faint batch is not lost among noisy genes.
 *
 * @param rows a few made-up genes, whose products sum to the samples' covariance
 * @param rest each sample's variance beyond those; 0 in a small study, where they are all
 * @param weights what each gene was multiplied by
 */
record Residuals(List<double[]> rows, double[] rest, double[] weights) {
  /** Fewer genes than this for each pattern would make the weak ones look weaker than they are. */
  private static final int GENES_PER_PATTERN = 3;

  /**
   * @param x the genes' values, which are left as they are
   * @param rounds with 1, each gene is merely divided by its standard deviation
   */
  static Residuals of(Matrix x, ResidualSpace space, int rounds, Workers workers) {
    int n = x.columns();
    int rank = space.rank();
    Matrix left = space.residuals(GeneMatrix.of(x)).toMatrix(workers);
    int wanted = x.rows() / GENES_PER_PATTERN;
    Function<FactorFit, double[]> rule = soFar -> weakParts(left, soFar, rank);
    FactorFit fit = FactorFit.of(left, rank, wanted, rounds, rule, workers);
    double[] weights = Indices.map(fit.noise(), noise -> noise > 0 ? 1 / noise : 0);
    double[] rest = new double[n];
    for (int gene = 0; gene < weights.length; gene++) {
      for (int j = 0; j < n; j++) {
        rest[j] += Math.pow(left.get(gene, j) * weights[gene], 2) / weights.length;
      }
    }
    // The patterns need not be eigenvectors: the loadings' own covariance turns them into those.
    List<double[]> rows = new ArrayList<>();
    if (!fit.patterns().isEmpty()) {
      Eigen eigen = Eigen.of(Gram.covariance(GeneMatrix.of(fit.loadings()), workers), workers);
      for (int k = 0; k < fit.patterns().size(); k++) {
        rows.add(
            Basis.combination(
                fit.patterns(), eigen.vectors().row(k), Math.sqrt(Math.max(0, eigen.values()[k]))));
      }
    }
    rows.forEach(row -> Arrays.setAll(rest, i -> Math.max(0, rest[i] - row[i] * row[i])));
    return new Residuals(rows, rest, weights);
  }

  /** Each gene's noise as x'P²x, for P the inverse of the covariance. */
  private static double[] weakParts(Matrix left, FactorFit fit, int rank) {
    Matrix loadings = fit.loadings();
    int genes = left.rows();
    int count = loadings.columns();
    double[] values = new double[rank];
    double[] beyond = new double[genes];
    for (int gene = 0; gene < genes; gene++) {
      beyond[gene] =
          fit.noise()[gene] > 0 ? left.squares(gene) / Math.pow(fit.noise()[gene], 2) : 0;
      for (int k = 0; k < count; k++) {
        values[k] += loadings.get(gene, k) * loadings.get(gene, k);
        beyond[gene] -= loadings.get(gene, k) * loadings.get(gene, k);
      }
    }
    Arrays.fill(values, count, rank, Arrays.stream(beyond).sum() / (rank - count));
    double floor = Axes.floor(values, 0.25);
    double[] parts = new double[genes];
    for (int gene = 0; gene < genes; gene++) {
      double part = Math.max(0, beyond[gene]);
      for (int k = 0; k < count; k++) {
        part += Math.pow(loadings.get(gene, k) * floor / Math.max(floor, values[k]), 2);
      }
      parts[gene] = part * Math.pow(fit.noise()[gene], 2);
    }
    return FactorFit.moderated(parts, rank);
  }
}
