package org.iidcheck.internal.stats;

import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.study.Strata;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/**
 * A scope's doubly standardized matrix.
 *
 * @param sampleIds the columns of the values: group by group, each group in run order
 * @param columnScales what each column was multiplied by, relative to the others
 */
public record Standardized(
    Scope scope,
    List<String> geneIds,
    List<String> sampleIds,
    GeneMatrix values,
    double[] columnScales,
    Convergence convergence)
    implements AutoCloseable {
  /** Empty for a group whose samples hardly differ. */
  public static Optional<Standardized> of(Study study, Scope scope, Workers workers) {
    return of(study, scope, false, workers);
  }

  /** As above. On the study's last use its values may be overwritten, which halves the memory. */
  public static Optional<Standardized> of(
      Study study, Scope scope, boolean lastUse, Workers workers) {
    Strata strata = scope.strata();
    ScopeMatrix source = ScopeMatrix.of(study, scope.samples(), strata, workers);
    if (scope.group() != null && !source.usable()) {
      return Optional.empty();
    }
    source.requireUsable(study);
    StandardizationTrace tracer = new StandardizationTrace(source, strata);
    int genes = source.values().genes();
    BlockMatrix x =
        lastUse
                && study.values() instanceof RawMatrix raw
                && raw.storage().genes() == genes
                && raw.storage().samples() == scope.size()
            ? raw.storage()
            : new BlockMatrix(genes, scope.size());
    Standardizer standardizer = new Standardizer(x, source.values(), strata, workers);
    List<Standardizer.ColumnStep> steps = standardizer.runTo(StandardizationTrace.ROUNDS);
    standardizer.runTo(Standardizer.MOST_ROUNDS);
    List<TraceRow> trace = tracer.replay(steps, workers);
    Convergence convergence =
        new Convergence(standardizer.rounds(), standardizer.converged(), trace);
    return Optional.of(
        new Standardized(
            scope,
            source.geneIds(),
            study.design().names(source.columns()),
            x,
            standardizer.totalScales(),
            convergence));
  }

  @Override
  public void close() {
    values.close();
  }
}
