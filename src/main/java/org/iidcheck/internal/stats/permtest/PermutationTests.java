package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.iidcheck.internal.stats.permtest.batch.BatchLayout;
import org.iidcheck.internal.stats.permtest.order.Block;
import org.iidcheck.internal.stats.permtest.order.Drift;
import org.iidcheck.internal.stats.permtest.order.DriftStatistic;
import org.iidcheck.internal.stats.permtest.order.PaperStatistics;
import org.iidcheck.internal.stats.permtest.order.ScanStatistic;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.stats.permtest.scope.StatisticKind;
import org.iidcheck.internal.stats.spectrum.BlockCatalog;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.Exchangeable;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Every permutation test of every scope, on shared orders, and their combination.
 *
 * @param p the combined p-value, which is exact
 * @param orders how many were used, the observed one included
 * @param distinctOrders how many the design allows; infinite past the range of a double
 */
public record PermutationTests(
    @Stored("p") double p,
    @Stored("orders") int orders,
    @Stored("distinct_orders") double distinctOrders,
    @Stored("exhaustive") boolean exhaustive,
    @Stored("catalog") BlockCatalog catalog,
    @Stored("scopes") List<ScopeTests> scopes) {

  /** A new statistic joins the tests, the adjusted p-values and the verdict by a line here. */
  private static final List<StatisticKind> STATISTICS =
      List.of(
          DriftStatistic.KIND,
          ScanStatistic.KIND,
          PaperStatistics.LOG_TRACE_BLOCK,
          PaperStatistics.V1_TREND,
          PaperStatistics.V1_BLOCK,
          PaperStatistics.TRACE_BLOCK,
          BatchLayout.KIND);

  public static final List<TestName> NAMES =
      STATISTICS.stream().flatMap(kind -> kind.names().stream()).toList();

  /** One test. Its adjusted p allows for all tests in all scopes. */
  public record Tested(
      @Stored("key") String key,
      @Stored("statistic") double statistic,
      @Stored("p") double p,
      @Stored("p_adjusted") double pAdjusted) {}

  /** One scope's tests, and what they looked at. The block is null below five samples. */
  public record ScopeTests(
      @Stored("tests") List<Tested> tests,
      @Stored("drift") Drift drift,
      @Stored("block") @Nullable Block block,
      @Stored("batches") List<BatchEffect> batches) {
    /** The least adjusted p among the tests of one pattern; 1 if there are none. */
    public double adjusted(TestName.Pattern pattern) {
      return tests.stream()
          .filter(test -> TestName.find(test.key, NAMES).orElseThrow().pattern() == pattern)
          .mapToDouble(Tested::pAdjusted)
          .min()
          .orElse(1);
    }
  }

  public ScopeTests pooled() {
    return scopes.get(scopes.size() - 1);
  }

  /** The least adjusted p of a batch column's tests in any scope; NaN if it has none. */
  public double adjustedOfBatch(String column) {
    List<String> keys = NAMES.stream().map(name -> name.key(column)).toList();
    return scopes.stream()
        .flatMap(scope -> scope.tests.stream())
        .filter(test -> keys.contains(test.key))
        .mapToDouble(Tested::pAdjusted)
        .min()
        .orElse(Double.NaN);
  }

  public static PermutationTests of(
      Spectra spectra, BlockCatalog catalog, int draws, long seed, Workers workers) {
    Permutations permutations =
        new Permutations(spectra.pooled().scope().exchangeable(), draws, seed);
    WestfallYoung family = new WestfallYoung(permutations.count());
    List<ScopeTests> unadjusted = new ArrayList<>();
    for (Spectrum spectrum : spectra.scopes()) {
      unadjusted.add(
          test(ScopeModel.of(spectrum, spectra.design(), catalog, workers), permutations, family));
    }
    List<ScopeTests> scopes = new ArrayList<>();
    for (ScopeTests scope : unadjusted) {
      List<Tested> tests = new ArrayList<>();
      for (Tested test : scope.tests) {
        tests.add(
            new Tested(
                test.key,
                test.statistic,
                test.p,
                family.adjusted((int) Math.round(test.p * permutations.count()))));
      }
      scopes.add(new ScopeTests(tests, scope.drift, scope.block, scope.batches));
    }
    return new PermutationTests(
        family.combined(),
        permutations.count(),
        permutations.distinct(),
        permutations.exhaustive(),
        catalog,
        scopes);
  }

  private static ScopeTests test(
      ScopeModel scope, Permutations permutations, WestfallYoung family) {
    List<PermutationStatistic> statistics =
        STATISTICS.stream().flatMap(kind -> kind.factory().apply(scope).stream()).toList();
    double[][][] measured = new double[statistics.size()][permutations.count()][];
    Exchangeable exchangeable = scope.spectrum().scope().exchangeable();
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
              int[][] orders = permutations.batch(batch, exchangeable);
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
    List<Tested> tests = new ArrayList<>();
    Block block = null;
    for (int i = 0; i < statistics.size(); i++) {
      PermutationStatistic statistic = statistics.get(i);
      double[] values = statistic.combine(measured[i]);
      double p = (double) family.add(values) / values.length;
      tests.add(new Tested(statistic.key(), values[0], p, Double.NaN));
      if (statistic instanceof ScanStatistic scan) {
        block = scan.locate();
      }
    }
    return new ScopeTests(
        tests,
        Drift.of(scope),
        block,
        scope.design().batches().stream().map(batch -> BatchEffect.of(batch, scope)).toList());
  }
}
