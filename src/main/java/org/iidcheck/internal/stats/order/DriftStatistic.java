package org.iidcheck.internal.stats.order;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.QuadraticForms;
import org.iidcheck.internal.stats.TestName;

/** β'Pβ for β the place in the run, centred within groups. */
final class DriftStatistic implements PermutationStatistic {
  private final double[] beta;
  private final QuadraticForms forms;

  private DriftStatistic(ScopeModel scope) {
    beta = scope.strata().unit(Indices.asDoubles(scope.spectrum().scope().positions()));
    forms = new QuadraticForms(scope.precision());
  }

  static List<PermutationStatistic> of(ScopeModel scope) {
    return List.of(new DriftStatistic(scope));
  }

  @Override
  public String key() {
    return TestName.DRIFT.key();
  }

  @Override
  public boolean smallIsEvidence() {
    return true;
  }

  @Override
  public double[][] measure(int[][] orders) {
    int n = beta.length;
    double[] vectors = new double[orders.length * n];
    for (int k = 0; k < orders.length; k++) {
      for (int i = 0; i < n; i++) {
        vectors[k * n + orders[k][i]] = beta[i];
      }
    }
    return Arrays.stream(forms.ofRows(vectors, orders.length))
        .mapToObj(form -> new double[] {form})
        .toArray(double[][]::new);
  }
}
