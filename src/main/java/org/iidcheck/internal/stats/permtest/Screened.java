package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * How much one of the sheet's other columns explains of the variance that the design leaves. It
 * suggests, and never decides the verdict. A figure is NaN where the design leaves nothing of the
 * column, or it cannot be tested.
 *
 * @param pAdjusted for all screened columns
 */
public record Screened(
    @Stored("column") String column,
    @Stored("share") double share,
    @Stored("chance_share") double chanceShare,
    @Stored("p_adjusted") double pAdjusted,
    @Stored("reference") @Nullable Reference reference) {
  /** A suggestion needs no finer p-value, and a sheet may have many columns. */
  private static final int MOST_DRAWS = 999;

  private static final int FEWEST_DRAWS = 99;

  /** Each column is screened in the first of the layouts that leaves something of it. */
  static List<Screened> of(List<Term> columns, List<ScopeModel> layouts, int draws, long seed) {
    List<Nulls> nulls =
        layouts.stream()
            .map(
                scope -> new Nulls(scope, Math.min(draws, affordable(scope.layout().size())), seed))
            .toList();
    Map<List<Object>, WestfallYoung> families = new HashMap<>();
    // A p-value can be adjusted only once every column has joined its family.
    List<Supplier<Screened>> pending = new ArrayList<>();
    for (Term column : columns) {
      Supplier<Screened> result =
          () -> new Screened(column.name(), Double.NaN, Double.NaN, Double.NaN, null);
      for (int i = 0; i < layouts.size(); i++) {
        Layout layout = layouts.get(i).layout();
        Direction direction =
            Direction.of(
                layout,
                column.constantWithin(layout.members())
                    ? column.over(layout.members()).get(0).columns()
                    : List.of());
        if (!direction.basis().isEmpty()) {
          result = test(column.name(), direction, layouts.get(i), nulls.get(i), families);
          break;
        }
      }
      pending.add(result);
    }
    return pending.stream().map(Supplier::get).toList();
  }

  /** A draw costs the samples squared, so past 500 samples there are fewer. */
  private static int affordable(int samples) {
    return (int)
        Math.max(
            FEWEST_DRAWS,
            Math.min(MOST_DRAWS, (MOST_DRAWS + 1) * Math.pow(500.0 / samples, 2) - 1));
  }

  private static Supplier<Screened> test(
      String column,
      Direction direction,
      ScopeModel scope,
      Nulls nulls,
      Map<List<Object>, WestfallYoung> families) {
    double share = direction.basis().stream().mapToDouble(scope::share).sum();
    double chance = (double) direction.basis().size() / scope.space().rank();
    Reference reference = nulls.choose(direction).map(Nulls.Choice::reference).orElse(null);
    if (reference == null) {
      return () -> new Screened(column, share, chance, Double.NaN, null);
    }
    List<double[]> statistics =
        nulls.small()
            ? nulls.smallStatistic(scope, direction, reference).subList(0, 1)
            : Stream.of(scope.affinity(), scope.covariance())
                .map(matrix -> nulls.permuted(direction.along(matrix), scope.workers()))
                .toList();
    WestfallYoung family =
        families.computeIfAbsent(
            List.of(nulls, reference), unused -> new WestfallYoung(statistics.get(0).length));
    int rank = statistics.stream().mapToInt(family::add).min().orElseThrow();
    return () ->
        new Screened(
            column, share, chance, Math.min(1, families.size() * family.adjusted(rank)), reference);
  }
}
