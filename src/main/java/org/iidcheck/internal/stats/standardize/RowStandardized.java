package org.iidcheck.internal.stats.standardize;

import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/**
 * A matrix with its columns centred, then its rows centred within groups and scaled. Its columns
 * are not scaled, since that would break the symmetry under rotation that the pair test rests on.
 */
public final class RowStandardized {
  /** The most products, genes times samples squared, that a test beside the verdict may cost. */
  private static final double BUDGET = 2e10;

  private static final int FEWEST_GENES = 4000;

  private RowStandardized() {}

  /** Its column covariance, with samples group by group. */
  public static Matrix covariance(Study study, Scope scope, Workers workers) {
    ResidualSpace space = scope.space();
    ScopeMatrix source =
        ScopeMatrix.of(study, scope.samples(), space, workers).requireUsable(study);
    int n = scope.size();
    // The test is exact on any sample of the genes.
    GeneMatrix x = source.atMost((int) Math.max(FEWEST_GENES, BUDGET / n / n));
    Standardizer.ColumnStep centre = new Standardizer.ColumnStep(Columns.means(x), Indices.ones(n));
    return Gram.covariance(
        x.map(new Standardizer.Round(centre, space.sideBySide(), true)), workers);
  }
}
