package org.iidcheck.internal.causes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.Link;
import org.iidcheck.internal.stats.samples.ClosePair;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Assumed;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.LeftOut;
import org.iidcheck.internal.study.Replication;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Ties;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;

/** Offers each cause to the user's model, by its {@link Kind.Role}. */
record CauseModel(Causes causes) {
  static final String BLOCK = "block";

  /** Relatives count once if that makes this share of the replicates fewer. */
  private static final double MOST_SURPLUS = 0.25;

  StudyModel model() {
    Design design = causes.design();
    StudyModel model = StudyModel.of(design, causes.clues().contrast());
    if (causes.has(Kind.CONFOUNDED)) {
      List<String> tied = causes.where(cause -> !Double.isNaN(cause.inflation())).columns();
      for (String name : new LinkedHashSet<>(Lists.join(tied, names(patterns())))) {
        model = model.refusing(name, LeftOut.Reason.CONFOUNDED);
      }
      return model;
    }
    List<String> nested = causes.in(Kind.Role.REPLICATE).columns();
    Stream<Factor> units = causes.in(Kind.Role.REPLICATE).all().stream().map(this::unit);
    for (Factor batch : units.sorted(Comparator.comparingLong(Factor::levelsPresent)).toList()) {
      model =
          model.shared(batch) || batch.equals(design.subject())
              ? model.countingOnce(batch)
              : model.refusing(batch.name(), LeftOut.Reason.WITHIN_REPLICATES);
    }
    model = withCopiesOnce(model);
    List<Term> alongRun = alongRun();
    for (Term term : Lists.join(causes.in(Kind.Role.TERM).terms(), hiddenByPairing(alongRun))) {
      model = nested.contains(term.name()) ? model : model.offered(term);
    }
    // The matrix's order is evidence, not a record, and most files are sorted by group.
    Ties order = causes.clues().ties();
    boolean sorted = !alongRun.isEmpty() && order.inOrderOfGroups();
    // A slope through the steps of a sorted file carries them into the groups' difference.
    boolean stepped = design.orderColumn() == null && order.inRunsOfGroups();
    for (String name : names(alongRun)) {
      List<Term> columns = alongRun.stream().filter(term -> term.term().equals(name)).toList();
      model =
          sorted || (stepped && columns.get(0) instanceof Covariate)
              ? model.refusing(name, LeftOut.Reason.SORTED_COLUMNS)
              : model.offered(name, columns);
    }
    for (String name : names(causes.where(causes::weak).terms())) {
      if (!Terms.names(alongRun).contains(name)) {
        model = model.refusing(name, LeftOut.Reason.WEAK_ORDER);
      }
    }
    return withRecords(model);
  }

  /** One name for all the columns of a curve. */
  private static List<String> names(List<Term> terms) {
    return terms.stream().map(Term::term).distinct().toList();
  }

  private Factor unit(Cause cause) {
    return cause.kind() == Kind.SUBJECTS
        ? (Factor) Terms.all(cause.terms()).get(0)
        : causes.design().column(cause.columns().get(0));
  }

  /**
   * A recorded batch is a term wherever there is room. In a small study its test has little power,
   * and to choose by it would spoil the list.
   */
  private StudyModel withRecords(StudyModel found) {
    Design design = causes.design();
    StudyModel model = found;
    Predicate<Cause> settles = one -> one.role() != Kind.Role.NONE || one.kind() == Kind.UNSURE_TIE;
    List<String> settled = causes.where(settles).columns();
    Predicate<Term> assumed = column -> design.assumes(column.name(), Assumed.As.COVARIATE);
    List<Term> covariates = causes.clues().unnamed().stream().filter(assumed).toList();
    for (Term term : Lists.join(design.batches(), covariates)) {
      if (!settled.contains(term.name())) {
        StudyModel more = model.offered(term);
        if (more.added().contains(term)
            && more.samples().length >= Thresholds.MOST * design.size()) {
          model = more;
        } else if (!more.leftOut(
                LeftOut.Reason.FOLLOWS_FROM_OTHERS, LeftOut.Reason.WITHIN_REPLICATES)
            .contains(term.name())) {
          model = model.refusing(term.name(), LeftOut.Reason.NO_ROOM);
        }
      }
    }
    return model;
  }

  /**
   * Copies make one replicate, with all that shares a subject with either. So do relatives, if they
   * are many.
   */
  private StudyModel withCopiesOnce(StudyModel model) {
    if (causes.of(Kind.Detector.COPIES, Kind.Detector.RELATIVES).all().isEmpty()) {
      return model;
    }
    Design design = causes.design();
    int n = design.size();
    Replication way = model.replications().get(0);
    Factor by = way.by();
    List<ClosePair> apart = new ArrayList<>(SampleCauses.pairs(causes));
    apart.removeIf(pair -> by != null && by.same(pair.a(), pair.b()));
    long surplus = 0;
    for (int[] set : Link.clusters(apart, n)) {
      long replicates = by == null ? set.length : by.on(set).levelsPresent();
      surplus += replicates - design.groupTerm().on(set).levelsPresent();
    }
    if (surplus < MOST_SURPLUS * way.units().length) {
      apart = apart.stream().filter(pair -> pair.kind() != ClosePair.Kind.RELATED).toList();
    }
    List<int[]> sets = Link.clusters(apart, n);
    if (sets.isEmpty()) {
      return model;
    }
    int[] first =
        Units.joined(
            n, by == null ? sets : Lists.join(sets, Units.shared(by.unknownApart().codes())));
    return model.countingOnce(Factor.of(design.unused("original"), design.names(first)));
  }

  /**
   * In a paired study the tests see nothing that differs only between subjects. A question that
   * compares subjects, as the slope on their age does, takes the run order untested.
   */
  private List<Term> hiddenByPairing(List<Term> alongRun) {
    Design design = causes.design();
    Factor subject = design.subject();
    boolean hidden =
        subject != null
            && design.replication().paired()
            && StudyModel.of(design, causes.clues().contrast()).comparesWhole(subject);
    return hidden && design.orderColumn() != null && Terms.only(Covariate.class, alongRun).isEmpty()
        ? List.of(RunCauses.line(design))
        : List.of();
  }

  List<Term> patterns() {
    return Lists.join(causes.in(Kind.Role.TERM).terms(), alongRun());
  }

  /** Each line or curve once, and then the blocks, which are numbered if they are several. */
  private List<Term> alongRun() {
    List<Term> terms = causes.in(Kind.Role.ALONG_RUN).where(cause -> !causes.weak(cause)).terms();
    List<Factor> blocks = Terms.only(Factor.class, terms);
    Map<String, Term> named = new LinkedHashMap<>();
    Terms.only(Covariate.class, terms).forEach(term -> named.putIfAbsent(term.name(), term));
    for (Factor block : blocks) {
      String number = blocks.size() > 1 ? "_" + (blocks.indexOf(block) + 1) : "";
      String name = causes.design().unused(BLOCK + number);
      named.put(name, new Factor(name, block.levels(), block.codes()));
    }
    return List.copyOf(named.values());
  }
}
