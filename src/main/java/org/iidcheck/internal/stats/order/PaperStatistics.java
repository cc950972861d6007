package org.iidcheck.internal.stats.order;

import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.BlockCatalog;
import org.iidcheck.internal.stats.TestName;

/** The three permutation statistics of Section 2. */
final class PaperStatistics {
  private PaperStatistics() {}

  /** Equation 2.5. */
  static List<PermutationStatistic> v1Block(ScopeModel scope) {
    double[] v1 = scope.spectrum().v1();
    return List.of(
        PermutationStatistic.Simple.perOrder(
            TestName.V1_BLOCK.key(), order -> scope.catalog().quadraticForm(v1, order)));
  }

  /** The absolute correlation of v1 with position (2.4). */
  static List<PermutationStatistic> v1Trend(ScopeModel scope) {
    double[] v1 = Moments.unit(scope.spectrum().v1());
    double[] position = Moments.unit(Indices.asDoubles(Indices.upTo(v1.length)));
    return List.of(
        PermutationStatistic.Simple.perOrder(
            TestName.V1_TREND.key(),
            order -> {
              double sum = 0;
              for (int i = 0; i < order.length; i++) {
                sum += position[i] * v1[order[i]];
              }
              return Math.abs(sum);
            }));
  }

  /** Equation 2.10. */
  static List<PermutationStatistic> traceBlock(ScopeModel scope) {
    return trace(TestName.TRACE_BLOCK, scope.spectrum().covariance(), scope);
  }

  /** Equation 2.10 on the covariance's logarithm, so that the leading patterns do not rule it. */
  static List<PermutationStatistic> logTraceBlock(ScopeModel scope) {
    return trace(TestName.LOG_TRACE_BLOCK, scope.logarithm(), scope);
  }

  private static List<PermutationStatistic> trace(TestName name, Matrix matrix, ScopeModel scope) {
    double[][] band = scope.catalog().band(matrix.rows());
    return List.of(
        new PermutationStatistic.Simple(
            name.key(), orders -> BlockCatalog.traces(band, matrix, orders)));
  }
}
