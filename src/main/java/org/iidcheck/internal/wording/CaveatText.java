package org.iidcheck.internal.wording;

import java.util.Objects;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Caveat;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Judge;

/** Puts caveats into words. */
public record CaveatText(Evidence evidence) {
  public String of(Caveat caveat) {
    PermutationTests permutations = evidence.permutations();
    double level = evidence.parameters().level();
    Factor groups = evidence.design().groups();
    String batch = "Batch column " + Words.quote(caveat.column());
    return switch (caveat.kind()) {
      case TOO_FEW_ORDERS ->
          "These samples can stand in only "
              + Words.count((long) permutations.distinctOrders(), "order")
              + (groups == null ? "" : " within their groups")
              + ", and a test at level "
              + Words.number(level, 6)
              + " needs "
              + Words.count(Judge.neededOrders(level))
              + ". Drift and batches can be neither shown nor ruled out.";
      case TOO_FEW_PERMUTATIONS ->
          "With only "
              + Words.count(permutations.orders() - 1, "permutation")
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
          "Only the pair test found something. It assumes normal data, and an unlabelled subtype"
              + " can trip it.";
      case TOO_FEW_ROTATIONS ->
          "Too few rotations were drawn to flag a pair, so only exact copies were looked for. Raise"
              + " --rotations.";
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
