package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.repair.Repair;
import org.iidcheck.internal.study.Confounding;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Terms;

/**
 * Decides the call, the action, the findings, the caveats and the advice, so that they cannot
 * disagree.
 */
public final class Judge {
  /** Names of columns that are more likely to record the lab's work than the biology. */
  private static final Pattern TECHNICAL =
      Pattern.compile(
          "(?i)batch|lane|plate|flow.?cell|(?<![a-z])(date|run|chip|slide|site|cent(er|re)|operator|kit|lot|instrument|platform)(?![a-z])");

  private static final int COLUMNS_SUGGESTED = 3;

  private final Evidence evidence;
  private final Design design;
  private final PermutationTests permutations;
  private final double level;
  private final PairTest pairTest;
  private final Coverage coverage;

  private Judge(Evidence evidence, PairTest pairTest) {
    this.evidence = evidence;
    this.design = evidence.design();
    this.permutations = evidence.permutations();
    this.level = evidence.parameters().level();
    this.pairTest = pairTest;
    this.coverage = new Coverage(evidence);
  }

  public static Decision decide(Evidence evidence, PairTest pairTest) {
    return new Judge(evidence, pairTest).decide();
  }

  private Decision decide() {
    List<NamedPair> pairs = NamedPair.of(pairTest, evidence.sampleChecks());
    List<Finding> findings = findings(pairs);
    Call call =
        findings.stream()
            .map(finding -> finding.kind().call())
            .min(Comparator.naturalOrder())
            .orElse(coverage.nothingTestable() ? Call.TOO_FEW_SAMPLES : Call.NO_EVIDENCE);
    // Where the model needs a term anyway, pairs that are merely alike are most likely its doing.
    boolean weightier =
        findings.stream().anyMatch(finding -> finding.kind() != Finding.Kind.SIMILAR_PAIR);
    Action action =
        findings.stream()
            .map(Finding::kind)
            .filter(kind -> kind != Finding.Kind.SIMILAR_PAIR || !weightier)
            .map(Finding.Kind::action)
            .min(Comparator.naturalOrder())
            .orElse(Action.PROCEED);
    boolean byTests =
        call == Call.NO_EVIDENCE || findings.stream().anyMatch(finding -> finding.kind().byTests());
    List<Caveat> gaps = coverage.gaps(findings, pairTest);
    List<Caveat> caveats = caveats(call, byTests, findings, gaps);
    return new Decision(
        call,
        action,
        byTests,
        findings,
        pairs,
        caveats,
        Stream.concat(gaps.stream(), coverage.lesserGaps(findings).stream()).toList(),
        Adviser.advise(call, findings, caveats, evidence),
        Recheck.of(evidence, call, findings));
  }

  private List<Finding> findings(List<NamedPair> pairs) {
    List<Finding> findings =
        new ArrayList<>(SampleFindings.of(pairs, evidence.sampleChecks(), design.size()));
    Repair repair = evidence.find(Repair.class);
    findings.addAll(
        DesignFindings.of(evidence.spectra(), permutations, evidence.contrast(), level)
            .unlessGone(repair == null ? null : repair.runWithoutNamed(), level)
            .findings());
    findings.sort(Comparator.comparing(Finding::kind));
    return findings;
  }

  private List<Caveat> caveats(
      Call call, boolean byTests, List<Finding> findings, List<Caveat> gaps) {
    List<Finding.Kind> kinds = findings.stream().map(Finding::kind).toList();
    List<Caveat> caveats = new ArrayList<>();
    if (call == Call.NO_EVIDENCE && !coverage.tooFewPermutations()) {
      caveats.add(Caveat.of(Caveat.Kind.NOT_PROOF));
    }
    if (call == Call.DEPENDENT
        && byTests
        && permutations.p() > 0.01
        && kinds.stream().allMatch(kind -> kind.byTests() || kind.call() != Call.DEPENDENT)) {
      caveats.add(Caveat.of(Caveat.Kind.MODEST_EVIDENCE));
    }
    if (!kinds.isEmpty() && kinds.stream().allMatch(kind -> kind == Finding.Kind.SIMILAR_PAIR)) {
      caveats.add(Caveat.of(Caveat.Kind.PAIR_TEST_ONLY));
    }
    caveats.addAll(gaps);
    if (design.orderColumn() == null && !coverage.nothingTestable()) {
      boolean alongRun = kinds.stream().anyMatch(Finding.Kind::alongRun);
      caveats.add(
          Caveat.of(alongRun ? Caveat.Kind.ORDER_MAY_BE_BIOLOGY : Caveat.Kind.ORDER_UNKNOWN));
    }
    if (design.groups() == null && !findings.isEmpty()) {
      caveats.add(Caveat.of(Caveat.Kind.NO_GROUPS));
    }
    caveats.addAll(suggestions());
    return caveats;
  }

  /** What the screen of the sheet's other columns points to. */
  private List<Caveat> suggestions() {
    Stream<Caveat> explaining =
        evidence.screen().stream()
            .filter(column -> column.pAdjusted() <= level)
            .sorted(Comparator.comparingDouble(column -> column.chanceShare() - column.share()))
            .map(column -> new Caveat(Caveat.Kind.COLUMN_EXPLAINS, column.column()));
    Stream<Caveat> following =
        Terms.all(design.others()).stream()
            .filter(
                column ->
                    TECHNICAL.matcher(column.name()).find()
                        && Confounding.of(design, column, evidence.contrast()).isPresent())
            .map(column -> new Caveat(Caveat.Kind.COLUMN_FOLLOWS_GROUPS, column.name()));
    return Stream.concat(following.limit(COLUMNS_SUGGESTED), explaining.limit(COLUMNS_SUGGESTED))
        .toList();
  }
}
