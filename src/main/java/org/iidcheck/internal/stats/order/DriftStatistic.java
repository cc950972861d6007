package org.iidcheck.internal.stats.order;

import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.QuadraticForms;
import org.iidcheck.internal.stats.TestName;

/** β'Pβ for β the place in the run, centred within groups. */
final class DriftStatistic {
  private DriftStatistic() {}

  static List<PermutationStatistic> of(ScopeModel scope) {
    double[] beta = scope.strata().unit(Indices.asDoubles(scope.spectrum().scope().positions()));
    QuadraticForms forms = new QuadraticForms(scope.precision());
    return List.of(
        new PermutationStatistic.Simple(
            TestName.DRIFT.key(),
            true,
            orders -> forms.ofRows(bySample(beta, orders), orders.length)));
  }

  private static double[] bySample(double[] beta, int[][] orders) {
    int n = beta.length;
    double[] vectors = new double[orders.length * n];
    for (int k = 0; k < orders.length; k++) {
      for (int i = 0; i < n; i++) {
        vectors[k * n + orders[k][i]] = beta[i];
      }
    }
    return vectors;
  }
}
