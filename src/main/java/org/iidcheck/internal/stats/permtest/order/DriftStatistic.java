package org.iidcheck.internal.stats.permtest.order;

import java.util.List;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.scope.Affinity;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.StatisticKind;

/** β'Aβ, for A the {@link Affinity} and β what the design leaves of the place in the run. */
public final class DriftStatistic {
  public static final TestName NAME =
      new TestName(
          "drift", TestName.Pattern.DRIFT, "Does expression change steadily along the run?");

  public static final StatisticKind KIND =
      StatisticKind.simple(
          NAME,
          scope ->
              Direction.of(scope.layout(), List.of(scope.layout().places()))
                  .along(scope.affinity()));

  private DriftStatistic() {}
}
