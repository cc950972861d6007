package org.iidcheck.internal.stats.drift;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.FactorFit;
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

  private static final int GENES_PER_PATTERN = 10;
  private static final int SHUFFLES = 9;

  /**
   * A column pays for its degree of freedom once it holds this many times the noise. Unless the
   * first curve is so many times the shuffled ones too, all are too roughly known to use.
   */
  private static final double WORTH = 2;

  /** Weights on the axes, one row for each component, and the variance that each holds. */
  private record Components(Matrix weights, double[] held) {}

  private LearnedCurves() {}

  /** Combinations of the columns, beside some further terms; each has mean 0 and variance 1. */
  static List<double[]> of(Witness witness, List<Term> more, List<double[]> columns) {
    ResidualSpace space = witness.space(more, List.of());
    UnaryOperator<double[]> seen = column -> space.residuals(witness.at(column));
    List<double[]> axes = Basis.orthonormalIn(columns, seen);
    if (axes.size() < 2
        || witness.values().rows() < 2 * GENES_PER_PATTERN
        || space.rank() <= 2 * axes.size() + 1) {
      return List.of();
    }
    List<double[]> images = axes.stream().map(seen).toList();
    Components found = components(witness, space, images);
    ResidualSpace beyond = witness.space(more, columns);
    double chance = WORTH;
    for (int k = 0; k < SHUFFLES && found.held[0] > WORTH * chance; k++) {
      int[] order = Indices.upTo(space.samples());
      ArraySampler.shuffle(RandomStreams.DIRECTIONS.open(0, k), order);
      Basis shuffled =
          beyond.spanOf(images.stream().map(image -> Indices.pick(image, order)).toList());
      if (shuffled.size() > 0) {
        chance = Math.max(chance, components(witness, beyond, shuffled.vectors()).held[0]);
      }
    }
    if (found.held[0] <= WORTH * chance) {
      return List.of();
    }
    List<double[]> curves = new ArrayList<>();
    for (int k = 0; k < axes.size() && found.held[k] > chance; k++) {
      double[] curve = Basis.combination(axes, found.weights.row(k), 1);
      Moments own = Moments.of(curve);
      curves.add(Indices.map(curve, value -> (value - own.mean()) / own.deviation()));
    }
    return curves;
  }

  /** The axes are orthonormal, and lie in the space. */
  private static Components components(Witness witness, ResidualSpace space, List<double[]> axes) {
    Workers workers = witness.workers();
    List<double[]> genes = coordinates(witness.values(), space, axes, workers);
    Matrix first = covariance(genes.subList(0, genes.size() / 2), workers);
    Matrix second = covariance(genes.subList(genes.size() / 2, genes.size()), workers);
    Matrix ofFirst = Eigen.of(first, workers).vectors();
    Matrix ofSecond = Eigen.of(second, workers).vectors();
    IntToDoubleFunction held =
        k -> (second.quadraticForm(ofFirst.row(k)) + first.quadraticForm(ofSecond.row(k))) / 2;
    Matrix weights = Eigen.of(covariance(genes, workers), workers).vectors();
    return new Components(weights, Indices.each(axes.size(), held));
  }

  /** Each gene's coordinates without the biology, in units of its own noise. */
  private static List<double[]> coordinates(
      Matrix values, ResidualSpace space, List<double[]> axes, Workers workers) {
    int genes = values.rows();
    int rank = space.rank() - axes.size();
    Matrix along = values.along(axes, workers);
    Matrix residuals = space.residuals(GeneMatrix.of(values)).toMatrix(workers);
    Basis span = Basis.of(axes);
    IntStream.range(0, genes)
        .forEach(gene -> span.remove(residuals.values(), gene * values.columns()));
    FactorFit fit = FactorFit.of(residuals, rank, genes / GENES_PER_PATTERN, workers);
    along.divideRows(fit.noise());
    Basis biology = Basis.of(fit.loadings().transposed().rowList());
    Matrix byAxis = along.transposed();
    IntStream.range(0, byAxis.rows()).forEach(k -> biology.remove(byAxis.values(), k * genes));
    return byAxis.transposed().rowList();
  }

  private static Matrix covariance(List<double[]> genes, Workers workers) {
    return Gram.covariance(GeneMatrix.of(Matrix.ofRows(genes, genes.get(0).length)), workers);
  }
}
