package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.Question;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Ties;

/** What the planned tests could, and could not, have found at this level. */
final class Coverage {
  private final Evidence evidence;
  private final Design design;
  private final double level;
  private final double leastP;
  private final List<Caveat> weighty = new ArrayList<>();
  private final List<Caveat> lesser = new ArrayList<>();

  Coverage(Evidence evidence, List<Finding> findings, PairTest pairTest) {
    this.evidence = evidence;
    this.design = evidence.design();
    this.level = evidence.parameters().level();
    this.leastP = evidence.permutations().leastP(design, level);
    if (leastP > level) {
      weighty.add(
          Caveat.of(
              nothingTestable() ? Caveat.Kind.NOTHING_TESTABLE : Caveat.Kind.TOO_FEW_PERMUTATIONS));
    }
    SampleChecks checks = evidence.sampleChecks();
    if (checks == null && !nothingTestable() && Double.isNaN(pairTest.threshold())) {
      weighty.add(
          Caveat.of(
              design.groupsAlone() ? Caveat.Kind.TOO_FEW_ROTATIONS : Caveat.Kind.PAIRS_UNTESTED));
    }
    evidence.permutations().plan(design, level).stream()
        .filter(question -> question.leastP() > level)
        .forEach(question -> unanswered(question, findings));
    Ties ties = new Ties(design, evidence.contrast());
    design.batches().stream()
        .filter(ties::unknown)
        .forEach(batch -> weighty.add(new Caveat(Caveat.Kind.CONFOUNDING_UNTESTED, batch.name())));
    if (checks == null) {
      lesser.add(Caveat.of(Caveat.Kind.SAMPLES_UNCHECKED));
    } else if (design.groups() != null
        && Arrays.stream(checks.labelScores()).allMatch(Double::isNaN)) {
      lesser.add(Caveat.of(Caveat.Kind.LABELS_UNCHECKED));
    }
    if (design.orderColumn() == null) {
      lesser.add(Caveat.of(Caveat.Kind.ORDER_UNKNOWN));
    }
    if (design.batches().isEmpty()) {
      lesser.add(Caveat.of(Caveat.Kind.NO_BATCHES));
    }
    HiddenBatches hidden = evidence.hidden();
    if (hidden != null && !hidden.searched()) {
      lesser.add(Caveat.of(Caveat.Kind.HIDDEN_UNSOUGHT));
    }
  }

  /** Whether it is the option, and not the design, that keeps every test from the level. */
  boolean tooFewPermutations() {
    return leastP > level
        && leastP < 1
        && (evidence.parameters().permutations() + 1) * level < PermutationTests.DRAWS_WITHIN_LEVEL;
  }

  boolean nothingTestable() {
    return leastP > level && !tooFewPermutations();
  }

  /** The limits that a reader of the call must know of. */
  List<Caveat> weighty() {
    return weighty;
  }

  /** Those, and then the ones that most small studies have. */
  List<Caveat> all() {
    return Stream.concat(weighty.stream(), lesser.stream()).toList();
  }

  /** A gap weighs if the user asked about it. Where no test reaches the level, that says it all. */
  private void unanswered(Question question, List<Finding> findings) {
    String column = question.column();
    if (column != null) {
      Caveat.Kind why = why(Terms.names(design.batches()).indexOf(column));
      boolean named = findings.stream().anyMatch(finding -> finding.columns().contains(column));
      if (named
          ? why == Caveat.Kind.BATCH_CONFOUNDED
          : leastP <= level || why != Caveat.Kind.BATCH_UNTESTED) {
        (named ? lesser : weighty).add(new Caveat(why, column));
      }
    } else if (leastP <= level) {
      boolean drift = question.topic() == Question.Topic.DRIFT;
      (drift && design.orderColumn() != null ? weighty : lesser)
          .add(Caveat.of(drift ? Caveat.Kind.DRIFT_UNTESTED : Caveat.Kind.BLOCKS_UNTESTED));
    }
  }

  private Caveat.Kind why(int batch) {
    Factor labels = design.batches().get(batch);
    return switch (evidence.permutations().pooled().batches().get(batch).status()) {
      case TESTED -> Caveat.Kind.BATCH_UNTESTED;
      // Subjects that each span several batches have no batch of their own.
      case ONE_LEVEL ->
          labels.levels().size() > 1 ? Caveat.Kind.BATCH_UNTESTED : Caveat.Kind.BATCH_HAS_ONE_LEVEL;
      case NO_REPEATS -> Caveat.Kind.BATCH_HAS_NO_REPEATS;
      case CONFOUNDED -> Caveat.Kind.BATCH_CONFOUNDED;
      case ADJUSTED -> Caveat.Kind.BATCH_ADJUSTED;
    };
  }
}
