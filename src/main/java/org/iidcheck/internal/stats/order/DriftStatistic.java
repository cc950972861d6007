package org.iidcheck.internal.stats.order;

import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.QuadraticForms;
import org.iidcheck.internal.stats.TestName;

/** β'Aβ, for A the {@link Affinity} and β the place in the run, centred within groups. */
final class DriftStatistic {
  private DriftStatistic() {}

  static List<PermutationStatistic> of(ScopeModel scope) {
    double[] beta = scope.strata().unit(Indices.asDoubles(scope.spectrum().scope().positions()));
    QuadraticForms forms = new QuadraticForms(scope.affinity());
    return List.of(
        new PermutationStatistic.Simple(
            TestName.DRIFT.key(),
            orders -> forms.of(orders.length, (x, k) -> bySample(beta, orders[k], x))));
  }

  private static void bySample(double[] beta, int[] order, double[] into) {
    for (int i = 0; i < beta.length; i++) {
      into[order[i]] = beta[i];
    }
  }
}
