package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.stats.pairs.PairBasis;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.iidcheck.internal.stats.permtest.batch.BatchStatus;
import org.iidcheck.internal.study.Design;

/** Decides the call, the findings, the caveats and the advice, so that they cannot disagree. */
public final class Judge {
  /**
   * A design must allow this many orders within the level, or the test could hardly ever reject.
   */
  private static final int ORDERS_WITHIN_LEVEL = 5;

  private final Evidence evidence;
  private final Design design;
  private final PermutationTests permutations;
  private final double level;
  private final PairTest pairTest;
  private final boolean tooFew;

  private Judge(Evidence evidence, PairTest pairTest) {
    this.evidence = evidence;
    this.design = evidence.design();
    this.permutations = evidence.permutations();
    this.level = evidence.parameters().level();
    this.pairTest = pairTest;
    this.tooFew = permutations.distinctOrders() < neededOrders(level);
  }

  public static Decision decide(Evidence evidence, PairTest pairTest) {
    Judge judge = new Judge(evidence, pairTest);
    List<Finding> findings = judge.findings();
    Call call = judge.call(findings);
    List<Caveat> caveats = judge.caveats(call, findings);
    return new Decision(call, findings, caveats, Adviser.advise(call, findings, caveats, evidence));
  }

  public static long neededOrders(double level) {
    return (long) Math.ceil(ORDERS_WITHIN_LEVEL / level - 1e-9);
  }

  private List<Finding> findings() {
    List<Finding> findings =
        new ArrayList<>(PairFindings.identical(evidence.get(PairBasis.class).firstEqual()));
    if (!tooFew) {
      findings.addAll(PairFindings.flagged(pairTest, design.size()));
      for (BatchEffect batch : permutations.pooled().batches()) {
        double p = permutations.adjustedOfBatch(batch.column());
        if (p <= level) {
          findings.add(new Finding.Batch(batch, p));
        }
      }
      findings.addAll(OrderFindings.of(evidence.spectra(), permutations, level));
    }
    findings.sort(Comparator.comparing(Finding::kind));
    return findings;
  }

  private Call call(List<Finding> findings) {
    if (findings.stream().anyMatch(finding -> finding.kind() != Finding.Kind.SIMILAR_PAIR)) {
      return Call.DEPENDENT;
    }
    return tooFew ? Call.TOO_FEW_SAMPLES : findings.isEmpty() ? Call.NO_EVIDENCE : Call.REVIEW;
  }

  private List<Caveat> caveats(Call call, List<Finding> findings) {
    List<Finding.Kind> kinds = findings.stream().map(Finding::kind).toList();
    List<Caveat> caveats = new ArrayList<>();
    if (tooFew) {
      caveats.add(Caveat.of(Caveat.Kind.TOO_FEW_ORDERS));
    } else if (1.0 / permutations.orders() > level) {
      caveats.add(Caveat.of(Caveat.Kind.TOO_FEW_PERMUTATIONS));
    } else if (call == Call.NO_EVIDENCE) {
      caveats.add(Caveat.of(Caveat.Kind.NOT_PROOF));
    }
    boolean copies =
        kinds.contains(Finding.Kind.IDENTICAL) || kinds.contains(Finding.Kind.NEAR_DUPLICATE);
    if (call == Call.DEPENDENT && !copies && permutations.p() > 0.01) {
      caveats.add(Caveat.of(Caveat.Kind.MODEST_EVIDENCE));
    }
    if (call == Call.REVIEW) {
      caveats.add(Caveat.of(Caveat.Kind.PAIR_TEST_ONLY));
    }
    if (!tooFew && Double.isNaN(pairTest.threshold())) {
      caveats.add(Caveat.of(Caveat.Kind.TOO_FEW_ROTATIONS));
    }
    for (BatchEffect batch : permutations.pooled().batches()) {
      whyUntested(batch.status()).ifPresent(kind -> caveats.add(new Caveat(kind, batch.column())));
    }
    if (design.orderColumn() == null && !tooFew) {
      boolean alongRun = kinds.stream().anyMatch(Finding.Kind::alongRun);
      caveats.add(
          Caveat.of(alongRun ? Caveat.Kind.ORDER_MAY_BE_BIOLOGY : Caveat.Kind.ORDER_UNKNOWN));
    }
    if (design.groups() == null && !findings.isEmpty()) {
      caveats.add(Caveat.of(Caveat.Kind.NO_GROUPS));
    }
    return caveats;
  }

  private static Optional<Caveat.Kind> whyUntested(BatchStatus status) {
    return switch (status) {
      case TESTED -> Optional.empty();
      case ONE_LEVEL -> Optional.of(Caveat.Kind.BATCH_HAS_ONE_LEVEL);
      case NO_REPEATS -> Optional.of(Caveat.Kind.BATCH_HAS_NO_REPEATS);
      case CONFOUNDED -> Optional.of(Caveat.Kind.BATCH_CONFOUNDED);
    };
  }
}
