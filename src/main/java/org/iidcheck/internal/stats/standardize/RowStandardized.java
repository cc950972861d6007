package org.iidcheck.internal.stats.standardize;

import java.util.Arrays;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.study.GeneSample;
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

  /** All genes or, of a large study, a sample of them. The test is exact on any. */
  private static GeneMatrix affordable(ScopeMatrix source) {
    GeneMatrix x = source.values();
    double wanted = Math.max(FEWEST_GENES, BUDGET / x.samples() / x.samples());
    return wanted >= x.genes()
        ? x
        : x.select(
            Arrays.stream(GeneSample.choose(source.geneIds(), (int) wanted)).sorted().toArray(),
            Indices.upTo(x.samples()));
  }

  /** Its column covariance, with samples group by group. */
  public static Matrix covariance(Study study, Scope scope, Workers workers) {
    ResidualSpace space = scope.space();
    ScopeMatrix source =
        ScopeMatrix.of(study, scope.samples(), space, workers).requireUsable(study);
    GeneMatrix x = affordable(source);
    int n = x.samples();
    double[] means = Columns.means(x);
    Standardizer.ColumnStep centre =
        new Standardizer.ColumnStep(means, Standardizer.ColumnStep.none(n).scale());
    ResidualSpace columns = space.sideBySide();
    return Gram.covariance(
        x.map(
            (first, rows, values) ->
                Standardizer.transform(
                    values, rows, centre, columns, true, new double[n], new double[n])),
        workers);
  }
}
