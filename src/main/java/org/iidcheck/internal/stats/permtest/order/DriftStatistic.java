package org.iidcheck.internal.stats.permtest.order;

import java.util.function.Function;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.QuadraticForms;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.scope.Affinity;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.stats.permtest.scope.StatisticKind;

/** β'Aβ, for A the {@link Affinity} and β the place in the run, centred within groups. */
public final class DriftStatistic {
  public static final StatisticKind KIND =
      StatisticKind.simple(
          new TestName(
              "drift", TestName.Pattern.DRIFT, "Does expression change steadily along the run?"),
          DriftStatistic::of);

  private DriftStatistic() {}

  private static Function<int[][], double[]> of(ScopeModel scope) {
    double[] beta = scope.space().unit(Indices.asDoubles(scope.spectrum().scope().positions()));
    QuadraticForms forms = new QuadraticForms(scope.affinity());
    return orders -> forms.of(orders.length, (x, k) -> bySample(beta, orders[k], x));
  }

  private static void bySample(double[] beta, int[] order, double[] into) {
    for (int i = 0; i < beta.length; i++) {
      into[order[i]] = beta[i];
    }
  }
}
