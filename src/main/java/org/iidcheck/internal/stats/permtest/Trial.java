package org.iidcheck.internal.stats.permtest;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.iidcheck.internal.stats.permtest.batch.BatchLayout;
import org.iidcheck.internal.stats.permtest.order.Drift;
import org.iidcheck.internal.stats.permtest.order.ScanStatistic;
import org.iidcheck.internal.stats.permtest.order.StatisticKind;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.util.Workers;

/** One scope's permutation statistics, and their values for the orders drawn so far. */
final class Trial {
  private final ScopeModel scope;
  private final Permutations permutations;
  private final Map<String, PermutationStatistic> statistics;
  private final Map<String, double[]> measured = new HashMap<>();
  private int batchesDone;

  Trial(ScopeModel scope, Permutations permutations) {
    this.scope = scope;
    this.permutations = permutations;
    this.statistics = Statistics.of(scope);
    statistics.forEach(
        (key, own) -> measured.put(key, new double[own.width() * permutations.count()]));
  }

  /** By key, each statistic for the first {@code count} orders. No order is measured twice. */
  Map<String, double[]> values(int count) {
    int first = batchesDone;
    batchesDone = (count + Permutations.BATCH - 1) / Permutations.BATCH;
    String group = scope.spectrum().scope().group();
    Workers workers = scope.workers();
    Runnable tick =
        workers.ticker("permutations" + (group == null ? "" : " of " + group), batchesDone - first);
    workers.forEach(
        batchesDone - first,
        batch -> {
          measure(first + batch);
          tick.run();
        });
    Map<String, double[]> values = new LinkedHashMap<>();
    statistics.forEach(
        (key, own) ->
            values.put(key, own.combine(Objects.requireNonNull(measured.get(key)), count)));
    return values;
  }

  private void measure(int batch) {
    int[][] orders = permutations.batch(batch, scope.layout().exchangeable());
    statistics.forEach(
        (key, own) -> {
          double[] some = own.measure(orders);
          System.arraycopy(
              some, 0, measured.get(key), batch * Permutations.BATCH * own.width(), some.length);
        });
  }

  /** The tests, with what they looked at. */
  ScopeTests described(List<Tested> tests) {
    return new ScopeTests(
        tests,
        Drift.of(scope),
        statistics.get(StatisticKind.SCAN.key()) instanceof ScanStatistic scan
            ? scan.locate()
            : null,
        scope.batches().stream().map(labels -> new BatchLayout(labels, scope).effect()).toList());
  }
}
