package org.iidcheck.internal.stats;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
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

  /** The patterns that a gene's own noise can spare: it needs most of the residuals. */
  public static int spared(int rank) {
    return Math.max(1, rank / 3);
  }

  /**
   * With the noise that the {@link #spared} patterns leave. {@code rank} is that of the residuals.
   */
  public static FactorFit of(Matrix residuals, int rank, int wanted, Workers workers) {
    return of(residuals, rank, wanted, ROUNDS, fit -> fit.noiseLeft(residuals, rank), workers);
  }

  /**
   * At most {@code wanted} patterns. The first round takes all of a gene's residuals for noise, and
   * each later one what the {@code rule} makes of the fit so far.
   */
  public static FactorFit of(
      Matrix residuals,
      int rank,
      int wanted,
      int rounds,
      Function<FactorFit, double[]> rule,
      Workers workers) {
    int count = Math.min(MOST_PATTERNS, Math.min(rank, wanted));
    FactorFit fit =
        new FactorFit(List.of(), Matrix.zeros(residuals.rows(), 0), noise(residuals, rank));
    for (int round = 0; round < rounds; round++) {
      double[] noise = round == 0 ? fit.noise : rule.apply(fit);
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

  private double[] noiseLeft(Matrix residuals, int rank) {
    int count = Math.min(patterns.size(), spared(rank));
    double[] variances = new double[residuals.rows()];
    for (int gene = 0; gene < variances.length; gene++) {
      double taken = noise[gene] * Basis.length(Arrays.copyOf(loadings.row(gene), count));
      variances[gene] = Math.max(0, residuals.squares(gene) - taken * taken) / (rank - count);
    }
    return moderated(variances, rank - count);
  }

  /** Standard deviations, from variances that all have the same degrees of freedom. */
  public static double[] moderated(double[] variances, int degrees) {
    return Indices.map(Moderation.shrink(variances, degrees), Math::sqrt);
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
