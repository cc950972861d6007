package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
public record PoolTests(PoolLikeness likeness, Draws draws, Workers workers) {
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

  private Injections pools() {
    return likeness.injections();
  }

  /** The tests that can be made, adjusted for each other and for their part of the level. */
  List<Tested> all(Design design) {
    List<Factor> expected = Lists.join(List.of(pools().kinds()), own(design.adjustments()));
    List<Factor> batches = own(design.batches());
    List<Tested> tests = new ArrayList<>();
    Run.of(design, pools())
        .filter(run -> run.pools().length > 0)
        .flatMap(run -> test(DRIFT.key(), Lists.join(expected, batches), shapes(run)))
        .ifPresent(tests::add);
    for (Factor batch : batches) {
      test(BATCH.key(batch.name()), expected, List.of(batch.columns())).ifPresent(tests::add);
    }
    return tests.stream().map(test -> test.adjustedTo(test.p() * tests.size() / WEIGHT)).toList();
  }

  private List<Factor> own(List<? extends Term> terms) {
    return Terms.only(
        Factor.class, terms.stream().flatMap(term -> pools().column(term).stream()).toList());
  }

  private static List<List<double[]>> shapes(Run run) {
    DriftShape shared = new DriftShape(DriftShape.Kind.SHARED, 1);
    return Stream.of(DriftShape.LINE, shared, run.finest(1), run.finest(2), run.finest(3))
        .map(run::columns)
        .map(columns -> columns.stream().map(column -> Indices.pick(column, run.pools())).toList())
        .toList();
  }

  /**
   * The clearest of some sets of columns, with the pools moving within the cells of some factors.
   */
  private Optional<Tested> test(String key, List<Factor> fixed, List<List<double[]>> sets) {
    int[] cells = Factor.cells("", fixed, pools().size()).codes();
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
    Permutations permutations = new Permutations(exchangeable, draws.count(), draws.seed());
    WestfallYoung family = new WestfallYoung(permutations.count());
    List<double[]> statistics =
        spans.stream().map(span -> permutations.measure(along(span), workers)).toList();
    statistics.forEach(family::add);
    double[] clearest = Collections.min(statistics, Comparator.comparingDouble(WestfallYoung::p));
    double p = family.adjusted(WestfallYoung.p(clearest));
    return Optional.of(new Tested(key, clearest[0], p, Double.NaN, Reference.EXACT, true));
  }

  /** As one sum over pairs of pools, since a run may have nearly as many directions as pools. */
  private PermutationStatistic along(Basis span) {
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
