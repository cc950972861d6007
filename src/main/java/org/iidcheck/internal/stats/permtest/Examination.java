package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.batch.BatchLayout;
import org.iidcheck.internal.stats.permtest.batch.BatchStatus;
import org.iidcheck.internal.stats.permtest.order.DriftStatistic;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.study.Factor;
import org.jspecify.annotations.Nullable;

/**
 * The tests of one layout. In a large study they all share their permutations, and form one family.
 * In a small one each test that is added costs power, so each batch gets one test and a share of
 * the level to itself, and so does a drift that permutations are too coarse for.
 *
 * @param scopes with p-values that are adjusted within their share, and divided by its size
 * @param shares into how many parts the level must be divided
 */
record Examination(
    List<ScopeTests> scopes, List<Question> questions, int shares, Permutations permutations) {
  /** A recorded batch gets this many shares for each one of an order that is only the matrix's. */
  private static final int SHARES_OF_A_RECORD = 3;

  private static final int FEWEST_FOR_APPROXIMATE = 8;

  /** The pooled scope is the last of the models. */
  static Examination of(List<ScopeModel> models, boolean orderGiven, int draws, long seed) {
    ScopeModel pooled = models.get(models.size() - 1);
    Layout layout = pooled.layout();
    Nulls nulls = new Nulls(pooled, draws, seed);
    List<Question> questions = new ArrayList<>();
    Map<String, Tested> apart = new HashMap<>();

    Direction drift = Direction.of(layout, List.of(layout.places()));
    // Approximate orders are a small study's last resort, where the design has absorbed the drift.
    boolean trusted =
        layout.exact()
            || !nulls.small()
            || (drift.basis().isEmpty() && layout.space().rank() >= FEWEST_FOR_APPROXIMATE);
    Optional<Nulls.Choice> run =
        nulls.permuting(List.of(Moments.unit(layout.places()))).filter(choice -> trusted);
    Optional<Nulls.Choice> ofDrift =
        nulls.choose(drift).filter(choice -> run.isPresent() || nulls.small());
    if (ofDrift.isPresent()
        && (run.isEmpty() || ofDrift.get().reference() == Reference.DIRECTIONS)) {
      apart.put(
          DriftStatistic.NAME.key(),
          alone(DriftStatistic.NAME.key(), pooled, drift, ofDrift.get(), nulls));
    }
    questions.add(question(Question.Topic.DRIFT, null, ofDrift));
    questions.add(question(Question.Topic.BLOCKS, null, run));

    int shares = apart.size();
    int ofBatch = orderGiven || !nulls.small() ? 1 : SHARES_OF_A_RECORD;
    boolean batchesInFamily = false;
    for (Factor batch : pooled.batches()) {
      BatchLayout labels = new BatchLayout(batch, layout);
      Optional<Nulls.Choice> choice =
          labels.status() == BatchStatus.TESTED
              ? nulls.choose(labels.direction())
              : Optional.empty();
      questions.add(
          question(
              Question.Topic.BATCH,
              batch.name(),
              choice.map(some -> new Nulls.Choice(some.reference(), some.leastP() / ofBatch))));
      batchesInFamily |= choice.isPresent() && !nulls.small();
      if (choice.isPresent() && nulls.small()) {
        String key = BatchLayout.WHITENED.key(batch.name());
        Tested test = alone(key, pooled, labels.direction(), choice.get(), nulls);
        apart.put(key, test.adjustedTo(test.p() / ofBatch));
        shares += ofBatch;
      }
    }

    // Where nothing can be tested, the family still gives its p-value, which then decides nothing.
    boolean family = run.isPresent() || batchesInFamily || apart.isEmpty();
    boolean everything = run.isEmpty() && !batchesInFamily;
    Predicate<String> inFamily =
        key ->
            family
                && !apart.containsKey(key)
                && (everything
                    || (Statistics.nameOf(key).pattern() == TestName.Pattern.BATCH
                        ? !nulls.small()
                        : run.isPresent()));
    List<ScopeTests> scopes = new ArrayList<>(new Family(nulls, inFamily).test(models));
    scopes.set(
        scopes.size() - 1,
        scopes.get(scopes.size() - 1).with(test -> apart.getOrDefault(test.key(), test)));
    return new Examination(scopes, questions, shares + (family ? 1 : 0), nulls.permutations());
  }

  boolean testsAnything() {
    return questions.stream().anyMatch(question -> question.leastP() < 1);
  }

  private static Question question(
      Question.Topic topic, @Nullable String column, Optional<Nulls.Choice> choice) {
    return new Question(topic, column, choice.map(Nulls.Choice::leastP).orElse(1.0));
  }

  private static Tested alone(
      String key, ScopeModel scope, Direction direction, Nulls.Choice choice, Nulls nulls) {
    List<double[]> draws = nulls.smallStatistic(scope, direction, choice.reference());
    double p =
        draws.stream()
            .mapToDouble(
                values -> (double) new WestfallYoung(values.length).add(values) / values.length)
            .max()
            .orElseThrow();
    return new Tested(key, draws.get(0)[0], p, p, choice.reference(), true);
  }
}
