package org.iidcheck.internal.stats.standardize;

import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A scope's doubly standardized matrix.
 *
 * @param sampleIds the columns of the values: cell by cell, each cell in run order
 * @param columnScales what each column was multiplied by, relative to the others
 * @param unscaledCovariance see {@link UnscaledCovariance}
 */
public record Standardized(
    @Stored("scope") Scope scope,
    @Stored("gene_ids") List<String> geneIds,
    @Stored("sample_ids") List<String> sampleIds,
    @Stored("values") GeneMatrix values,
    @Stored("column_scales") double[] columnScales,
    @Stored("convergence") Convergence convergence,
    @Stored("unscaled_covariance") @Nullable Matrix unscaledCovariance)
    implements AutoCloseable {
  /**
   * Empty for a group whose samples hardly differ. On the study's last use its values may be
   * overwritten, which halves the memory. No test reads Table 1's lines, which {@code traced} asks
   * for.
   */
  public static Optional<Standardized> of(
      Study study, Scope scope, boolean lastUse, boolean traced, Workers workers) {
    ResidualSpace space = scope.space();
    ScopeMatrix source = ScopeMatrix.of(study, scope.samples(), space, workers);
    if (scope.group() != null && !source.usable()) {
      return Optional.empty();
    }
    source.requireUsable(study);
    StandardizationTrace tracer = traced ? new StandardizationTrace(source, space) : null;
    Matrix unscaled = UnscaledCovariance.of(source.values(), scope, study.design(), workers);
    int genes = source.values().genes();
    BlockMatrix own = lastUse && study.values() instanceof RawMatrix raw ? raw.storage() : null;
    BlockMatrix x =
        own != null && own.genes() == genes && own.samples() == scope.size()
            ? own
            : new BlockMatrix(genes, scope.size());
    Standardizer standardizer = new Standardizer(x, source.values(), space, workers);
    List<Standardizer.ColumnStep> steps = standardizer.runTo(StandardizationTrace.ROUNDS);
    standardizer.runTo(Standardizer.MOST_ROUNDS);
    List<TraceRow> trace = tracer == null ? List.of() : tracer.replay(steps, workers);
    Convergence convergence =
        new Convergence(standardizer.rounds(), standardizer.converged(), trace);
    List<String> names = study.design().names(source.columns());
    double[] scales = standardizer.totalScales();
    return Optional.of(
        new Standardized(scope, source.geneIds(), names, x, scales, convergence, unscaled));
  }

  @Override
  public void close() {
    values.close();
  }
}
