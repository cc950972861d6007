package org.iidcheck.internal.stats.drift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.math.RowProducts;
import org.iidcheck.internal.stats.LeadingPatterns;
import org.iidcheck.internal.stats.Moderation;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Workers;

/**
 * Finds the few curves along the run that the genes have in common. They cost the gene tests far
 * fewer degrees of freedom than a free curve in each batch does.
 *
 * <p>Each gene has a coordinate on each column of a flexible shape. Biology shows in those too, but
 * it also shows in the residuals, so the genes' loadings on the residuals' strongest patterns are
 * regressed out. The principal components of the rest are the curves. One counts if, in the half of
 * the genes that it was not found in, it holds more than any does once the run is shuffled.
 */
final class LearnedCurves {
  /**
   * The columns may take this fraction of the residual degrees of freedom, which leaves room for as
   * many shuffled ones.
   */
  static final double MOST_OF_RANK = 0.4;

  private static final int FEWEST_GENES = 20;
  private static final int MOST_PATTERNS = 60;
  private static final int GENES_PER_PATTERN = 10;
  private static final int SHUFFLES = 9;

  /** A column pays for its degree of freedom once it holds this many times the noise. */
  private static final double WORTH = 2;

  /**
   * Unless the first curve is this many times the shuffled ones, all are too roughly known to use.
   */
  private static final double CLEAR = 2;

  /** Weights on the axes, one row for each component, and the variance that each holds. */
  private record Components(Matrix weights, double[] held) {}

  private LearnedCurves() {}

  /** Combinations of the columns, beside some further terms; each has mean 0 and variance 1. */
  static List<double[]> of(
      Witness witness, List<Term> more, List<double[]> columns, Workers workers) {
    ResidualSpace space = witness.space(more, List.of());
    UnaryOperator<double[]> seen = column -> space.residuals(witness.at(column));
    List<double[]> axes = Basis.orthonormalIn(columns, seen);
    if (axes.size() < 2
        || witness.values().rows() < FEWEST_GENES
        || space.rank() <= 2 * axes.size() + 1) {
      return List.of();
    }
    List<double[]> images = axes.stream().map(seen).toList();
    Components found = components(witness.values(), space, images, workers);
    ResidualSpace beyond = witness.space(more, columns);
    double chance = WORTH;
    for (int k = 0; k < SHUFFLES && found.held[0] > CLEAR * chance; k++) {
      int[] order = Indices.upTo(space.samples());
      RandomStreams.shuffle(order, RandomStreams.DIRECTIONS.open(0, k));
      List<double[]> shuffled =
          beyond
              .spanOf(images.stream().map(image -> Indices.pick(image, order)).toList())
              .vectors();
      chance =
          shuffled.isEmpty()
              ? chance
              : Math.max(chance, components(witness.values(), beyond, shuffled, workers).held[0]);
    }
    if (found.held[0] <= CLEAR * chance) {
      return List.of();
    }
    List<double[]> curves = new ArrayList<>();
    for (int k = 0; k < axes.size() && found.held[k] > chance; k++) {
      double[] curve = combined(axes, found.weights.row(k));
      Moments own = Moments.of(curve);
      curves.add(
          Arrays.stream(curve).map(value -> (value - own.mean()) / own.deviation()).toArray());
    }
    return curves;
  }

  /** The axes are orthonormal, and lie in the space. */
  private static Components components(
      Matrix values, ResidualSpace space, List<double[]> axes, Workers workers) {
    List<double[]> genes = coordinates(values, space, axes, workers);
    Matrix first = covariance(genes.subList(0, genes.size() / 2), workers);
    Matrix second = covariance(genes.subList(genes.size() / 2, genes.size()), workers);
    Matrix ofFirst = Eigen.of(first, workers).vectors();
    Matrix ofSecond = Eigen.of(second, workers).vectors();
    return new Components(
        Eigen.of(covariance(genes, workers), workers).vectors(),
        IntStream.range(0, axes.size())
            .mapToDouble(
                k ->
                    (second.quadraticForm(ofFirst.row(k)) + first.quadraticForm(ofSecond.row(k)))
                        / 2)
            .toArray());
  }

  /** Each gene's coordinates without the biology, in units of its own noise. */
  private static List<double[]> coordinates(
      Matrix values, ResidualSpace space, List<double[]> axes, Workers workers) {
    int genes = values.rows();
    int rank = space.rank() - axes.size();
    Matrix along = RowProducts.loadings(values, axes, workers);
    List<double[]> rows = new ArrayList<>();
    for (int gene = 0; gene < genes; gene++) {
      rows.add(space.residuals(values.row(gene)));
      Kernels.ACTIVE.addScaled(
          rows.get(gene), 0, -1, combined(axes, along.row(gene)), 0, values.columns());
    }
    Matrix residuals = Matrix.ofRows(rows, values.columns());
    divide(Moderation.noise(residuals, Matrix.zeros(genes, 0), rank), along, residuals);
    int count = Math.min(MOST_PATTERNS, Math.min(rank, genes / GENES_PER_PATTERN));
    List<double[]> strongest = LeadingPatterns.of(residuals, count, List.of(), workers);
    Matrix loadings = RowProducts.loadings(residuals, strongest, workers);
    // A gene's own noise needs most of the residuals, so only the first patterns are taken from it.
    List<double[]> first = strongest.subList(0, Math.min(strongest.size(), rank / 3));
    divide(
        Moderation.noise(residuals, RowProducts.loadings(residuals, first, workers), rank),
        along,
        loadings);

    Basis biology = new Basis();
    Matrix patterns = loadings.transposed();
    IntStream.range(0, patterns.rows())
        .mapToObj(patterns::row)
        .forEach(pattern -> biology.add(pattern, Basis.length(pattern)));
    Matrix byAxis = along.transposed();
    IntStream.range(0, byAxis.rows()).forEach(k -> biology.remove(byAxis.values(), k * genes));
    return IntStream.range(0, genes).mapToObj(byAxis.transposed()::row).toList();
  }

  private static double[] combined(List<double[]> vectors, double[] weights) {
    double[] sum = new double[vectors.get(0).length];
    for (int j = 0; j < weights.length; j++) {
      Kernels.ACTIVE.addScaled(sum, 0, weights[j], vectors.get(j), 0, sum.length);
    }
    return sum;
  }

  private static void divide(double[] divisors, Matrix... matrices) {
    for (Matrix matrix : matrices) {
      IntStream.range(0, divisors.length)
          .forEach(row -> matrix.scaleRow(row, divisors[row] > 0 ? 1 / divisors[row] : 0));
    }
  }

  private static Matrix covariance(List<double[]> genes, Workers workers) {
    return Gram.covariance(GeneMatrix.of(Matrix.ofRows(genes, genes.get(0).length)), workers);
  }
}
