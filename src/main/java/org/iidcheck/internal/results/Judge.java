package org.iidcheck.internal.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.iidcheck.internal.stats.order.PermutationTests;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Words;

/** Reaches the verdict, and gives its reasons in plain words. */
final class Judge {
  /**
   * A design must allow this many orders within the level, or the test could hardly ever reject.
   */
  private static final int ORDERS_WITHIN_LEVEL = 5;

  private final Evidence evidence;
  private final Design design;
  private final double level;
  private final List<Results.ScopeResult> scopes;
  private final PairTest pairTest;
  private final List<Results.BatchResult> batches;

  Judge(
      Evidence evidence,
      List<Results.ScopeResult> scopes,
      PairTest pairTest,
      List<Results.BatchResult> batches) {
    this.evidence = evidence;
    this.design = evidence.spectra().design();
    this.level = evidence.parameters().level();
    this.scopes = scopes;
    this.pairTest = pairTest;
    this.batches = batches;
  }

  Verdict verdict() {
    PermutationTests permutations = evidence.permutations();
    boolean tooFew = permutations.distinctOrders() < neededOrders();
    PairFindings pairs = new PairFindings(design, pairTest);
    List<Verdict.Finding> findings =
        new ArrayList<>(pairs.identicalSets(evidence.pairBasis().firstEqual()));
    if (!tooFew) {
      findings.addAll(pairs.flaggedClusters());
      findings.addAll(batchFindings());
      findings.addAll(new OrderFindings(design, level).of(scopes));
    }
    findings.sort(Comparator.comparing(Verdict.Finding::kind));
    Verdict.Call call;
    if (findings.stream().anyMatch(finding -> finding.kind() != Verdict.Kind.SIMILAR_PAIR)) {
      call = Verdict.Call.DEPENDENT;
    } else if (tooFew) {
      call = Verdict.Call.TOO_FEW_SAMPLES;
    } else {
      call = findings.isEmpty() ? Verdict.Call.NO_EVIDENCE : Verdict.Call.REVIEW;
    }
    List<String> reasons = new ArrayList<>(findings.stream().map(Verdict.Finding::text).toList());
    reasons.addAll(caveats(call, tooFew, findings));
    return new Verdict(
        call,
        permutations.p(),
        reasons,
        findings,
        permutations.orders(),
        permutations.exhaustive());
  }

  private long neededOrders() {
    return (long) Math.ceil(ORDERS_WITHIN_LEVEL / level - 1e-9);
  }

  private List<Verdict.Finding> batchFindings() {
    return batches.stream()
        .filter(batch -> batch.pAdjusted() <= level)
        .map(
            batch ->
                new Verdict.Finding(
                    Verdict.Kind.BATCH,
                    null,
                    List.of(),
                    batch.pAdjusted(),
                    "Samples in the same batch (column "
                        + Words.quote(batch.column())
                        + ") are alike: it explains "
                        + Words.percent(batch.share())
                        + " of the variance"
                        + (design.groups() == null ? "" : " within groups")
                        + ", where chance gives "
                        + Words.percent(batch.chanceShare())
                        + " ("
                        + Words.adjusted(batch.pAdjusted())
                        + ")."))
        .toList();
  }

  private List<String> caveats(Verdict.Call call, boolean tooFew, List<Verdict.Finding> findings) {
    PermutationTests permutations = evidence.permutations();
    List<String> caveats = new ArrayList<>();
    if (tooFew) {
      caveats.add(
          "These samples can stand in only "
              + Words.count((long) permutations.distinctOrders(), "order")
              + (design.groups() == null ? "" : " within their groups")
              + ", and a test at level "
              + Words.number(level, 6)
              + " needs "
              + Words.count(neededOrders())
              + ". Drift and batches can be neither shown nor ruled out.");
    } else if (1.0 / permutations.orders() > level) {
      caveats.add(
          "With only "
              + Words.count(permutations.orders() - 1, "permutation")
              + " no p-value can reach the level. Raise --permutations.");
    } else if (call == Verdict.Call.NO_EVIDENCE) {
      caveats.add(
          "No test found dependence (combined p = "
              + Words.p(permutations.p())
              + "). This is not proof of independence.");
    }
    boolean copies =
        findings.stream()
            .anyMatch(
                finding ->
                    finding.kind() == Verdict.Kind.IDENTICAL
                        || finding.kind() == Verdict.Kind.NEAR_DUPLICATE);
    if (call == Verdict.Call.DEPENDENT && !copies && permutations.p() > 0.01) {
      caveats.add(
          "The evidence is modest: about 1 sound study in "
              + Math.round(1 / permutations.p())
              + " shows as much by chance.");
    }
    if (call == Verdict.Call.REVIEW) {
      caveats.add(
          "Only the pair test found something. It assumes normal data, and an unlabelled subtype"
              + " can trip it.");
    }
    if (!tooFew && Double.isNaN(pairTest.threshold())) {
      caveats.add(
          "Too few rotations were drawn to flag a pair, so only exact copies were looked for. Raise"
              + " --rotations.");
    }
    batches.forEach(batch -> untested(batch).ifPresent(caveats::add));
    boolean alongRun =
        findings.stream()
            .map(Verdict.Finding::kind)
            .anyMatch(
                Set.of(Verdict.Kind.DRIFT, Verdict.Kind.BLOCK, Verdict.Kind.NEIGHBOURS)::contains);
    if (design.orderColumn() == null && alongRun) {
      caveats.add(
          "The run order was taken from the matrix's columns. Samples sorted by their biology would"
              + " look the same; give the true order with --order.");
    } else if (design.orderColumn() == null && !tooFew) {
      caveats.add(
          "The run order was taken from the matrix's columns. If the samples were run in another"
              + " order, a drift could be missed; give it with --order.");
    }
    if (design.groups() == null && !findings.isEmpty()) {
      caveats.add(
          "No --group was given. Samples sorted or batched by their biology (condition, tissue,"
              + " sex) would look the same.");
    }
    return caveats;
  }

  private Optional<String> untested(Results.BatchResult batch) {
    String column = "Batch column " + Words.quote(batch.column());
    Factor groups = design.groups();
    return switch (batch.status()) {
      case TESTED -> Optional.empty();
      case ONE_LEVEL -> Optional.of(column + " cannot be tested: it has only one level.");
      case NO_REPEATS ->
          Optional.of(
              column
                  + " cannot be tested: no two samples share a value. If it holds dates or run"
                  + " numbers, give it as --order.");
      case CONFOUNDED ->
          Optional.of(
              column
                  + " is confounded with group column "
                  + Words.quote(Objects.requireNonNull(groups).name())
                  + " and cannot be tested: each group lies in one batch, so any difference between"
                  + " those groups may be a batch effect.");
    };
  }
}
