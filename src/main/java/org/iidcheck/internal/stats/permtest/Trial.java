package org.iidcheck.internal.stats.permtest;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.iidcheck.internal.stats.permtest.order.Block;
import org.iidcheck.internal.stats.permtest.order.Drift;
import org.iidcheck.internal.stats.permtest.order.ScanStatistic;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.util.Workers;

/** One scope's permutation statistics, and their values for the orders drawn so far. */
final class Trial {
  private final ScopeModel scope;
  private final Permutations permutations;
  private final List<PermutationStatistic> statistics;

  /** By statistic, then by order. */
  private final double[][][] measured;

  private int batchesDone;

  Trial(ScopeModel scope, Permutations permutations) {
    this.scope = scope;
    this.permutations = permutations;
    this.statistics =
        Statistics.ALL.stream().flatMap(kind -> kind.factory().apply(scope).stream()).toList();
    this.measured = new double[statistics.size()][permutations.count()][];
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
    for (int i = 0; i < statistics.size(); i++) {
      values.put(
          statistics.get(i).key(), statistics.get(i).combine(Arrays.copyOf(measured[i], count)));
    }
    return values;
  }

  private void measure(int batch) {
    int[][] orders = permutations.batch(batch, scope.layout().exchangeable());
    for (int i = 0; i < statistics.size(); i++) {
      System.arraycopy(
          statistics.get(i).measure(orders),
          0,
          measured[i],
          batch * Permutations.BATCH,
          orders.length);
    }
  }

  /** The tests, with what they looked at. */
  ScopeTests described(List<Tested> tests) {
    Block block = null;
    for (PermutationStatistic statistic : statistics) {
      if (statistic instanceof ScanStatistic scan) {
        block = scan.locate();
      }
    }
    return new ScopeTests(
        tests,
        Drift.of(scope),
        block,
        scope.batches().stream().map(batch -> BatchEffect.of(batch, scope)).toList());
  }
}
