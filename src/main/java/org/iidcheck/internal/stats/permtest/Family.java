package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.util.Lists;

/**
 * Runs every permutation statistic of some scopes on shared orders, and adjusts those that count
 * together.
 *
 * <p>It may stop after its first orders, if every test that counts is far from significant (Besag
 * and Clifford 1991) or, in a large study, far beyond all of them.
 */
record Family(Nulls nulls, Predicate<String> counts) {
  private static final int FIRST_ORDERS = 2000;

  /** Among the first orders, this is seven standard errors above the usual level. */
  private static final double CLEARLY_CHANCE = 0.1;

  /** Below any level of {@link Draws#settleAt}, even one divided among subjects and pools. */
  private static final double CLEARLY_REAL = 0.002;

  /** The scopes' tests, and how many orders they took, the observed one included. */
  record Outcome(List<ScopeTests> scopes, int orders) {}

  Outcome test(List<ScopeModel> models) {
    List<Trial> trials =
        models.stream().map(model -> new Trial(model, nulls.permutations())).toList();
    int all = nulls.permutations().count();
    return test(trials, nulls.mayStop() ? Math.min(FIRST_ORDERS, all) : all);
  }

  private Outcome test(List<Trial> trials, int orders) {
    List<Map<String, double[]>> scopes =
        trials.stream().map(trial -> trial.values(orders)).toList();
    List<double[]> counted =
        scopes.stream()
            .flatMap(scope -> scope.keySet().stream().filter(counts).map(scope::get))
            .toList();
    WestfallYoung family = new WestfallYoung(orders);
    counted.forEach(family::add);
    int all = nulls.permutations().count();
    if (orders < all && !counted.stream().allMatch(values -> settled(values, family))) {
      return test(trials, all);
    }
    return new Outcome(
        Lists.each(trials.size(), i -> trials.get(i).described(tests(scopes.get(i), family))),
        orders);
  }

  private List<Tested> tests(Map<String, double[]> statistics, WestfallYoung family) {
    List<Tested> tests = new ArrayList<>();
    statistics.forEach(
        (key, values) -> {
          double p = WestfallYoung.p(values);
          Tested test =
              new Tested(key, values[0], p, family.adjusted(p), nulls.ofPermutations(), true);
          tests.add(counts.test(key) ? test : test.setAside());
        });
    return tests;
  }

  /** An overwhelming effect gets the finest p there is, unless orders cost much. */
  private boolean settled(double[] values, WestfallYoung family) {
    double p = family.adjusted(WestfallYoung.p(values));
    return p >= CLEARLY_CHANCE
        || (p <= CLEARLY_REAL && nulls.scope().layout().large() && farOut(values));
  }

  /** Whether the observed order lies twice as far from the median as the farthest other one. */
  private static boolean farOut(double[] values) {
    double[] sorted = Sorted.copyOf(values);
    double median = Sorted.quantile(sorted, 0.5);
    return values[0] - median >= 2 * (sorted[sorted.length - 2] - median);
  }
}
