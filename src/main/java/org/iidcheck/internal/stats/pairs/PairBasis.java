package org.iidcheck.internal.stats.pairs;

import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.standardize.RowStandardized;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What the pair test starts from.
 *
 * @param firstEqual for each sample, the first sample with the same values
 * @param samples the Gram matrix's rows: the pooled scope, group by group
 * @param gram of the matrix with columns centred and rows standardized, but columns not scaled;
 *     null where no rotations will be drawn
 */
public record PairBasis(
    @Stored("first_equal") int[] firstEqual,
    @Stored("samples") int[] samples,
    @Stored("group_codes") int[] groupCodes,
    @Stored("gram") @Nullable Matrix gram) {
  public static PairBasis of(Study study, boolean withGram, Workers workers) {
    // Rotations mix the samples of a group, which any further term forbids.
    boolean rotatable = study.design().groupsAlone();
    Scope scope = study.design().pooledScope();
    ResidualSpace space = scope.space();
    int[] samples = Indices.pick(scope.samples(), space.cells().grouped());
    return new PairBasis(
        IdenticalColumns.firstEqual(study.values()),
        samples,
        Indices.pick(study.design().groupCodes(), samples),
        withGram && rotatable ? RowStandardized.covariance(study, scope, workers) : null);
  }

  public PairBasis withoutGram() {
    return new PairBasis(firstEqual, samples, groupCodes, null);
  }
}
