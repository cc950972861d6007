package org.iidcheck.internal.stats.order;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.iidcheck.internal.stats.BlockCatalog;
import org.iidcheck.internal.stats.Spectra;
import org.iidcheck.internal.stats.Spectrum;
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
    double p,
    int orders,
    double distinctOrders,
    boolean exhaustive,
    BlockCatalog catalog,
    List<ScopeTests> scopes) {

  /** A new statistic joins the tests, the adjusted p-values and the verdict by a line here. */
  private static final List<Function<ScopeModel, List<PermutationStatistic>>> STATISTICS =
      List.of(
          DriftStatistic::of,
          ScanStatistic::of,
          PaperStatistics::logTraceBlock,
          PaperStatistics::v1Trend,
          PaperStatistics::v1Block,
          PaperStatistics::traceBlock,
          BatchLayout::statistics);

  /** One test. Its adjusted p allows for all tests in all scopes. */
  public record Outcome(String key, double statistic, double p, double pAdjusted) {}

  /** One scope's tests, and what they looked at. The block is null below five samples. */
  public record ScopeTests(
      List<Outcome> tests, Drift drift, @Nullable Block block, List<BatchEffect> batches) {}

  public static PermutationTests of(
      Spectra spectra, BlockCatalog catalog, int draws, long seed, Workers workers) {
    Permutations permutations = new Permutations(spectra.pooled().scope().strata(), draws, seed);
    WestfallYoung family = new WestfallYoung(permutations.count());
    List<ScopeTests> unadjusted = new ArrayList<>();
    for (Spectrum spectrum : spectra.scopes()) {
      unadjusted.add(
          test(ScopeModel.of(spectrum, spectra.design(), catalog, workers), permutations, family));
    }
    List<ScopeTests> scopes = new ArrayList<>();
    for (ScopeTests scope : unadjusted) {
      List<Outcome> tests = new ArrayList<>();
      for (Outcome test : scope.tests) {
        tests.add(
            new Outcome(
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
        STATISTICS.stream().flatMap(factory -> factory.apply(scope).stream()).toList();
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
              int[][] orders = permutations.batch(batch, scope.strata());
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
    List<Outcome> tests = new ArrayList<>();
    Block block = null;
    for (int i = 0; i < statistics.size(); i++) {
      PermutationStatistic statistic = statistics.get(i);
      double[] values = statistic.combine(measured[i]);
      double p = (double) family.add(values) / values.length;
      tests.add(new Outcome(statistic.key(), values[0], p, Double.NaN));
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
