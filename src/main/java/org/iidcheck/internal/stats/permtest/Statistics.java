package org.iidcheck.internal.stats.permtest;

import java.util.List;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.batch.BatchLayout;
import org.iidcheck.internal.stats.permtest.order.CurveStatistic;
import org.iidcheck.internal.stats.permtest.order.DriftStatistic;
import org.iidcheck.internal.stats.permtest.order.PaperStatistics;
import org.iidcheck.internal.stats.permtest.order.ScanStatistic;
import org.iidcheck.internal.stats.permtest.scope.StatisticKind;

/** The permutation statistics. */
public final class Statistics {
  /** A new statistic joins the tests, the adjusted p-values and the verdict by a line here. */
  static final List<StatisticKind> ALL =
      List.of(
          DriftStatistic.KIND,
          CurveStatistic.KIND,
          ScanStatistic.KIND,
          PaperStatistics.LOG_TRACE_BLOCK,
          PaperStatistics.V1_TREND,
          PaperStatistics.V1_BLOCK,
          PaperStatistics.TRACE_BLOCK,
          BatchLayout.KIND);

  public static final List<TestName> NAMES =
      ALL.stream().flatMap(kind -> kind.names().stream()).toList();

  private Statistics() {}

  static TestName nameOf(String key) {
    return TestName.find(key, NAMES).orElseThrow();
  }

  static boolean isOfBatch(String key, String column) {
    TestName name = nameOf(key);
    return name.pattern() == TestName.Pattern.BATCH
        && (key.equals(name.key(column)) || key.equals(name.key(column) + Tested.WITHIN_SUBJECTS));
  }
}
