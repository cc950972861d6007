package org.iidcheck.internal.stats.hidden;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.RowProducts;
import org.iidcheck.internal.stats.LeadingPatterns;
import org.iidcheck.internal.stats.Moderation;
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
  private static final int MOST_PATTERNS = 48;

  /** Fewer genes than this for each pattern would make the weak ones look weaker than they are. */
  private static final int GENES_PER_PATTERN = 3;

  private static final int WEIGHINGS = 3;

  /** {@code x} has the genes' values, and is left as it is. */
  static Residuals of(Matrix x, ResidualSpace space, Workers workers) {
    return of(x, space, WEIGHINGS, workers);
  }

  /** With each gene merely divided by its standard deviation. */
  static Residuals standardized(Matrix x, ResidualSpace space, Workers workers) {
    return of(x, space, 1, workers);
  }

  private static Residuals of(Matrix x, ResidualSpace space, int weighings, Workers workers) {
    int genes = x.rows();
    int n = x.columns();
    int rank = space.rank();
    Matrix left = x.copy();
    double[] noise = new double[genes];
    workers.forEachInBatches(
        genes,
        256,
        gene -> {
          space.remove(left.values(), gene * n);
          noise[gene] = left.squares(gene) / rank;
        });
    int count = Math.min(rank, Math.min(MOST_PATTERNS, genes / GENES_PER_PATTERN));
    double[] weights = Indices.indicator(genes, Indices.upTo(genes));
    List<double[]> patterns = List.of();
    Matrix loadings = Matrix.zeros(genes, 0);
    for (int round = 0; round < weighings; round++) {
      double[] variances =
          Moderation.shrink(round == 0 ? noise : weakParts(left, loadings, weights, rank), rank);
      for (int gene = 0; gene < genes; gene++) {
        double weight = variances[gene] > 0 ? 1 / Math.sqrt(variances[gene]) : 1;
        left.scaleRow(gene, weight / weights[gene]);
        weights[gene] = weight;
      }
      patterns = LeadingPatterns.of(left, count, patterns, workers);
      loadings = RowProducts.loadings(left, patterns, workers);
    }
    return summed(left, patterns, loadings, weights, workers);
  }

  /** Each gene's unweighted noise as x'P²x, for P the inverse of the covariance. */
  private static double[] weakParts(Matrix left, Matrix loadings, double[] weights, int rank) {
    int genes = left.rows();
    int count = loadings.columns();
    double[] values = new double[rank];
    double[] beyond = new double[genes];
    for (int gene = 0; gene < genes; gene++) {
      beyond[gene] = left.squares(gene);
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
      parts[gene] = part / (weights[gene] * weights[gene]);
    }
    return parts;
  }

  /** The patterns need not be eigenvectors: the loadings' own covariance turns them into those. */
  private static Residuals summed(
      Matrix left, List<double[]> patterns, Matrix loadings, double[] weights, Workers workers) {
    int n = left.columns();
    List<double[]> rows = new ArrayList<>();
    double[] rest = new double[n];
    for (int gene = 0; gene < left.rows(); gene++) {
      addSquares(left, gene, rest);
    }
    if (!patterns.isEmpty()) {
      Eigen eigen = Eigen.of(Gram.covariance(GeneMatrix.of(loadings), workers), workers);
      for (int k = 0; k < patterns.size(); k++) {
        double length = Math.sqrt(Math.max(0, eigen.values()[k]));
        rows.add(Axes.combination(patterns, eigen.vectors().row(k), length));
      }
    }
    rows.forEach(row -> Arrays.setAll(rest, i -> Math.max(0, rest[i] - row[i] * row[i])));
    return new Residuals(rows, rest, weights);
  }

  private static void addSquares(Matrix x, int row, double[] means) {
    for (int j = 0; j < means.length; j++) {
      means[j] += x.get(row, j) * x.get(row, j) * (1.0 / x.rows());
    }
  }
}
