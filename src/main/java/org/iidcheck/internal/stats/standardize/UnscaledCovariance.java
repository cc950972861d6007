package org.iidcheck.internal.stats.standardize;

import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.QuadraticForms;
import org.iidcheck.internal.stats.Moderation;
import org.iidcheck.internal.stats.Whitening;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The residual covariance of genes that are scaled by their moderated noise, with no sample scaled.
 * Under 4.1 with independent samples it favours no direction of the residual space, which is what
 * the tests of a small study rest on.
 */
public final class UnscaledCovariance {
  /** A study is small up to this many residual dimensions. */
  public static final int LARGEST_SMALL_RANK = 16;

  private UnscaledCovariance() {}

  /** With samples in run order; null where no test needs it. */
  static @Nullable Matrix of(GeneMatrix values, Scope scope, Design design, Workers workers) {
    ResidualSpace space = scope.space();
    boolean small = space.rank() <= LARGEST_SMALL_RANK || design.replication().betweenSubjects();
    if (scope.group() != null || !small || Limits.large(scope.size())) {
      return null;
    }
    int n = scope.size();
    GeneMatrix inRunOrder = values.ofSamples(Indices.inverse(space.cells().grouped()));
    GeneMatrix residuals = space.residuals(inRunOrder.less(Columns.means(inRunOrder)));
    Matrix identity = Matrix.zeros(n, n);
    space.addProjector(identity, 1);
    Matrix first = scaledBy(identity, residuals, space.rank(), workers);
    // Measuring the noise again without the strong patterns keeps an effect from damping its own
    // genes.
    return scaledBy(
        Whitening.of(first, space, workers).inverse(workers), residuals, space.rank(), workers);
  }

  /** The covariance of genes x that are each divided by the root of their moderated x'Mx. */
  private static Matrix scaledBy(Matrix metric, GeneMatrix x, int rank, Workers workers) {
    QuadraticForms forms = new QuadraticForms(metric);
    double[] noise = new double[x.genes()];
    x.scan(
        workers,
        (first, rows, block) -> System.arraycopy(forms.ofRows(block, rows), 0, noise, first, rows));
    double[] moderated = Moderation.shrink(noise, rank);
    return Gram.covariance(x.weighted(gene -> 1 / moderated[gene]), workers);
  }
}
