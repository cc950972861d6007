package org.iidcheck.internal.stats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.util.Workers;

/**
 * The strongest patterns in some genes' residuals. Each gene is divided by the noise that the
 * patterns leave of it, and they are found again, so that a faint one is not lost among noisy
 * genes.
 *
 * @param patterns orthonormal, with an entry for each sample
 * @param loadings of each gene on them, in units of its noise
 * @param noise each gene's moderated standard deviation
 */
public record FactorFit(List<double[]> patterns, Matrix loadings, double[] noise) {
  /** Any fit that alternates between weights and estimates has settled after this many. */
  public static final int ROUNDS = 3;

  private static final int MOST_PATTERNS = 48;

  /**
   * Beyond this many samples, all eigenvectors would cost far more than the few that are needed.
   */
  private static final int LARGEST_EXACT = 256;

  /**
   * Each gene's noise, from its residuals and its loadings, which are in units of the noise so far.
   */
  public interface Noise {
    double[] of(Matrix residuals, FactorFit fit);
  }

  /** The patterns that a gene's own noise can spare: it needs most of the residuals. */
  public static int spared(int rank) {
    return Math.max(1, rank / 3);
  }

  /**
   * With the noise that the {@link #spared} patterns leave. {@code rank} is that of the residuals.
   */
  public static FactorFit of(Matrix residuals, int rank, int wanted, Workers workers) {
    return of(
        residuals,
        rank,
        wanted,
        ROUNDS,
        (left, fit) -> noise(left, fit, Math.min(fit.patterns.size(), spared(rank)), rank),
        workers);
  }

  /** At most {@code wanted} patterns. The first round takes all of a gene's residuals for noise. */
  public static FactorFit of(
      Matrix residuals, int rank, int wanted, int rounds, Noise rule, Workers workers) {
    int count = Math.min(MOST_PATTERNS, Math.min(rank, wanted));
    FactorFit fit =
        new FactorFit(List.of(), Matrix.zeros(residuals.rows(), 0), noise(residuals, rank));
    for (int round = 0; round < rounds; round++) {
      double[] noise = round == 0 ? fit.noise : rule.of(residuals, fit);
      Matrix scaled = residuals.copy();
      scaled.divideRows(noise);
      List<double[]> patterns = leading(scaled, count, fit.patterns, workers);
      fit = new FactorFit(patterns, scaled.along(patterns, workers), noise);
    }
    return fit;
  }

  /** Each gene's moderated standard deviation, with no pattern taken out. */
  public static double[] noise(Matrix residuals, int rank) {
    return moderated(Indices.each(residuals.rows(), gene -> residuals.squares(gene) / rank), rank);
  }

  private static double[] noise(Matrix residuals, FactorFit fit, int patterns, int rank) {
    double[] variances = new double[residuals.rows()];
    for (int gene = 0; gene < variances.length; gene++) {
      double taken =
          fit.noise[gene] * Basis.length(Arrays.copyOf(fit.loadings.row(gene), patterns));
      variances[gene] = Math.max(0, residuals.squares(gene) - taken * taken) / (rank - patterns);
    }
    return moderated(variances, rank - patterns);
  }

  /** Standard deviations, from variances that all have the same degrees of freedom. */
  public static double[] moderated(double[] variances, int degrees) {
    return Arrays.stream(Moderation.shrink(variances, degrees)).map(Math::sqrt).toArray();
  }

  /**
   * The leading right singular vectors. For many samples they are refined from earlier ones, or
   * from the rows.
   */
  private static List<double[]> leading(
      Matrix x, int count, List<double[]> earlier, Workers workers) {
    if (x.columns() <= LARGEST_EXACT) {
      Eigen eigen = Eigen.of(Gram.covariance(GeneMatrix.of(x), workers), workers);
      return IntStream.range(0, count)
          .filter(k -> eigen.values()[k] > 1e-10 * eigen.values()[0])
          .mapToObj(eigen.vectors()::row)
          .toList();
    }
    List<double[]> patterns =
        earlier.isEmpty() ? Basis.of(x.rowList().subList(0, count)).vectors() : earlier;
    for (int step = 0; step < 2; step++) {
      patterns =
          Basis.of(x.along(patterns, workers).transposed().times(x, workers).rowList()).vectors();
    }
    return patterns;
  }
}
