package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.iidcheck.internal.stats.permtest.batch.BatchStatus;
import org.iidcheck.internal.stats.permtest.order.Block;
import org.iidcheck.internal.stats.permtest.order.Drift;
import org.iidcheck.internal.stats.standardize.BatchShare;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/** One scope's tests, and what they looked at. The block is null where no stretch can be tried. */
public record ScopeTests(
    @Stored("tests") List<Tested> tests,
    @Stored("drift") Drift drift,
    @Stored("block") @Nullable Block block,
    @Stored("batches") List<BatchEffect> batches) {
  /** The least adjusted p among the tests of one pattern; 1 if there are none. */
  public double adjusted(TestName.Pattern pattern) {
    return least(test -> test.looksFor(pattern)).orElse(1);
  }

  /** The least p of the tests for a steady drift that count; 1 if there are none. */
  public double unadjustedOfDrift() {
    return tests.stream()
        .filter(test -> test.decides() && test.looksFor(TestName.Pattern.DRIFT))
        .mapToDouble(Tested::p)
        .min()
        .orElse(1);
  }

  /** The least adjusted p among the tests along the run; 1 if there are none. */
  public double adjustedAlongRun() {
    return least(test -> !test.looksFor(TestName.Pattern.BATCH)).orElse(1);
  }

  /** Whether a test along the run rejects, or that of curves does by itself. */
  public boolean suggestsCurve(double level) {
    return adjustedAlongRun() <= level
        || tests.stream()
            .anyMatch(test -> test.looksFor(TestName.Pattern.CURVE) && test.p() <= level);
  }

  public OptionalDouble adjustedOfBatch(String column) {
    return least(test -> Statistics.isOfBatch(test.key(), column));
  }

  private OptionalDouble least(Predicate<Tested> which) {
    return tests.stream().filter(which).mapToDouble(Tested::pAdjusted).min();
  }

  ScopeTests with(UnaryOperator<Tested> change) {
    return new ScopeTests(tests.stream().map(change).toList(), drift, block, batches);
  }

  /** With each tested batch's size as it was measured on the samples' own values. */
  ScopeTests sized(List<BatchShare> shares) {
    List<BatchEffect> sized = new ArrayList<>(batches);
    for (BatchShare own : shares) {
      sized.replaceAll(
          effect ->
              effect.status() == BatchStatus.TESTED && own.column().equals(effect.column())
                  ? new BatchEffect(own.column(), effect.status(), own.share(), own.chance())
                  : effect);
    }
    return new ScopeTests(tests, drift, block, sized);
  }

  /**
   * These tests between subjects and those within them. Each pattern is described where it is
   * clearer.
   */
  ScopeTests andWithinSubjects(ScopeTests within) {
    List<BatchEffect> clearer = new ArrayList<>();
    for (int i = 0; i < batches.size(); i++) {
      String column = batches.get(i).column();
      boolean inside = within.adjustedOfBatch(column).orElse(2) < adjustedOfBatch(column).orElse(2);
      clearer.add((inside ? within : this).batches.get(i));
    }
    Function<TestName.Pattern, ScopeTests> showing =
        pattern -> within.adjusted(pattern) < adjusted(pattern) ? within : this;
    return new ScopeTests(
        Stream.concat(tests.stream(), within.tests.stream().map(Tested::withinSubjects)).toList(),
        showing.apply(TestName.Pattern.DRIFT).drift,
        showing.apply(TestName.Pattern.BLOCK).block,
        clearer);
  }
}
