package org.iidcheck.internal.stats.permtest.order;

import java.util.function.Function;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.stats.permtest.scope.StatisticKind;
import org.iidcheck.internal.stats.spectrum.BlockCatalog;

/** The three permutation statistics of Section 2, and a variant of the third. */
public final class PaperStatistics {
  /** The absolute correlation of v1 with position (2.4). */
  public static final StatisticKind V1_TREND =
      StatisticKind.simple(
          new TestName(
              "v1_trend",
              TestName.Pattern.DRIFT,
              "Does the strongest pattern follow the run order?"),
          PaperStatistics::v1Trend);

  /** Equation 2.5. */
  public static final StatisticKind V1_BLOCK =
      StatisticKind.simple(
          new TestName(
              "v1_block", TestName.Pattern.NEIGHBOURS, "Does the strongest pattern come in runs?"),
          PaperStatistics::v1Block);

  /** Equation 2.10. */
  public static final StatisticKind TRACE_BLOCK =
      StatisticKind.simple(
          new TestName(
              "trace_block",
              TestName.Pattern.NEIGHBOURS,
              "Are neighbours alike, mainly in the strong patterns?"),
          scope -> trace(scope.covariance(), scope));

  /** Equation 2.10 on the covariance's logarithm, so that the leading patterns do not rule it. */
  public static final StatisticKind LOG_TRACE_BLOCK =
      StatisticKind.simple(
          new TestName(
              "log_trace_block",
              TestName.Pattern.NEIGHBOURS,
              "Are neighbours alike, in weak patterns as well as strong ones?"),
          scope -> trace(scope.unweighted().logarithm(scope.workers()), scope));

  private PaperStatistics() {}

  private static Function<int[][], double[]> v1Block(ScopeModel scope) {
    double[] v1 = scope.v1();
    return PermutationStatistic.each(order -> scope.catalog().quadraticForm(v1, order));
  }

  private static Function<int[][], double[]> v1Trend(ScopeModel scope) {
    double[] v1 = Moments.unit(scope.v1());
    double[] position = Moments.unit(Sorted.midRanks(scope.layout().places()));
    return PermutationStatistic.each(
        order -> {
          double sum = 0;
          for (int i = 0; i < order.length; i++) {
            sum += position[i] * v1[order[i]];
          }
          return Math.abs(sum);
        });
  }

  private static Function<int[][], double[]> trace(Matrix matrix, ScopeModel scope) {
    double[][] band = scope.catalog().band(matrix.rows());
    Matrix unforced = scope.unforced(matrix);
    return orders -> BlockCatalog.traces(band, unforced, orders);
  }
}
