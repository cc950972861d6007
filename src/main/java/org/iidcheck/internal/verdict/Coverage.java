package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.Question;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.iidcheck.internal.stats.permtest.batch.BatchStatus;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.jspecify.annotations.Nullable;

/** What the tests could, and could not, have found in this design at this level. */
final class Coverage {

  private final Evidence evidence;
  private final Design design;
  private final PermutationTests tests;
  private final double level;

  Coverage(Evidence evidence) {
    this.evidence = evidence;
    this.design = evidence.design();
    this.tests = evidence.permutations();
    this.level = evidence.parameters().level();
  }

  private double leastP(Predicate<Question> which) {
    return tests.leastP(which, level);
  }

  private boolean reaches(Question.Topic topic, @Nullable String column) {
    return leastP(
            question -> question.topic() == topic && Objects.equals(question.column(), column))
        <= level;
  }

  /** Whether it is the option, and not the design, that keeps every test from the level. */
  boolean tooFewPermutations() {
    double least = leastP(question -> true);
    return least > level
        && least < 1
        && (evidence.parameters().permutations() + 1) * level < PermutationTests.DRAWS_WITHIN_LEVEL;
  }

  boolean nothingTestable() {
    return leastP(question -> true) > level && !tooFewPermutations();
  }

  /** The limits that a reader of the call must know of. */
  List<Caveat> gaps(List<Finding> findings, PairTest pairTest) {
    List<Caveat> gaps = new ArrayList<>();
    boolean some = !nothingTestable() && !tooFewPermutations();
    if (!some) {
      gaps.add(
          Caveat.of(
              nothingTestable() ? Caveat.Kind.NOTHING_TESTABLE : Caveat.Kind.TOO_FEW_PERMUTATIONS));
    }
    if (evidence.sampleChecks() == null
        && !nothingTestable()
        && Double.isNaN(pairTest.threshold())) {
      gaps.add(
          Caveat.of(
              design.groupsAlone() ? Caveat.Kind.TOO_FEW_ROTATIONS : Caveat.Kind.PAIRS_UNTESTED));
    }
    if (some && design.orderColumn() != null && !reaches(Question.Topic.DRIFT, null)) {
      gaps.add(Caveat.of(Caveat.Kind.DRIFT_UNTESTED));
    }
    List<String> named =
        findings.stream().flatMap(finding -> Stream.ofNullable(finding.column())).toList();
    for (int i = 0; i < design.batches().size(); i++) {
      Factor batch = design.batches().get(i);
      BatchStatus status = tests.pooled().batches().get(i).status();
      if (!named.contains(batch.name())
          && (status != BatchStatus.TESTED
              || (some && !reaches(Question.Topic.BATCH, batch.name())))) {
        gaps.add(new Caveat(why(status, batch), batch.name()));
      }
    }
    return gaps;
  }

  /** The lesser limits, which most small studies have. */
  List<Caveat> lesserGaps(List<Finding> findings) {
    List<Caveat> gaps = new ArrayList<>();
    if (!nothingTestable() && !tooFewPermutations()) {
      if (design.orderColumn() == null && !reaches(Question.Topic.DRIFT, null)) {
        gaps.add(Caveat.of(Caveat.Kind.DRIFT_UNTESTED));
      }
      if (!reaches(Question.Topic.BLOCKS, null)) {
        gaps.add(Caveat.of(Caveat.Kind.BLOCKS_UNTESTED));
      }
    }
    for (BatchEffect batch : tests.pooled().batches()) {
      if (batch.status() == BatchStatus.CONFOUNDED
          && findings.stream().anyMatch(finding -> batch.column().equals(finding.column()))) {
        gaps.add(new Caveat(Caveat.Kind.BATCH_CONFOUNDED, batch.column()));
      }
    }
    SampleChecks checks = evidence.sampleChecks();
    if (checks == null) {
      gaps.add(Caveat.of(Caveat.Kind.SAMPLES_UNCHECKED));
    } else if (design.groups() != null
        && Arrays.stream(checks.labelScores()).allMatch(Double::isNaN)) {
      gaps.add(Caveat.of(Caveat.Kind.LABELS_UNCHECKED));
    }
    if (design.orderColumn() == null) {
      gaps.add(Caveat.of(Caveat.Kind.ORDER_UNKNOWN));
    }
    if (design.batches().isEmpty()) {
      gaps.add(Caveat.of(Caveat.Kind.NO_BATCHES));
    }
    return gaps;
  }

  private static Caveat.Kind why(BatchStatus status, Factor batch) {
    return switch (status) {
      case TESTED -> Caveat.Kind.BATCH_UNTESTED;
      // Subjects that each span several batches have no batch of their own.
      case ONE_LEVEL ->
          batch.levels().size() > 1 ? Caveat.Kind.BATCH_UNTESTED : Caveat.Kind.BATCH_HAS_ONE_LEVEL;
      case NO_REPEATS -> Caveat.Kind.BATCH_HAS_NO_REPEATS;
      case CONFOUNDED -> Caveat.Kind.BATCH_CONFOUNDED;
      case ADJUSTED -> Caveat.Kind.BATCH_ADJUSTED;
    };
  }
}
