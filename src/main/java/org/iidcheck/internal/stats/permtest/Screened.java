package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.Layout;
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
    List<Nulls> nulls = new ArrayList<>();
    for (ScopeModel scope : layouts) {
      int count = Math.min(draws.count(), affordable(scope.layout().size()));
      nulls.add(new Nulls(scope, Draws.all(count, draws.seed())));
    }

    Map<List<Object>, WestfallYoung> families = new HashMap<>();
    // A p-value can be adjusted only once every column has joined its family.
    List<Supplier<Screened>> pending = new ArrayList<>();
    for (Term column : columns) {
      Supplier<Screened> result =
          () -> new Screened(column.name(), Double.NaN, Double.NaN, Double.NaN, null, false);
      for (int i = 0; i < layouts.size(); i++) {
        Layout layout = layouts.get(i).layout();
        Direction direction =
            Direction.of(
                layout,
                column.constantWithin(layout.members())
                    ? column.over(layout.members()).get(0).columns()
                    : List.of());
        if (!direction.basis().isEmpty()) {
          result = test(column, direction, layouts.get(i), nulls.get(i), families);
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

  /**
   * The design effect is the variance that a test of the column's levels would take for noise, over
   * what a test of the rows takes. For m rows in a level, it is 1 + (m - 1) times their
   * correlation.
   */
  private static boolean likeSubjects(Term column, ScopeModel scope) {
    Layout layout = scope.layout();
    if (!(column.over(layout.members()).get(0) instanceof Factor labels)
        || !enoughSubjects(labels)) {
      return false;
    }
    int n = layout.size();
    Replication declared = Replication.of(labels.unknownApart(), layout.groups());
    List<double[]> noise =
        ResidualSpace.of(n, declared.with(layout.terms()))
            .spanOf(
                Arrays.stream(declared.units()).map(unit -> Indices.indicator(n, unit)).toList())
            .vectors();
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
      Term column,
      Direction direction,
      ScopeModel scope,
      Nulls nulls,
      Map<List<Object>, WestfallYoung> families) {
    double share = direction.basis().stream().mapToDouble(scope::share).sum();
    double chance = (double) direction.basis().size() / scope.space().rank();
    Reference reference = nulls.choose(direction).map(Nulls.Choice::reference).orElse(null);
    if (reference == null) {
      return () -> new Screened(column.name(), share, chance, Double.NaN, null, false);
    }
    List<double[]> statistics =
        nulls.small()
            ? nulls.smallStatistic(scope, direction, reference).subList(0, 1)
            : Stream.of(scope.affinity(), scope.covariance())
                .map(
                    matrix ->
                        nulls.permuted(
                            column.over(scope.layout().members()).get(0) instanceof Factor labels
                                    && direction.basis().size() > MANY_LEVELS
                                ? withinLevels(labels, scope.unforced(matrix))
                                : direction.along(matrix),
                            scope.workers()))
                .toList();
    WestfallYoung family =
        families.computeIfAbsent(
            List.of(nulls, reference), unused -> new WestfallYoung(statistics.get(0).length));
    int rank = statistics.stream().mapToInt(family::add).min().orElseThrow();
    return () ->
        new Screened(
            column.name(),
            share,
            chance,
            Math.min(1, families.size() * family.adjusted(rank)),
            reference,
            likeSubjects(column, scope));
  }

  /** How alike the rows of one level are. Many levels have few such pairs, and many directions. */
  private static Function<int[][], double[]> withinLevels(Factor labels, Matrix matrix) {
    List<int[]> levels = Units.shared(labels.unknownApart().codes());
    return orders ->
        Indices.each(
            orders.length,
            k -> {
              double sum = 0;
              for (int[] rows : levels) {
                for (int a : rows) {
                  for (int b : rows) {
                    sum += a == b ? 0 : matrix.get(orders[k][a], orders[k][b]) / rows.length;
                  }
                }
              }
              return sum;
            });
  }
}
