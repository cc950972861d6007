package org.iidcheck.internal.wording;

import java.util.Objects;
import org.iidcheck.internal.causes.text.ContrastText;
import org.iidcheck.internal.causes.text.FindingText;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Caveat;
import org.iidcheck.internal.verdict.Evidence;

/** Puts caveats into words. */
public record CaveatText(Evidence evidence) {
  public String of(Caveat caveat) {
    PermutationTests permutations = evidence.permutations();
    double level = evidence.parameters().level();
    Factor groups = evidence.design().groups();
    ContrastText words = new ContrastText(evidence.contrast());
    String batch = "Batch column " + Words.quote(caveat.column());
    return switch (caveat.kind()) {
      case NOTHING_TESTABLE ->
          "No test can reach level "
              + Words.number(level, 6)
              + " here: the design leaves too few samples, or too little of their order. Drift and"
              + " batches can be neither shown nor ruled out.";
      case PAIRS_UNTESTED ->
          "Only exact copies were looked for. The pair test needs rotations, and a design of groups"
              + " alone.";
      case SAMPLES_UNCHECKED ->
          "Outliers, technical replicates and doubtful labels were not looked for. That needs "
              + Thresholds.FEWEST_SAMPLES
              + " samples, "
              + GeneBudget.FEWEST
              + " genes, and the step 'samples'.";
      case LABELS_UNCHECKED ->
          "The group labels could not be checked, since no two groups separate clearly enough.";
      case DRIFT_UNTESTED ->
          "No drift could be tested: the design leaves too little of the run order.";
      case BLOCKS_UNTESTED ->
          "Hidden batches along the run could not be tested: the samples can stand in too few"
              + " distinct orders.";
      case BATCH_UNTESTED ->
          batch
              + " cannot be tested: too few samples differ in it within their group for a test to"
              + " reach the level.";
      case BATCH_ADJUSTED -> batch + " was not tested, since the design already allows for it.";
      case CONFOUNDING_UNTESTED ->
          "Whether "
              + Words.quote(caveat.column())
              + " is confounded with "
              + words.subject()
              + " could not be judged: it is unknown for "
              + (words.ofSlopes() ? "too many samples." : "a whole group.");
      case NO_BATCHES ->
          "No --batch was given, so a weak batch that does not follow the run order could be"
              + " missed.";
      case HIDDEN_UNSOUGHT ->
          "Unrecorded batches in any order were not looked for. That needs "
              + HiddenBatches.FEWEST_DIMENSIONS
              + " more replicates than the model has terms, and "
              + GeneBudget.FEWEST
              + " genes.";
      case COLUMN_EXPLAINS ->
          FindingText.explains(
                  permutations.screen().stream()
                      .filter(column -> column.column().equals(caveat.column()))
                      .findFirst()
                      .orElseThrow())
              + " That does not count for the verdict.";
      case COLUMN_FOLLOWS_GROUPS ->
          "The sheet's column "
              + Words.quote(caveat.column())
              + " follows "
              + words.subject()
              + " closely. If it records how the samples were run, "
              + words.subject("are", "is")
              + " confounded with it.";
      case TOO_FEW_PERMUTATIONS ->
          "With only "
              + Words.count(evidence.parameters().permutations(), "permutation")
              + " no p-value can reach the level. Raise --permutations.";
      case NOT_PROOF ->
          "No test found dependence (combined p = "
              + Words.p(permutations.p())
              + "). This is not proof of independence.";
      case MODEST_EVIDENCE ->
          "The evidence is modest: about 1 sound study in "
              + Math.round(1 / permutations.p())
              + " shows as much by chance.";
      case PAIR_TEST_ONLY ->
          "Only the pair test found something. Relatives, or replicates of a condition that --group"
              + " does not name, can trip it.";
      case BATCH_HAS_ONE_LEVEL -> batch + " cannot be tested: it has only one level.";
      case BATCH_HAS_NO_REPEATS ->
          batch
              + " cannot be tested: no two samples share a value. If it holds dates or run numbers,"
              + " give it as --order.";
      case BATCH_CONFOUNDED ->
          batch
              + " is confounded with group column "
              + Words.quote(Objects.requireNonNull(groups).name())
              + " and cannot be tested: each group lies in one batch, so any difference between"
              + " those groups may be a batch effect.";
      case ORDER_MAY_BE_BIOLOGY ->
          "The run order was taken from the matrix's columns. Samples sorted by their biology would"
              + " look the same; give the true order with --order.";
      case ORDER_UNKNOWN ->
          "The run order was taken from the matrix's columns. If the samples were run in another"
              + " order, a drift could be missed; give it with --order.";
      case NO_GROUPS ->
          "No --group was given. Samples sorted or batched by their biology (condition, tissue,"
              + " sex) would look the same.";
    };
  }
}
