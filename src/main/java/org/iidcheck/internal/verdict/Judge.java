package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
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
    List<Cause> all =
        found.all().stream().map(cause -> labelsHold ? cause.clearingLabels() : cause).toList();
    Causes causes = new Causes(clues, all);
    Coverage coverage = new Coverage(causes, permutations);
    Call clean = coverage.nothingTestable() ? Call.TOO_FEW_SAMPLES : Call.NO_EVIDENCE;
    Call call = all.stream().map(Cause::call).min(Comparator.naturalOrder()).orElse(clean);
    // Where the model needs a term anyway, pairs that are merely alike are most likely its doing.
    List<Cause> weighty = all.stream().filter(cause -> cause.kind() != Kind.SIMILAR_PAIR).toList();
    Stream<Action> actions = (weighty.isEmpty() ? all : weighty).stream().map(Cause::action);
    List<Caveat> caveats = caveats(causes, model, call, coverage);
    Recommendation list = Recommendation.of(repair, model, causes);
    return repair.with(
        new Decision(
            call,
            actions.min(Comparator.naturalOrder()).orElse(Action.PROCEED),
            all,
            SampleCauses.pairs(causes),
            caveats,
            coverage.all(),
            new Adviser(clues.spectra().origin(), model).advise(call, all, caveats, list),
            found.has(Kind.CONFOUNDED) ? null : Recheck.of(clues, repair.recheck(), call, weighty),
            list,
            assumed(causes)));
  }

  private static List<Caveat> caveats(
      Causes found, StudyModel model, Call call, Coverage coverage) {
    Clues clues = found.clues();
    List<Cause> causes = found.all();
    List<Caveat> caveats = new ArrayList<>();
    List<Assumed> assumed = assumed(found);
    if (!assumed.isEmpty()) {
      List<String> parts =
          assumed.stream()
              .map(one -> Words.quote(one.column()) + " " + one.role().words())
              .toList();
      List<String> columns = assumed.stream().map(Assumed::column).distinct().toList();
      caveats.add(Caveat.Kind.ASSUMED.with(Words.list(parts), Words.option("ignore", columns)));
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
    if (!causes.isEmpty() && causes.stream().allMatch(one -> one.kind() == Kind.SIMILAR_PAIR)) {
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
    List<Term> tied = new ArrayList<>(clues.unnamed());
    tied.removeIf(one -> found.columns().contains(one.name()) || clues.ties().of(one).isEmpty());
    if (!tied.isEmpty()) {
      String compared = new ContrastText(clues.contrast()).subject();
      caveats.add(Caveat.Kind.COLUMNS_FOLLOW_GROUPS.with(compared, Terms.names(tied)));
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
          Assumed.As term = column instanceof Factor ? Assumed.As.BATCH : Assumed.As.COVARIATE;
          assumed.add(
              new Assumed(
                  column.name(), cause.kind() == Kind.SUBJECTS ? Assumed.As.SUBJECT : term));
        }
      }
    }
    return assumed.stream().distinct().toList();
  }
}
