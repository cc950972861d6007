package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.permtest.batch.BatchLayout;
import org.iidcheck.internal.stats.permtest.batch.BatchStatus;
import org.iidcheck.internal.stats.permtest.order.StatisticKind;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * The tests of one layout that decide the verdict, each with its null and its weight. The plan
 * follows from the design alone.
 *
 * <p>In a large study all tests share their permutations and form one family, which has weight 1.
 * In a small one each test that is added costs power, so each batch gets one test and a part of the
 * level to itself, and so does a drift that permutations are too coarse for.
 */
record TestPlan(Nulls nulls, List<Planned> tests) {
  /**
   * Without --order, a recorded batch gets this many parts of the level, and the order of the
   * columns one.
   */
  private static final int WEIGHT_OF_A_RECORD = 3;

  private static final int FEWEST_FOR_APPROXIMATE = 8;

  /**
   * The tests of one question.
   *
   * @param column the batch column; null for a question about the run
   * @param alone the direction of a test that stands alone; null for those of the family
   */
  record Planned(
      Question.Topic topic,
      @Nullable String column,
      Nulls.Choice against,
      int weight,
      @Nullable Direction alone) {

    boolean covers(String key) {
      return column != null ? Statistics.isOfBatch(key, column) : Question.Topic.of(key) == topic;
    }
  }

  static TestPlan of(ScopeModel scope, Draws draws) {
    Nulls nulls = new Nulls(scope, draws);
    Layout layout = scope.layout();
    List<Planned> tests = new ArrayList<>();
    // A test with too few orders to reject by itself still joins the family, which costs nothing.
    Nulls.Choice coarse = new Nulls.Choice(nulls.ofPermutations(), 1);

    Direction drift = Direction.ofDrift(layout);
    // A small study uses approximate permutations only where its design already holds the drift, so
    // that random directions have nothing to test.
    boolean trusted =
        layout.exact()
            || !nulls.small()
            || (drift.span().size() == 0 && layout.space().rank() >= FEWEST_FOR_APPROXIMATE);
    Optional<Nulls.Choice> run =
        nulls.permuting(Basis.of(List.of(Moments.unit(layout.places())))).filter(choice -> trusted);
    Nulls.Choice ofDrift = nulls.choose(drift).orElse(coarse);
    if (ofDrift.reference() == Reference.DIRECTIONS
        || (run.isEmpty() && nulls.small() && ofDrift.leastP() < 1)) {
      tests.add(new Planned(Question.Topic.DRIFT, null, ofDrift, 1, drift));
    } else if (run.isPresent()) {
      tests.add(new Planned(Question.Topic.DRIFT, null, ofDrift, 1, null));
    }
    run.ifPresent(choice -> tests.add(new Planned(Question.Topic.BLOCKS, null, choice, 1, null)));

    for (Factor batch : scope.batches()) {
      BatchLayout labels = new BatchLayout(batch, scope);
      Nulls.Choice choice =
          labels.status() == BatchStatus.TESTED
              ? nulls.choose(labels.direction()).orElse(coarse)
              : coarse;
      if (!nulls.small()) {
        tests.add(new Planned(Question.Topic.BATCH, batch.name(), choice, 1, null));
      } else if (choice.leastP() < 1) {
        int weight = layout.design().orderColumn() != null ? 1 : WEIGHT_OF_A_RECORD;
        tests.add(
            new Planned(Question.Topic.BATCH, batch.name(), choice, weight, labels.direction()));
      }
    }
    return new TestPlan(
        nulls, tests.stream().anyMatch(test -> test.against.leastP() < 1) ? tests : List.of());
  }

  /** Into how many parts the level is divided. */
  int weight() {
    return tests.stream().filter(test -> test.alone != null).mapToInt(Planned::weight).sum()
        + (tests.stream().anyMatch(test -> test.alone == null) ? 1 : 0);
  }

  /** The least p, over its weight, that a question can get; 1 if it is not tested. */
  double leastP(Question.Topic topic, @Nullable String column) {
    return tests.stream()
        .filter(test -> test.topic == topic && Objects.equals(test.column, column))
        .mapToDouble(test -> test.against.leastP() / test.weight)
        .min()
        .orElse(1);
  }

  /**
   * Runs every statistic in some groups' scopes, and last in its own. Each adjusted p allows for
   * its family and is divided by its weight. An empty plan still gives a p-value, which decides
   * nothing.
   */
  Family.Outcome run(List<ScopeModel> groups) {
    Predicate<String> inFamily =
        key ->
            tests.isEmpty()
                || tests.stream().anyMatch(test -> test.alone == null && test.covers(key));
    Family.Outcome family =
        new Family(nulls, inFamily).test(Lists.join(groups, List.of(nulls.scope())));
    List<ScopeTests> results = new ArrayList<>(family.scopes());
    int pooled = groups.size();
    for (Planned test : tests) {
      if (test.alone != null) {
        Tested own = alone(test, test.alone);
        results.set(
            pooled, results.get(pooled).with(other -> other.key().equals(own.key()) ? own : other));
      }
    }
    return new Family.Outcome(results, family.orders());
  }

  private Tested alone(Planned test, Direction direction) {
    Reference reference = test.against.reference();
    List<double[]> draws = nulls.smallStatistic(direction, reference);
    double p = draws.stream().mapToDouble(WestfallYoung::p).max().orElseThrow();
    String key =
        test.column == null ? StatisticKind.DRIFT.key() : BatchLayout.WHITENED.key(test.column);
    return new Tested(key, draws.get(0)[0], p, p / test.weight, reference, true);
  }
}
