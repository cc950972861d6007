package org.iidcheck.internal.causes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.text.FindingText;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.LeftOut;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;

/** Some causes of one study, and the loop that finds them all. */
public record Causes(Clues clues, List<Cause> all) {

  /** Subjects change what every test compares, so once they are found all is measured again. */
  public static Causes find(Clues clues) {
    Causes first = inTurns(clues);
    Causes subjects = first.of(Kind.SUBJECTS);
    Clues again =
        subjects.all.isEmpty() || clues.design().subject() != null || first.has(Kind.SINGLE_CELLS)
            ? null
            : clues.again().declaring((Factor) subjects.terms().get(0), clues);
    if (again == null) {
      return first;
    }
    Causes second = inTurns(again);
    List<Cause> heirs = new ArrayList<>(subjects.all);
    handOn(first.without(subjects).all, second.all, heirs);
    return second.and(heirs);
  }

  /**
   * The detectors take turns. What one proposes is accepted and allowed for, and the rest are asked
   * again. A cause that is then gone hands its severity on.
   */
  private static Causes inTurns(Clues clues) {
    Causes accepted = new Causes(clues, List.of());
    Map<Kind.Detector, List<Cause>> open = new EnumMap<>(Kind.Detector.class);
    for (Kind.Detector detector : Kind.Detector.values()) {
      open.put(detector, detector.propose(accepted));
    }
    while (!open.isEmpty()) {
      Turn turn = accepted.next(open);
      open.remove(turn.detector);
      Causes more = accepted.and(turn.causes);
      List<Cause> found = new ArrayList<>(turn.causes);
      for (Map.Entry<Kind.Detector, List<Cause>> other : open.entrySet()) {
        if (!found.isEmpty()) {
          List<Cause> before = other.setValue(other.getKey().propose(more));
          handOn(before, other.getValue(), found);
        }
      }
      accepted = accepted.and(found);
    }
    return accepted;
  }

  private record Turn(Kind.Detector detector, List<Cause> causes) {}

  /**
   * The first detector's, unless a later one explains some of its causes by others that those do
   * not explain in their turn. So three wrong labels go before the split that they make, and a
   * batch before the labels that it makes look wrong.
   */
  private Turn next(Map<Kind.Detector, List<Cause>> open) {
    Map.Entry<Kind.Detector, List<Cause>> first = open.entrySet().iterator().next();
    Turn turn = new Turn(first.getKey(), first.getValue());
    for (Kind.Detector later : open.keySet()) {
      if (later.compareTo(turn.detector) > 0
          && !turn.causes.isEmpty()
          && !turn.detector.recorded()) {
        List<Cause> wider = later.propose(and(turn.causes));
        List<Cause> standing = wider.isEmpty() ? turn.causes : turn.detector.propose(and(wider));
        if (!gone(turn.causes, standing).isEmpty()) {
          turn = new Turn(later, later.propose(and(standing)));
        }
      }
    }
    return turn;
  }

  /** Those that are no longer proposed, or not with all of their samples; the clearest first. */
  private static List<Cause> gone(List<Cause> before, List<Cause> after) {
    return before.stream()
        .filter(cause -> !stands(cause, after))
        .sorted(Comparator.comparingDouble(Cause::p))
        .toList();
  }

  private static boolean stands(Cause cause, List<Cause> after) {
    List<Cause> alike = after.stream().filter(one -> one.kind() == cause.kind()).toList();
    BitSet named = new BitSet();
    alike.forEach(one -> Arrays.stream(one.samples()).forEach(named::set));
    return !alike.isEmpty() && Arrays.stream(cause.samples()).allMatch(named::get);
  }

  /** Those that are gone. A pattern along the run that only changed its shape is not. */
  private static void handOn(List<Cause> before, List<Cause> after, List<Cause> heirs) {
    boolean remains = after.stream().anyMatch(cause -> cause.kind().detector == Kind.Detector.RUN);
    gone(before, after).stream()
        .filter(cause -> !remains || cause.kind().detector != Kind.Detector.RUN)
        .forEach(explained -> handOn(explained, heirs));
  }

