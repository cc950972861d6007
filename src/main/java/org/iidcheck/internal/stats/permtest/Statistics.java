package org.iidcheck.internal.stats.permtest;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.batch.BatchLayout;
import org.iidcheck.internal.stats.permtest.batch.BatchStatus;
import org.iidcheck.internal.stats.permtest.order.StatisticKind;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Lists;

/** The permutation statistics. */
public final class Statistics {
  public static final List<TestName> NAMES =
      Lists.join(
          Stream.of(StatisticKind.values()).map(StatisticKind::testName).toList(),
          List.of(BatchLayout.WHITENED, BatchLayout.PLAIN));

  private Statistics() {}

  /** By key: those along the run, and then two for each batch column that can be tested. */
  static Map<String, PermutationStatistic> of(ScopeModel scope) {
    Map<String, PermutationStatistic> statistics = new LinkedHashMap<>();
    for (StatisticKind kind : StatisticKind.values()) {
      Optional.ofNullable(kind.in(scope)).ifPresent(own -> statistics.put(kind.key(), own));
    }
    for (Factor labels : scope.batches()) {
      BatchLayout batch = new BatchLayout(labels, scope);
      if (batch.status() == BatchStatus.TESTED) {
        statistics.put(BatchLayout.WHITENED.key(labels.name()), batch.along(scope.affinity()));
        statistics.put(BatchLayout.PLAIN.key(labels.name()), batch.along(scope.covariance()));
      }
    }
    return statistics;
  }

  static TestName nameOf(String key) {
    return TestName.find(key, NAMES).orElseThrow();
  }

  static boolean isOfBatch(String key, String column) {
    TestName name = nameOf(key);
    return name.pattern() == TestName.Pattern.BATCH
        && (key.equals(name.key(column)) || key.equals(name.key(column) + Tested.WITHIN_SUBJECTS));
  }
}
