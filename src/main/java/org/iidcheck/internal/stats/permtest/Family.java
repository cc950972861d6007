package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;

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

  /** One scope's tests, and the keys of those that lie far beyond every other order. */
  private record Ranked(List<Tested> tests, Set<String> farOut) {
    boolean settled() {
      return tests.stream()
          .allMatch(
              test ->
                  test.pAdjusted() >= CLEARLY_CHANCE
                      || (test.pAdjusted() <= CLEARLY_REAL && farOut.contains(test.key())));
    }
  }

  Outcome test(List<ScopeModel> models) {
    List<Trial> trials =
        models.stream().map(model -> new Trial(model, nulls.permutations())).toList();
    int all = nulls.permutations().count();
    int orders = nulls.mayStop() ? Math.min(FIRST_ORDERS, all) : all;
    List<Ranked> ranked = rank(trials, orders);
    if (orders < all && !ranked.stream().allMatch(Ranked::settled)) {
      orders = all;
      ranked = rank(trials, orders);
    }
    List<ScopeTests> scopes = new ArrayList<>();
    for (int i = 0; i < trials.size(); i++) {
      scopes.add(trials.get(i).described(ranked.get(i).tests));
    }
    return new Outcome(scopes, orders);
  }

  private List<Ranked> rank(List<Trial> trials, int orders) {
    WestfallYoung ranks = new WestfallYoung(orders);
    List<Ranked> unadjusted =
        trials.stream().map(trial -> rank(trial.values(orders), ranks)).toList();
    UnaryOperator<Tested> adjusted =
        test ->
            test.adjustedTo(
                test.decides() ? ranks.adjusted((int) Math.round(test.p() * orders)) : 1);
    return unadjusted.stream()
        .map(scope -> new Ranked(scope.tests.stream().map(adjusted).toList(), scope.farOut))
        .toList();
  }

  private Ranked rank(Map<String, double[]> statistics, WestfallYoung ranks) {
    Ranked ranked = new Ranked(new ArrayList<>(), new HashSet<>());
    statistics.forEach(
        (key, values) -> {
          boolean decides = counts.test(key);
          int rank = (decides ? ranks : new WestfallYoung(values.length)).add(values);
          ranked.tests.add(
              new Tested(
                  key,
                  values[0],
                  (double) rank / values.length,
                  Double.NaN,
                  nulls.ofPermutations(),
                  decides));
          if (rank == 1 && nulls.mayStopIfFarOut() && farOut(values)) {
            ranked.farOut.add(key);
          }
        });
    return ranked;
  }

  /** Whether the observed order lies twice as far from the median as the farthest other one. */
  private static boolean farOut(double[] values) {
    double[] sorted = Sorted.copyOf(values);
    double median = Sorted.quantile(sorted, 0.5);
    return values[0] - median >= 2 * (sorted[sorted.length - 2] - median);
  }
}
