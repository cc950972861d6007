package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.causes.Cause;
import org.iidcheck.internal.causes.Causes;
import org.iidcheck.internal.causes.Clues;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.causes.SampleCauses;
import org.iidcheck.internal.causes.text.ContrastText;
import org.iidcheck.internal.causes.text.FindingText;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.samples.ClosePair;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Words;

/** Turns the causes into the call, the action, the caveats, the advice and the list to use. */
public final class Judge {
  /** Names of columns that are more likely to record the lab's work than the biology. */
  private static final Pattern TECHNICAL =
      Pattern.compile(
          "(?i)batch|lane|plate|flow.?cell|(?<![a-z])(date|run|chip|slide|site|cent(er|re)|operator|kit|lot|instrument|platform)(?![a-z])");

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
    List<Caveat> caveats = caveats(found, call, weighty.isEmpty(), coverage);
    List<ClosePair> pairs = SampleCauses.pairs(found);
    Adviser adviser = new Adviser(clues.spectra().origin(), model);
    Recommendation list = Recommendation.of(repair, model, causes, pairs, adviser);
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
            list));
  }

  private static List<Caveat> caveats(
      Causes found, Call call, boolean pairsAlone, Coverage coverage) {
    Clues clues = found.clues();
    List<Cause> causes = found.all();
    List<Caveat> caveats = new ArrayList<>();
    if (call == Call.NO_EVIDENCE && !coverage.tooFewPermutations()) {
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
    if (clues.design().orderColumn() == null && !coverage.nothingTestable()) {
      boolean alongRun = causes.stream().anyMatch(cause -> cause.kind().alongRun());
      caveats.add((alongRun ? Caveat.Kind.ORDER_MAY_BE_BIOLOGY : Caveat.Kind.ORDER_UNKNOWN).with());
    }
    if (clues.design().groups() == null && clues.contrast() == null && !causes.isEmpty()) {
      caveats.add(Caveat.Kind.NO_GROUPS.with());
    }
    ContrastText words = new ContrastText(clues.contrast());
    Terms.all(clues.design().others()).stream()
        .filter(
            column ->
                TECHNICAL.matcher(column.name()).find() && clues.ties().of(column).isPresent())
        .limit(FindingText.LISTED)
        .map(Term::name)
        .map(
            name ->
                Caveat.Kind.COLUMN_FOLLOWS_GROUPS.about(
                    name, name, words.subject(), words.subject("are", "is")))
        .forEach(caveats::add);
    clues
        .explaining()
        .filter(
            column -> causes.stream().noneMatch(cause -> column.column().equals(cause.column())))
        .limit(FindingText.LISTED)
        .map(one -> Caveat.Kind.COLUMN_EXPLAINS.about(one.column(), FindingText.explains(one)))
        .forEach(caveats::add);
    return caveats;
  }
}
