package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.standardize.PoolLikeness;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.DriftShape;
import org.iidcheck.internal.study.Exchangeable;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Injections;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Run;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;

/**
 * Tests the pools for a drift and for each batch. They are one sample, so without such an effect
 * they could change places, and every p is exact. A statistic is the pools' variance along some
 * directions.
 */
public record PoolTests(PoolLikeness likeness, int draws, long seed, Workers workers) {
  public static final TestName DRIFT =
      new TestName(
          "pools_drift",
          TestName.Pattern.DRIFT,
          "Do the pools change along the run, within their batches?");
  public static final TestName BATCH =
      new TestName("pools_batch", TestName.Pattern.BATCH, "Do the pools differ between batches?");

  /** The part of the level that the pools get, if they can be tested. */
  static final double WEIGHT = 0.25;

  /** Those of six pools. Fewer cannot reach their part of the usual level. */
  private static final int FEWEST_ORDERS = 720;

  /** The tests that can be made, adjusted for each other and for their part of the level. */
  static List<Tested> of(
      PoolLikeness likeness, Design design, int draws, long seed, Workers workers) {
    List<Tested> tests = new PoolTests(likeness, draws, seed, workers).all(design);
    return tests.stream().map(test -> test.adjustedTo(test.p() * tests.size() / WEIGHT)).toList();
  }

  private Injections pools() {
    return likeness.injections();
  }

  private List<Tested> all(Design design) {
    List<Factor> expected =
        Stream.concat(Stream.of(pools().kinds()), own(design.adjustments())).toList();
    List<Factor> batches = own(design.batches()).toList();
    List<Tested> tests = new ArrayList<>();
    Run.of(design, pools())
        .filter(run -> run.pools().length > 0)
        .flatMap(run -> test(DRIFT.key(), Lists.join(expected, batches), shapes(run)))
        .ifPresent(tests::add);
    for (Factor batch : batches) {
      test(BATCH.key(batch.name()), expected, List.of(batch.columns())).ifPresent(tests::add);
    }
    return tests;
  }

  private Stream<Factor> own(List<? extends Term> terms) {
    return Terms.only(
        Factor.class, terms.stream().flatMap(term -> pools().column(term).stream()).toList())
        .stream();
  }

  private static List<List<double[]>> shapes(Run run) {
    return Stream.of(
            DriftShape.LINE,
            new DriftShape(DriftShape.Kind.SHARED, 1),
            run.finest(1),
            run.finest(2),
            run.finest(3))
        .map(
            shape ->
                run.columns(shape).stream()
                    .map(column -> Indices.pick(column, run.pools()))
                    .toList())
        .toList();
  }

  /**
   * The clearest of some sets of columns, with the pools moving within the cells of some factors.
   */
  private Optional<Tested> test(String key, List<Factor> fixed, List<List<double[]>> sets) {
    int[] cells =
        Factor.codesOf(
            pools().size(), pool -> fixed.stream().map(labels -> labels.codes()[pool]).toList());
    Exchangeable exchangeable = Exchangeable.within(cells);
    ResidualSpace space = new ResidualSpace(cells);
    List<Basis> spans =
        sets.stream()
            .map(space::spanOf)
            .filter(span -> span.size() > 0 && span.size() < space.rank())
            .toList();
    if (spans.isEmpty() || exchangeable.orders() < FEWEST_ORDERS) {
      return Optional.empty();
    }
    Permutations permutations = new Permutations(exchangeable, draws, seed);
    WestfallYoung family = new WestfallYoung(permutations.count());
    List<double[]> statistics =
        spans.stream().map(span -> permutations.measure(along(span), workers)).toList();
    int[] ranks = statistics.stream().mapToInt(family::add).toArray();
    int clearest = Indices.sortedBy(Indices.asDoubles(ranks))[0];
    return Optional.of(
        new Tested(
            key,
            statistics.get(clearest)[0],
            family.adjusted(ranks[clearest]),
            Double.NaN,
            Reference.EXACT,
            true));
  }

  /** As one sum over pairs of pools, since a run may have nearly as many directions as pools. */
  private Function<int[][], double[]> along(Basis span) {
    int m = pools().size();
    Matrix projector = Matrix.zeros(m, m);
    for (double[] axis : span.vectors()) {
      for (int i = 0; i < m; i++) {
        Kernels.ACTIVE.addScaled(projector.values(), i * m, axis[i], axis, 0, m);
      }
    }
    return PermutationStatistic.each(
        order -> {
          double sum = 0;
          for (int i = 0; i < m; i++) {
            for (int j = 0; j < m; j++) {
              sum += projector.get(i, j) * likeness.products().get(order[i], order[j]);
            }
          }
          return sum;
        });
  }
}
