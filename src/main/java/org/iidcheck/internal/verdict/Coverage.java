package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.causes.Causes;
import org.iidcheck.internal.causes.Clues;
import org.iidcheck.internal.causes.text.ContrastText;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.Question;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;

/** What the planned tests could, and could not, have found at this level. */
final class Coverage {
  private final PermutationTests tests;
  private final Design design;

  /** Whether any test can reach the level. */
  private final boolean reachable;

  /** Whether it is the design, and not the option, that keeps every test from the level. */
  private final boolean nothingTestable;

  private final List<Caveat> weighty = new ArrayList<>();
  private final List<Caveat> lesser = new ArrayList<>();

  Coverage(Causes causes, int permutations) {
    Clues clues = causes.clues();
    SampleChecks checks = clues.checks();
    double level = clues.level();
    this.tests = clues.tests();
    this.design = clues.design();
    this.reachable = tests.leastP() <= level;
    boolean tooFewPermutations =
        tests.leastP() < 1 && (permutations + 1) * level < PermutationTests.DRAWS_WITHIN_LEVEL;
    // Without an order, the checks of the samples are all that was asked for.
    boolean runAsked = !design.unordered() || !checks.made();
    this.nothingTestable = !reachable && runAsked && !tooFewPermutations;
    if (nothingTestable) {
      weighty.add(Caveat.Kind.NOTHING_TESTABLE.with(Words.number(level, 6)));
    } else if (!reachable && tooFewPermutations) {
      weighty.add(Caveat.Kind.TOO_FEW_PERMUTATIONS.with(Words.count(permutations, "permutation")));
    }
    if (!checks.made() && !nothingTestable && Double.isNaN(clues.pairs().threshold())) {
      weighty.add(Caveat.Kind.PAIRS_UNTESTED.with());
    }
    tests.questions().stream()
        .filter(question -> question.leastP() > level)
        .forEach(question -> unanswered(question, causes));
    ContrastText words = new ContrastText(clues.contrast());
    String lacking = words.ofSlopes() ? "too many samples" : "a whole group";
    for (String name :
        Terms.names(design.batches().stream().filter(clues.ties()::unknown).toList())) {
      weighty.add(Caveat.Kind.CONFOUNDING_UNTESTED.about(name, name, words.subject(), lacking));
    }
    if (!checks.made()) {
      lesser.add(Caveat.Kind.SAMPLES_UNCHECKED.with(Thresholds.FEWEST_SAMPLES, GeneBudget.FEWEST));
    }
    if (design.groups() != null && Arrays.stream(checks.labelScores()).allMatch(Double::isNaN)) {
      weighty.add(
          Caveat.Kind.LABELS_UNCHECKED.with(
              checks.made() ? "no two groups separate clearly enough" : "the study is too small"));
    }
    if (design.orderColumn() == null) {
      lesser.add((design.unordered() ? Caveat.Kind.NO_ORDER : Caveat.Kind.ORDER_UNKNOWN).with());
    }
    if (design.batches().isEmpty()) {
      lesser.add(Caveat.Kind.NO_BATCHES.with());
    }
    HiddenBatches hidden = clues.hidden();
    if (hidden != null && !hidden.searched()) {
      lesser.add(
          Caveat.Kind.HIDDEN_UNSOUGHT.with(HiddenBatches.FEWEST_DIMENSIONS, GeneBudget.FEWEST));
    }
  }

  boolean nothingTestable() {
    return nothingTestable;
  }

  /** The limits that a reader of the call must know of. */
  List<Caveat> weighty() {
    return weighty;
  }

  /** Those, and then the ones that most small studies have. */
  List<Caveat> all() {
    return Lists.join(weighty, lesser);
  }

  /** A gap weighs if the user asked about it. Where no test reaches the level, that says it all. */
  private void unanswered(Question question, Causes causes) {
    String column = question.column();
    if (column != null) {
      Caveat.Kind why = why(Terms.names(design.batches()).indexOf(column));
      boolean named = causes.columns().contains(column);
      if (named
          ? why == Caveat.Kind.BATCH_CONFOUNDED
          : reachable || why != Caveat.Kind.BATCH_UNTESTED) {
        (named ? lesser : weighty).add(why.about(column, column, design.groupTerm().name()));
      }
    } else if (reachable && !design.unordered()) {
      boolean drift = question.topic() == Question.Topic.DRIFT;
      (drift && design.orderColumn() != null ? weighty : lesser)
          .add((drift ? Caveat.Kind.DRIFT_UNTESTED : Caveat.Kind.BLOCKS_UNTESTED).with());
    }
  }

  private Caveat.Kind why(int batch) {
    Factor labels = design.batches().get(batch);
    return switch (tests.pooled().batches().get(batch).status()) {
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
