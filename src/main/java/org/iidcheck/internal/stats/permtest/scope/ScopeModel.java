package org.iidcheck.internal.stats.permtest.scope;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.Whitening;
import org.iidcheck.internal.stats.spectrum.BlockCatalog;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.stats.standardize.UnscaledCovariance;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What a scope's statistics are made from. Nothing here depends on the run order, other than by
 * being listed in it, so permuting the rows gives every test its null (Remark 6.2).
 *
 * @param unweighted the spectrum of the covariance itself, in which every gene weighs the same
 * @param robust the same with noisy genes weighted down, in a study small enough for that
 * @param affinity see {@link Affinity}
 * @param smallPrecision in a small study, the square of P from the {@link UnscaledCovariance}
 */
public record ScopeModel(
    Spectrum spectrum,
    Layout layout,
    List<Factor> batches,
    BlockCatalog catalog,
    Matrix covariance,
    Whitening unweighted,
    Whitening robust,
    double[] v1,
    Matrix affinity,
    @Nullable Matrix smallPrecision,
    Workers workers) {
  private static final double LEAST_KEPT = 0.9;

  /** The layout may remove more than the spectrum's scope did, and may average its samples. */
  public static ScopeModel of(
      Spectrum spectrum,
      Layout layout,
      List<Factor> batches,
      BlockCatalog catalog,
      Workers workers) {
    ResidualSpace space = layout.space();
    boolean sameRows = layout.size() == spectrum.scope().size();
    boolean same = sameRows && space.rank() == spectrum.rank();
    UnaryOperator<Matrix> onRows = all -> sameRows ? all : averaged(all, spectrum.scope(), layout);
    UnaryOperator<Matrix> seen = matrix -> same ? matrix : space.residuals(onRows.apply(matrix));
    Matrix covariance = seen.apply(spectrum.covariance());
    // Under exact orders any function of the covariance gives an exact test. So a large study keeps
    // its decomposition, unless it loses so many dimensions that the weak patterns would be others.
    boolean keep =
        sameRows
            && layout.large()
            && layout.exact()
            && space.rank() >= LEAST_KEPT * spectrum.rank();
    Whitening unweighted;
    if (same) {
      unweighted = new Whitening(spectrum.eigenvalues(), spectrum.eigenvectors(), space);
    } else if (keep) {
      ResidualSpace whole = spectrum.scope().space();
      unweighted =
          new Whitening(spectrum.eigenvalues(), spectrum.eigenvectors(), whole)
              .within(space, workers);
    } else {
      unweighted = Whitening.of(covariance, space, workers);
    }
    Matrix robust = spectrum.robustCovariance();
    Whitening whitening =
        robust == null ? unweighted : Whitening.of(seen.apply(robust), space, workers);
    Matrix unscaled = spectrum.unscaledCovariance();
    // Random directions need unscaled samples. Where a few subjects stand for many samples, the
    // scaled ones will do, since their scales average out.
    Matrix isotropic = unscaled != null ? seen.apply(unscaled) : same ? null : covariance;
    Matrix small = null;
    if (isotropic != null && space.rank() <= UnscaledCovariance.LARGEST_SMALL_RANK) {
      Matrix precision = Whitening.of(isotropic, space, workers).inverse(workers);
      small = Gram.of(GeneMatrix.of(precision), 1, workers);
    }
    return new ScopeModel(
        spectrum,
        layout,
        batches.stream().map(layout::labels).toList(),
        catalog,
        covariance,
        unweighted,
        whitening,
        keep && !same ? unweighted.strongestLeft(workers) : unweighted.eigenvectors().row(0),
        Affinity.of(whitening, workers),
        small,
        workers);
  }

  private static Matrix averaged(Matrix matrix, Scope scope, Layout layout) {
    int[][] rows = rowsOf(scope, layout);
    Matrix half = Units.over(GeneMatrix.of(matrix), rows).toMatrix().transposed();
    return Units.over(GeneMatrix.of(half), rows).toMatrix();
  }

  /** For each of the layout's rows, the scope's rows behind it. */
  private static int[][] rowsOf(Scope scope, Layout layout) {
    int[] rowOf = new int[Arrays.stream(scope.samples()).max().orElseThrow() + 1];
    for (int row = 0; row < scope.size(); row++) {
      rowOf[scope.samples()[row]] = row;
    }
    return Arrays.stream(layout.members())
        .map(members -> Indices.pick(rowOf, members))
        .toArray(int[][]::new);
  }

  public ResidualSpace space() {
    return layout.space();
  }

  /** What standardization multiplied each row by. */
  public double[] scales() {
    return Units.means(spectrum.columnScales(), 0, rowsOf(spectrum.scope(), layout));
  }

  /**
   * A matrix less the part that removing the design forces on it. That part is the same for every
   * order of an exact layout, and would otherwise pass for a pattern.
   */
  public Matrix unforced(Matrix matrix) {
    if (layout.exact()) {
      return matrix;
    }
    Matrix result = matrix.copy();
    space().addProjector(result, -matrix.trace() / space().rank());
    return result;
  }

  /** The share of all variance that lies along a unit vector. */
  public double share(double[] unit) {
    return covariance.quadraticForm(unit) / covariance.trace();
  }

  public double share(Direction direction) {
    return direction.span().vectors().stream().mapToDouble(this::share).sum();
  }

  /**
   * Each row's value as the others predict it from its expression: the residual is (Py)_i / P_ii,
   * for P the inverse covariance.
   */
  public double[] predicted(double[] values) {
    double[] product = robust.inverseTimes(values);
    double[] diagonal = robust.inverseDiagonal();
    return Indices.each(values.length, i -> values[i] - product[i] / diagonal[i]);
  }

  /** Values of the layout's rows, for the samples of the spectrum's scope. */
  public double[] bySample(double[] byRow) {
    return Indices.pick(
        Units.spread(byRow, layout.members(), layout.design().size()), spectrum.scope().samples());
  }
}
