package org.iidcheck.internal.stats.order;

import java.util.List;
import org.iidcheck.internal.study.Factor;

/**
 * A batch column's part in the variance that the groups leave.
 *
 * @param chanceShare what labels assigned at random would explain
 */
public record BatchEffect(String column, BatchStatus status, double share, double chanceShare) {
  static BatchEffect of(Factor batch, ScopeModel scope) {
    BatchLayout layout = new BatchLayout(batch, scope.spectrum().scope(), scope.strata());
    if (layout.status() != BatchStatus.TESTED) {
      return new BatchEffect(batch.name(), layout.status(), Double.NaN, Double.NaN);
    }
    List<double[]> basis = layout.basis();
    return new BatchEffect(
        batch.name(),
        BatchStatus.TESTED,
        basis.stream().mapToDouble(scope::share).sum(),
        (double) basis.size() / scope.strata().rank());
  }
}
