package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.Screened;
import org.iidcheck.internal.stats.repair.Repair;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Ties;
import org.jspecify.annotations.Nullable;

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
  private final Ties ties;

  private Judge(Evidence evidence, PairTest pairTest) {
    this.evidence = evidence;
    this.design = evidence.design();
    this.permutations = evidence.permutations();
    this.level = evidence.parameters().level();
    this.pairTest = pairTest;
    this.ties = new Ties(design, evidence.contrast());
  }

  public static Decision decide(Evidence evidence, PairTest pairTest) {
    return new Judge(evidence, pairTest).decide();
  }

  private Decision decide() {
    List<NamedPair> pairs = NamedPair.of(pairTest, evidence.sampleChecks());
    Repair repair = evidence.find(Repair.class);
    DesignFindings ofDesign = ofDesign(repair);
    StudyModel model = ofDesign.model();
    List<Finding> findings = findings(pairs, ofDesign, model);
    Coverage coverage = new Coverage(evidence, findings, pairTest);
    Call call =
        findings.stream()
            .map(Finding::call)
            .min(Comparator.naturalOrder())
            .orElse(coverage.nothingTestable() ? Call.TOO_FEW_SAMPLES : Call.NO_EVIDENCE);
    // Where the model needs a term anyway, pairs that are merely alike are most likely its doing.
    boolean weightier =
        findings.stream().anyMatch(finding -> finding.kind() != Finding.Kind.SIMILAR_PAIR);
    Action action =
        findings.stream()
            .filter(finding -> finding.kind() != Finding.Kind.SIMILAR_PAIR || !weightier)
            .map(Finding::action)
            .min(Comparator.naturalOrder())
            .orElse(Action.PROCEED);
    boolean byTests = call == Call.NO_EVIDENCE || findings.stream().anyMatch(Finding::byTests);
    List<Caveat> caveats = caveats(call, byTests, findings, coverage);
    Recommendation list =
        repair == null ? null : Recommendation.of(repair, model, findings, pairs, level);
    // The tables must go with the lists, which a file of format 2 may have made otherwise.
    StudyModel shown =
        repair != null && list != null && list.reason() == Recommendation.Reason.EARLIER_MODEL
            ? new StudyModel(design, model.contrast(), repair.remedy())
            : model;
    return new Decision(
        call,
        action,
        byTests,
        findings,
        pairs,
        caveats,
        coverage.all(),
        new Adviser(shown).advise(call, findings, caveats, list),
        Recheck.of(evidence, call, findings),
        shown,
        list);
  }

  /** As the repair found them. */
  private DesignFindings ofDesign(@Nullable Repair repair) {
    SampleChecks first = evidence.firstChecks();
    DesignFindings found =
        DesignFindings.of(evidence.spectra(), permutations, evidence.contrast(), level)
            .beside(first, repair == null ? null : repair.runWithoutNamed(), level);
    HiddenBatches hidden = evidence.hidden();
    if (repair != null && hidden != null) {
      found =
          new HiddenFindings(found, hidden, permutations, level)
              .beside(first, evidence.spectra(), repair.lists(), repair.runWithoutHidden());
    }
    return new DriftFindings(found, permutations, level)
        .beside(repair == null ? null : repair.drift());
  }

  private List<Finding> findings(List<NamedPair> pairs, DesignFindings ofDesign, StudyModel model) {
    List<Finding> findings =
        new ArrayList<>(SampleFindings.of(pairs, evidence.sampleChecks(), design));
    ofDesign.findings().stream().filter(found -> !saidAsOutliers(found)).forEach(findings::add);
    undeclaredSubjects(model).ifPresent(findings::add);
    Optional.ofNullable(evidence.spectra().origin().unsummed())
        .map(Finding.Cells::new)
        .ifPresent(findings::add);
    Finding.only(Finding.Outlying.class, findings).forEach(far -> foldIntoBlock(far, findings));
    findings.sort(Comparator.comparing(Finding::kind));
    return findings;
  }

  /** A few samples that share a fault are named as outliers, and their split says no more. */
  private boolean saidAsOutliers(Finding found) {
    SampleChecks checks = evidence.sampleChecks();
    return checks != null
        && found instanceof Finding.Hidden hidden
        && hidden.call() == Call.REVIEW
        && hidden.splits().stream().allMatch(split -> split.ofOutliers(checks));
  }

  /** Outliers that make up most of a block have one cause, and are one finding. */
  private static void foldIntoBlock(Finding.Outlying far, List<Finding> findings) {
    for (Finding.Stretch block : Finding.only(Finding.Stretch.class, findings)) {
      if (2 * far.samples().length > block.samples().length
          && Arrays.stream(far.samples()).allMatch(block::names)) {
        findings.remove(far);
        findings.set(
            findings.indexOf(block),
            new Finding.Stretch(
                block.kind(), block.group(), block.samples(), block.pAdjusted(), far.times()));
      }
    }
  }

  /** The clearest column that would make fewer replicates of the compared groups. */
  private Optional<Finding> undeclaredSubjects(StudyModel model) {
    return explaining()
        .filter(
            column ->
                Terms.only(Factor.class, Terms.all(design.others())).stream()
                    .filter(labels -> labels.name().equals(column.column()) && model.merges(labels))
                    .anyMatch(
                        labels ->
                            Boolean.TRUE.equals(column.likeSubjects())
                                || (column.likeWholeSubjects(labels)
                                    && model.comparesWhole(labels))))
        .findFirst()
        .map(Finding.Undeclared::new);
  }

  /** The sheet's other columns that explain more than chance, the most first. */
  private Stream<Screened> explaining() {
    return evidence.screen().stream()
        .filter(column -> column.pAdjusted() <= level)
        .sorted(
            Comparator.comparingDouble((Screened column) -> column.chanceShare() - column.share())
                .thenComparing(Screened::column));
  }

  private List<Caveat> caveats(
      Call call, boolean byTests, List<Finding> findings, Coverage coverage) {
    List<Finding.Kind> kinds = findings.stream().map(Finding::kind).toList();
    List<Caveat> caveats = new ArrayList<>();
    if (call == Call.NO_EVIDENCE && !coverage.tooFewPermutations()) {
      caveats.add(Caveat.of(Caveat.Kind.NOT_PROOF));
    }
    if (call == Call.DEPENDENT
        && byTests
        && permutations.p() > Finding.CLEAR
        && findings.stream().allMatch(found -> found.byTests() || found.call() != Call.DEPENDENT)) {
      caveats.add(Caveat.of(Caveat.Kind.MODEST_EVIDENCE));
    }
    if (!kinds.isEmpty() && kinds.stream().allMatch(kind -> kind == Finding.Kind.SIMILAR_PAIR)) {
      caveats.add(Caveat.of(Caveat.Kind.PAIR_TEST_ONLY));
    }
    caveats.addAll(coverage.weighty());
    if (design.orderColumn() == null && !coverage.nothingTestable()) {
      boolean alongRun = kinds.stream().anyMatch(Finding.Kind::alongRun);
      caveats.add(
          Caveat.of(alongRun ? Caveat.Kind.ORDER_MAY_BE_BIOLOGY : Caveat.Kind.ORDER_UNKNOWN));
    }
    if (design.groups() == null && evidence.contrast() == null && !findings.isEmpty()) {
      caveats.add(Caveat.of(Caveat.Kind.NO_GROUPS));
    }
    caveats.addAll(suggestions(findings));
    return caveats;
  }

  /** What the screen of the sheet's other columns points to. */
  private List<Caveat> suggestions(List<Finding> findings) {
    Stream<Caveat> explaining =
        explaining()
            .filter(
                column ->
                    findings.stream().noneMatch(found -> column.column().equals(found.column())))
            .map(column -> new Caveat(Caveat.Kind.COLUMN_EXPLAINS, column.column()));
    Stream<Caveat> following =
        Terms.all(design.others()).stream()
            .filter(
                column -> TECHNICAL.matcher(column.name()).find() && ties.of(column).isPresent())
            .map(column -> new Caveat(Caveat.Kind.COLUMN_FOLLOWS_GROUPS, column.name()));
    return Stream.concat(following.limit(COLUMNS_SUGGESTED), explaining.limit(COLUMNS_SUGGESTED))
        .toList();
  }
}
