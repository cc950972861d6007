package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.causes.Cause;
import org.iidcheck.internal.causes.Causes;
import org.iidcheck.internal.causes.Clues;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.causes.LargestPattern;
import org.iidcheck.internal.causes.SampleCauses;
import org.iidcheck.internal.causes.text.ContrastText;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.samples.ClosePair;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Assumed;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Words;

/** Turns the causes into the call, the action, the caveats, the advice and the list to use. */
public final class Judge {
  /** A list of fewer genes is often chance. */
  private static final int FEWEST_LISTED = 5;

  private Judge() {}

  /** The repair with its decision. {@code permutations} is how many the tests were asked for. */
  public static Repair decide(Causes found, Repair repair, int permutations) {
    Clues clues = found.clues();
    StudyModel model = new StudyModel(clues.design(), clues.contrast(), repair.remedy());
    // Many wrong labels would make a split too, but then no gene differs beside it.
    GeneLists lists = repair.lists();
    boolean labelsHold = lists != null && lists.discoveriesRepaired() >= FEWEST_LISTED;
    List<Cause> causes =
        found.all().stream().map(cause -> labelsHold ? cause.clearingLabels() : cause).toList();
    Coverage coverage = new Coverage(clues, causes, permutations);
    Call call =
        causes.stream()
            .map(Cause::call)
            .min(Comparator.naturalOrder())
            .orElse(coverage.nothingTestable() ? Call.TOO_FEW_SAMPLES : Call.NO_EVIDENCE);
    // Where the model needs a term anyway, pairs that are merely alike are most likely its doing.
    List<Cause> weighty =
        causes.stream().filter(cause -> cause.kind() != Kind.SIMILAR_PAIR).toList();
    Action action =
        (weighty.isEmpty() ? causes : weighty)
            .stream().map(Cause::action).min(Comparator.naturalOrder()).orElse(Action.PROCEED);
    List<Assumed> assumed = assumed(found);
    List<Caveat> caveats = caveats(found, model, assumed, call, weighty.isEmpty(), coverage);
    List<ClosePair> pairs = SampleCauses.pairs(found);
    Adviser adviser = new Adviser(clues.spectra().origin(), model);
    Recommendation list = Recommendation.of(repair, model, causes);
    return repair.with(
        new Decision(
            call,
            action,
            causes,
            pairs,
            caveats,
            coverage.all(),
            adviser.advise(call, causes, caveats, list),
            found.has(Kind.CONFOUNDED) ? null : Recheck.of(clues, repair.recheck(), call, weighty),
            list,
            assumed));
  }

  private static List<Caveat> caveats(
      Causes found,
      StudyModel model,
      List<Assumed> assumed,
      Call call,
      boolean pairsAlone,
      Coverage coverage) {
    Clues clues = found.clues();
    List<Cause> causes = found.all();
    List<Caveat> caveats = new ArrayList<>();
    if (!assumed.isEmpty()) {
      caveats.add(
          Caveat.Kind.ASSUMED.with(
              Words.list(
                  assumed.stream()
                      .map(one -> Words.quote(one.column()) + " " + one.role().words())
                      .toList()),
              Words.option("ignore", assumed.stream().map(Assumed::column).distinct().toList())));
    }
    if (call == Call.NO_EVIDENCE && clues.testable()) {
      caveats.add(Caveat.Kind.NOT_PROOF.with(Words.p(clues.tests().p())));
    }
    if (call == Call.DEPENDENT
        && clues.tests().p() > Thresholds.CLEAR
        && causes.stream()
            .flatMap(Cause::kinds)
            .allMatch(kind -> kind.tested() || kind.call() != Call.DEPENDENT)) {
      caveats.add(Caveat.Kind.MODEST_EVIDENCE.with(Math.round(1 / clues.tests().p())));
    }
    if (pairsAlone && !causes.isEmpty()) {
      caveats.add(Caveat.Kind.PAIR_TEST_ONLY.with());
    }
    caveats.addAll(coverage.weighty());
    LargestPattern.account(found, model)
        .map(Caveat.Kind.LARGEST_PATTERN::with)
        .ifPresent(caveats::add);
    if (clues.design().orderColumn() == null
        && !clues.design().unordered()
        && !coverage.nothingTestable()) {
      boolean alongRun = causes.stream().anyMatch(cause -> cause.kind().alongRun());
      caveats.add((alongRun ? Caveat.Kind.ORDER_MAY_BE_BIOLOGY : Caveat.Kind.ORDER_UNKNOWN).with());
    }
    if (clues.design().groups() == null && clues.contrast() == null && !causes.isEmpty()) {
      caveats.add(Caveat.Kind.NO_GROUPS.with());
    }
    ContrastText words = new ContrastText(clues.contrast());
    List<String> named = found.columns();
    List<String> tied =
        Terms.names(
            clues.unnamed().stream()
                .filter(
                    column -> !named.contains(column.name()) && clues.ties().of(column).isPresent())
                .toList());
    if (!tied.isEmpty()) {
      caveats.add(Caveat.Kind.COLUMNS_FOLLOW_GROUPS.with(words.subject(), tied));
    }
    return caveats;
  }

  /** By their names, and then by their effect. */
  private static List<Assumed> assumed(Causes found) {
    List<Assumed> assumed = new ArrayList<>(found.clues().design().assumptions());
    for (Cause cause : found.all()) {
      for (Term column : found.clues().unnamed()) {
        if (cause.columns().contains(column.name())
            && EnumSet.of(Kind.CONFOUNDED, Kind.NESTED, Kind.SUBJECTS, Kind.COLUMN)
                .contains(cause.kind())) {
          assumed.add(
              new Assumed(
                  column.name(),
                  cause.kind() == Kind.SUBJECTS
                      ? Assumed.As.SUBJECT
                      : column instanceof Factor ? Assumed.As.BATCH : Assumed.As.COVARIATE));
        }
      }
    }
    return assumed.stream().distinct().toList();
  }
}
