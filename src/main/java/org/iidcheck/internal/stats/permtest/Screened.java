package org.iidcheck.internal.stats.permtest;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Replication;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * How much one of the sheet's other columns explains of the variance that the design leaves. A
 * figure is NaN where the design leaves nothing of the column, or it cannot be tested.
 *
 * @param pAdjusted for all screened columns
 * @param likeSubjects whether samples that share a level and a group are so alike that they cannot
 *     each count as a replicate
 */
public record Screened(
    @Stored("column") String column,
    @Stored("share") double share,
    @Stored("chance_share") double chanceShare,
    @Stored("p_adjusted") double pAdjusted,
    @Stored("reference") @Nullable Reference reference,
    @Stored("like_subjects") boolean likeSubjects) {

  /** With fewer levels, a column is more likely a second condition or a batch. */
  private static final int FEWEST_SUBJECTS = 4;

  /** Subjects matter from this correlation between the samples of one, */
  private static final double LEAST_CORRELATION = 0.1;

  /** and where a test of the samples would miss a fifth of the variance of the comparison. */
  private static final double LEAST_DESIGN_EFFECT = 1.25;

  /** To choose a term needs no finer p-value, and a sheet may have many columns. */
  private static final int MOST_DRAWS = 999;

  private static final int FEWEST_DRAWS = 99;
  private static final int MANY_LEVELS = 30;

  /** Each column is screened in the first of the layouts that leaves something of it. */
  static List<Screened> of(List<Term> columns, List<ScopeModel> layouts, Draws draws) {
    if (columns.isEmpty()) {
      return List.of();
    }
    List<Nulls> nulls = layouts.stream().map(scope -> affordableNulls(scope, draws)).toList();
    Map<List<Object>, WestfallYoung> families = new HashMap<>();
    // A p-value can be adjusted only once every column has joined its family.
    List<Supplier<Screened>> pending =
        columns.stream().map(column -> enter(column, nulls, families)).toList();
    return pending.stream().map(Supplier::get).toList();
  }

  /** A draw costs the samples squared, so past 500 samples there are fewer. */
  private static Nulls affordableNulls(ScopeModel scope, Draws draws) {
    int count = (int) ((MOST_DRAWS + 1) * Math.pow(500.0 / scope.layout().size(), 2) - 1);
    count = Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, count));
    return new Nulls(scope, Draws.all(Math.min(draws.count(), count), draws.seed()));
  }

  private static Supplier<Screened> enter(
      Term column, List<Nulls> layouts, Map<List<Object>, WestfallYoung> families) {
    for (Nulls nulls : layouts) {
      Layout layout = nulls.scope().layout();
      if (column.constantWithin(layout.members())) {
        Term byRow = column.on(Units.firsts(layout.members()));
        Direction direction = Direction.of(layout, byRow.columns());
        if (direction.span().size() > 0) {
          return test(byRow, direction, nulls, families);
        }
      }
    }
    return () -> new Screened(column.name(), Double.NaN, Double.NaN, Double.NaN, null, false);
  }

  /**
   * The design effect is the variance that a test of the column's levels would take for noise, over
   * what a test of the rows takes. For m rows in a level, it is 1 + (m - 1) times their
   * correlation.
   */
  private static boolean likeSubjects(Factor labels, ScopeModel scope) {
    Layout layout = scope.layout();
    int n = layout.size();
    Replication declared = Replication.of(labels.unknownApart(), layout.groups());
    List<double[]> units =
        Arrays.stream(declared.units()).map(unit -> Indices.indicator(n, unit)).toList();
    List<double[]> noise =
        ResidualSpace.of(n, declared.with(layout.terms())).spanOf(units).vectors();
    double effect =
        scope.space().rank() * noise.stream().mapToDouble(scope::share).average().orElse(0);
    return matters(effect, (double) n / declared.units().length);
  }

  /**
   * The same for a question that compares whole levels with each other, whatever groups they hold.
   */
  public boolean likeWholeSubjects(Factor labels) {
    return matters(share / chanceShare, (double) labels.codes().length / labels.levels().size());
  }

  public static boolean enoughSubjects(Factor labels) {
    return labels.levels().size() >= FEWEST_SUBJECTS;
  }

  private static boolean matters(double effect, double size) {
    return effect >= Math.max(LEAST_DESIGN_EFFECT, 1 + (size - 1) * LEAST_CORRELATION);
  }

  private static Supplier<Screened> test(
      Term column, Direction direction, Nulls nulls, Map<List<Object>, WestfallYoung> families) {
    ScopeModel scope = nulls.scope();
    double share = scope.share(direction);
    double chance = direction.chance();
    Reference reference = nulls.choose(direction).map(Nulls.Choice::reference).orElse(null);
    if (reference == null) {
      return () -> new Screened(column.name(), share, chance, Double.NaN, null, false);
    }
    List<double[]> statistics =
        nulls.small()
            ? nulls.smallStatistic(direction, reference).subList(0, 1)
            : Stream.of(scope.affinity(), scope.covariance())
                .map(matrix -> statistic(column, direction, matrix, scope))
                .map(statistic -> nulls.permutations().measure(statistic, scope.workers()))
                .toList();
    WestfallYoung family =
        families.computeIfAbsent(
            List.of(nulls, reference), unused -> new WestfallYoung(statistics.get(0).length));
    statistics.forEach(family::add);
    double p = statistics.stream().mapToDouble(WestfallYoung::p).min().orElseThrow();
    boolean likeSubjects =
        column instanceof Factor labels && enoughSubjects(labels) && likeSubjects(labels, scope);
    return () -> {
      double adjusted = Math.min(1, families.size() * family.adjusted(p));
      return new Screened(column.name(), share, chance, adjusted, reference, likeSubjects);
    };
  }

  /** Many levels have many directions but few pairs of rows, so they go by how alike those are. */
  private static PermutationStatistic statistic(
      Term column, Direction direction, Matrix matrix, ScopeModel scope) {
    if (!(column instanceof Factor labels) || direction.span().size() <= MANY_LEVELS) {
      return direction.along(matrix);
    }
    Matrix unforced = scope.unforced(matrix);
    List<int[]> levels = Units.shared(labels.unknownApart().codes());
    return PermutationStatistic.each(
        order -> {
          double sum = 0;
          for (int[] rows : levels) {
            for (int a : rows) {
              for (int b : rows) {
                sum += a == b ? 0 : unforced.get(order[a], order[b]) / rows.length;
              }
            }
          }
          return sum;
        });
  }
}