  /** To the one of some causes that names most of its samples, or else to the first. */
  static void handOn(Cause explained, List<Cause> causes) {
    ToLongFunction<Cause> shared =
        one -> Arrays.stream(explained.samples()).filter(one::names).count();
    Cause heir = Collections.max(causes, Comparator.comparingLong(shared));
    causes.set(causes.indexOf(heir), heir.standingFor(explained));
  }

  /** These and some more, in the order of their kinds. */
  Causes and(List<Cause> more) {
    Stream<Cause> both = Stream.concat(all.stream(), more.stream());
    return new Causes(clues, both.sorted(Comparator.comparing(Cause::kind)).toList());
  }

  Causes where(Predicate<Cause> test) {
    return new Causes(clues, all.stream().filter(test).toList());
  }

  Causes without(Causes some) {
    return where(cause -> !some.all.contains(cause));
  }

  public Causes of(Kind kind) {
    return where(cause -> cause.kind() == kind);
  }

  Causes of(Kind.Detector first, Kind.Detector... others) {
    return where(cause -> EnumSet.of(first, others).contains(cause.kind().detector));
  }

  Causes in(Kind.Role first, Kind.Role... others) {
    return where(cause -> EnumSet.of(first, others).contains(cause.role()));
  }

  public boolean has(Kind kind) {
    return all.stream().anyMatch(cause -> cause.kind() == kind);
  }

  List<Term> terms() {
    return all.stream().flatMap(cause -> Terms.all(cause.terms()).stream()).toList();
  }

  /**
   * Those that were found as sets of samples that stand apart, whether a column names them or not.
   */
  Causes sets() {
    List<String> matched =
        clues.splits().stream().flatMap(split -> Stream.ofNullable(split.column())).toList();
    return where(
        cause ->
            cause.kind().detector == Kind.Detector.SPLITS
                || (cause.kind() == Kind.COLUMN && matched.containsAll(cause.columns())));
  }

  public List<String> columns() {
    return all.stream().flatMap(cause -> cause.columns().stream()).toList();
  }

  /** Ascending. */
  int[] aside() {
    return Indices.union(all.stream().map(Cause::aside));
  }

  Design design() {
    return clues.design();
  }

  FindingText text() {
    return new FindingText(design());
  }

  /** The user's model, with all that it can take of these causes. */
  public StudyModel model() {
    return new CauseModel(this).model();
  }

  /** Every pattern among them, as terms. */
  public List<Term> patterns() {
    return new CauseModel(this).patterns();
  }

  /** The patterns that nothing in the model allows for. */
  public List<Term> unmodelled(StudyModel model) {
    List<String> refused =
        model.leftOut(
            LeftOut.Reason.SORTED_COLUMNS,
            LeftOut.Reason.UNKNOWN_LEVELS,
            LeftOut.Reason.TOO_FEW_REPLICATES);
    return Lists.join(
        patterns().stream().filter(term -> refused.contains(term.term())).toList(),
        in(Kind.Role.REMAINDER).terms());
  }

  /**
   * Without a recorded order, a pattern along the run costs genes only on strong evidence. A steady
   * drift spoils a list most, so its own tests count without those of the other patterns.
   */
  boolean weak(Cause cause) {
    PermutationTests tests = clues.tests();
    return cause.role() == Kind.Role.ALONG_RUN
        && design().orderColumn() == null
        && cause.p() > Math.max(Thresholds.CLEAR, tests.resolution())
        && tests.scopes().stream()
            .noneMatch(scope -> scope.unadjustedOfDrift() <= Thresholds.CLEAR_DRIFT);
  }

  /** Whether any of them changes the model, or could have. */
  public boolean shapeModel() {
    return all.stream().anyMatch(cause -> cause.role() != Kind.Role.NONE);
  }

  public List<Term> subgroups() {
    return in(Kind.Role.SUBGROUP).terms();
  }
}
