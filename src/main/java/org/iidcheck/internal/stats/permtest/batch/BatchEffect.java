package org.iidcheck.internal.stats.permtest.batch;

import java.util.List;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Stored;

/**
 * A batch column's part in the variance that the design leaves. With subjects it is the {@link
 * BatchShare}.
 *
 * @param chanceShare what labels assigned at random would explain
 */
public record BatchEffect(
    @Stored("column") String column,
    @Stored("status") BatchStatus status,
    @Stored("share") double share,
    @Stored("chance_share") double chanceShare) {
  public static BatchEffect of(Factor batch, ScopeModel scope) {
    BatchLayout layout = new BatchLayout(batch, scope.layout());
    if (layout.status() != BatchStatus.TESTED) {
      return new BatchEffect(batch.name(), layout.status(), Double.NaN, Double.NaN);
    }
    List<double[]> basis = layout.direction().basis();
    return new BatchEffect(
        batch.name(),
        BatchStatus.TESTED,
        basis.stream().mapToDouble(scope::share).sum(),
        (double) basis.size() / scope.space().rank());
  }
}
