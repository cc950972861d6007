package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.iidcheck.internal.stats.permtest.order.Block;
import org.iidcheck.internal.stats.permtest.order.Drift;
import org.iidcheck.internal.stats.permtest.order.ScanStatistic;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;

/**
 * Runs every permutation statistic of some scopes on shared orders, and adjusts those that count
 * together.
 */
final class Family {
  private final Nulls nulls;
  private final Permutations permutations;
  private final Predicate<String> counts;
  private final WestfallYoung ranks;

  Family(Nulls nulls, Predicate<String> counts) {
    this.nulls = nulls;
    this.permutations = nulls.permutations();
    this.counts = counts;
    this.ranks = new WestfallYoung(permutations.count());
  }

  List<ScopeTests> test(List<ScopeModel> models) {
    List<ScopeTests> unadjusted = models.stream().map(this::test).toList();
    return unadjusted.stream()
        .map(
            scope ->
                scope.with(
                    test ->
                        test.adjustedTo(
                            test.counts()
                                ? ranks.adjusted((int) Math.round(test.p() * permutations.count()))
                                : 1)))
        .toList();
  }

  private ScopeTests test(ScopeModel scope) {
    List<PermutationStatistic> statistics =
        Statistics.ALL.stream().flatMap(kind -> kind.factory().apply(scope).stream()).toList();
    double[][][] measured = measure(statistics, scope);
    List<Tested> tests = new ArrayList<>();
    Block block = null;
    for (int i = 0; i < statistics.size(); i++) {
      PermutationStatistic statistic = statistics.get(i);
      double[] values = statistic.combine(measured[i]);
      boolean decides = counts.test(statistic.key());
      double p =
          (double) (decides ? ranks : new WestfallYoung(values.length)).add(values) / values.length;
      tests.add(
          new Tested(statistic.key(), values[0], p, Double.NaN, nulls.ofPermutations(), decides));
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

  private double[][][] measure(List<PermutationStatistic> statistics, ScopeModel scope) {
    double[][][] measured = new double[statistics.size()][permutations.count()][];
    String group = scope.spectrum().scope().group();
    Runnable tick =
        scope
            .workers()
            .ticker("permutations" + (group == null ? "" : " of " + group), permutations.batches());
    scope
        .workers()
        .forEach(
            permutations.batches(),
            batch -> {
              int[][] orders = permutations.batch(batch, scope.layout().exchangeable());
              for (int i = 0; i < statistics.size(); i++) {
                System.arraycopy(
                    statistics.get(i).measure(orders),
                    0,
                    measured[i],
                    batch * Permutations.BATCH,
                    orders.length);
              }
              tick.run();
            });
    return measured;
  }
}
