package org.iidcheck.internal.wording;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.repair.Remedy;
import org.iidcheck.internal.stats.repair.Repair;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Advice;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Finding;
import org.iidcheck.internal.verdict.Recheck;

/** Puts the repair into words. */
public record RepairText(Evidence evidence, Decision decision, Repair repair) {
  /** Empty if report was not given the repair's file. */
  public static Optional<RepairText> of(Evidence evidence, Decision decision) {
    return Optional.ofNullable(evidence.find(Repair.class))
        .map(repair -> new RepairText(evidence, decision, repair));
  }

  /** What the repair changes, and which list to use; nothing without a contrast. */
  private Optional<String> main() {
    GeneTests genes = evidence.genes();
    GeneLists lists = repair.lists();
    if (genes == null) {
      return Optional.empty();
    }
    String compared = genes.target() + " against " + genes.reference();
    if (lists == null) {
      return Optional.of(
          compared
              + " gets no repaired gene list: "
              + (decision.found(Finding.Kind.CONFOUNDED)
                  ? "the groups are confounded, so no model can say which differences are biology."
                      + " Do not trust the plain list either."
                  : "the design leaves too few replicates."));
    }

    String start =
        compared
            + ", at FDR "
            + Words.number(lists.rate(), 6)
            + ": "
            + Words.count(lists.discoveriesRepaired(), "gene");
    return Optional.of(
        repair.remedy().isEmpty()
            ? start
                + ". Nothing was added to your model, so this is the plain list. Use repaired_q in"
                + " genes.tsv."
            : start
                + " with "
                + change()
                + ". That drops "
                + Words.count(lists.dropped())
                + " of the plain list's "
                + Words.count(lists.discoveriesPlain())
                + ", and adds "
                + Words.count(lists.gained())
                + ". "
                + (decision.advice().contains(Advice.USE_ROBUST_LIST)
                    ? "That does not mend it all, so use the robust list: robust_q in genes.tsv."
                    : "Use this repaired list: repaired_q in genes.tsv."));
  }

  private Optional<String> robust() {
    GeneLists lists = repair.lists();
    Integer robust = lists == null ? null : lists.discoveriesRobust();
    if (lists == null || robust == null) {
      return Optional.empty();
    }
    return Optional.of(
        "With hidden factors allowed for too, "
            + Words.count(robust, "gene")
            + (robust == 1 ? " passes" : " pass")
            + ": the robust list, robust_q."
            + (lists.robustCollapsed()
                ? " It is short because nearly every gene differs between the groups, whether by"
                    + " biology or by a hidden factor: the two look the same. Take it as the"
                    + " surest core, and not as the answer."
                : ""));
  }

  /** How the list changes without the named samples; nothing if there are none. */
  private Optional<String> withoutNamed() {
    GeneLists lists = repair.lists();
    SampleChecks checks = evidence.sampleChecks();
    if (lists == null || checks == null || checks.named().length == 0) {
      return Optional.empty();
    }
    double[] q = lists.withoutNamed();
    return Optional.of(
        "Without "
            + Words.list(ShortNames.of(evidence.design().sampleIds(), checks.named()))
            + (q == null
                ? ", too few samples are left for a gene list."
                : ", the list has "
                    + Words.count(Objects.requireNonNull(lists.discoveriesWithoutNamed()), "gene")
                    + ": "
                    + Words.count(lists.lost(lists.q(), q))
                    + " drop out, and "
                    + Words.count(lists.lost(q, lists.q()))
                    + " join. iidcheck has left no sample out."));
  }

  /** For the first screen: which list to use, and what might still be wrong with it. */
  public List<String> brief() {
    return Stream.of(main().stream(), withoutNamed().stream(), recheck().stream())
        .flatMap(some -> some)
        .toList();
  }

  public List<String> all() {
    return Stream.of(
            main().stream(), withoutNamed().stream(), robust().stream(), recheck().stream())
        .flatMap(some -> some)
        .toList();
  }

  /** What the tests say once the remedy is applied; nothing if there is none. */
  private Optional<String> recheck() {
    PermutationTests tests = repair.recheck();
    if (tests == null) {
      return Optional.empty();
    }
    String p = " (p = " + Words.p(tests.p()) + ").";
    return Optional.of(
        "With "
            + change()
            + switch (Recheck.ofTests(tests, evidence.parameters().level())) {
              case DEPENDENT -> ", some dependence remains" + p;
              case TOO_FEW_SAMPLES ->
                  ", too few samples are left to test whether any dependence remains.";
              case REVIEW, NO_EVIDENCE -> ", the tests find no more drift, block or batch" + p;
            });
  }

  private String change() {
    Remedy remedy = repair.remedy();
    Factor unit = remedy.unit();
    return Words.list(
        Stream.of(
                remedy.added() == null
                    ? ""
                    : Words.quote(Terms.names(Terms.all(remedy.added()))) + " in the model",
                unit == null ? "" : "each " + Words.quote(unit.name()) + " as one replicate")
            .filter(part -> !part.isEmpty())
            .toList());
  }
}
