package org.iidcheck.internal.stats.permtest.order;

import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.TestName.Pattern;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.stats.spectrum.BlockCatalog;
import org.iidcheck.internal.util.Records;
import org.jspecify.annotations.Nullable;

/**
 * The permutation statistics along the run. A constant here joins the tests, the adjusted p-values
 * and the verdict.
 */
public enum StatisticKind {
  /** β'Aβ, for A the {@link Affinity} and β what the design leaves of the place in the run. */
  DRIFT(Pattern.DRIFT, "Does expression change steadily along the run?"),

  DRIFT_CURVED(Pattern.CURVE, "Does expression bend along the run, or drift within its batches?"),

  SCAN(Pattern.BLOCK, "Does one stretch of neighbours share something?"),

  /** Equation 2.10 on the covariance's logarithm, so that the leading patterns do not rule it. */
  LOG_TRACE_BLOCK(
      Pattern.NEIGHBOURS, "Are neighbours alike, in weak patterns as well as strong ones?"),

  /** The absolute correlation of v1 with position (2.4). */
  V1_TREND(Pattern.DRIFT, "Does the strongest pattern follow the run order?"),

  /** Equation 2.5. */
  V1_BLOCK(Pattern.NEIGHBOURS, "Does the strongest pattern come in runs?"),

  /** Equation 2.10. */
  TRACE_BLOCK(Pattern.NEIGHBOURS, "Are neighbours alike, mainly in the strong patterns?");

  private final Pattern pattern;
  private final String question;

  StatisticKind(Pattern pattern, String question) {
    this.pattern = pattern;
    this.question = question;
  }

  /** Its key among the results' tests, so a released constant keeps its name. */
  public String key() {
    return Records.word(this);
  }

  public TestName testName() {
    return new TestName(key(), pattern, question);
  }

  /** Null if the scope allows no such test. */
  public @Nullable PermutationStatistic in(ScopeModel scope) {
    return switch (this) {
      case DRIFT -> Direction.ofDrift(scope.layout()).along(scope.affinity());
      case DRIFT_CURVED -> CurveStatistic.of(scope);
      case SCAN -> ScanStatistic.of(scope);
      case LOG_TRACE_BLOCK -> trace(scope.unweighted().logarithm(scope.workers()), scope);
      case V1_TREND -> v1Trend(scope);
      case V1_BLOCK ->
          PermutationStatistic.each(order -> scope.catalog().quadraticForm(scope.v1(), order));
      case TRACE_BLOCK -> trace(scope.covariance(), scope);
    };
  }

  private static PermutationStatistic v1Trend(ScopeModel scope) {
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

  private static PermutationStatistic trace(Matrix matrix, ScopeModel scope) {
    double[][] band = scope.catalog().band(matrix.rows());
    Matrix unforced = scope.unforced(matrix);
    return orders -> BlockCatalog.traces(band, unforced, orders);
  }
}
