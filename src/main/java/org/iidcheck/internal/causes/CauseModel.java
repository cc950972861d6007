package org.iidcheck.internal.causes;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.LeftOut;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Ties;
import org.iidcheck.internal.util.Lists;

/** Offers each cause to the user's model, by its {@link Kind.Role}. */
record CauseModel(Causes causes) {
  static final String BLOCK = "block";

  StudyModel model() {
    Design design = causes.design();
    StudyModel model = StudyModel.of(design, causes.clues().contrast());
    if (causes.has(Kind.CONFOUNDED)) {
      Set<String> names =
          new LinkedHashSet<>(causes.where(cause -> !Double.isNaN(cause.inflation())).columns());
      patterns().forEach(term -> names.add(term.term()));
      for (String name : names) {
        model = model.refusing(name, LeftOut.Reason.CONFOUNDED);
      }
      return model;
    }
    List<String> nested = causes.in(Kind.Role.REPLICATE).columns();
    for (Factor batch :
        nested.stream()
            .map(design::column)
            .sorted(Comparator.comparingLong(Factor::levelsPresent))
            .toList()) {
      model =
          model.shared(batch)
              ? model.countingOnce(batch)
              : model.refusing(batch.name(), LeftOut.Reason.WITHIN_REPLICATES);
    }
    List<Term> alongRun = alongRun();
    for (Term term : Lists.join(causes.in(Kind.Role.TERM).terms(), hiddenByPairing(alongRun))) {
      model = nested.contains(term.name()) ? model : model.offered(term);
    }
    // The matrix's order is evidence, not a record, and most files are sorted by group.
    Ties order = causes.clues().ties();
    boolean sorted = !alongRun.isEmpty() && order.inOrderOfGroups();
    // A slope through the steps of a sorted file carries them into the groups' difference.
    boolean stepped = design.orderColumn() == null && order.inRunsOfGroups();
    for (String name : alongRun.stream().map(Term::term).distinct().toList()) {
      List<Term> columns = alongRun.stream().filter(term -> term.term().equals(name)).toList();
      model =
          sorted || (stepped && columns.get(0) instanceof Covariate)
              ? model.refusing(name, LeftOut.Reason.SORTED_COLUMNS)
              : model.offered(name, columns);
    }
    return model;
  }

  /**
   * In a paired study the tests see nothing that differs only between subjects. A question that
   * compares subjects, as the slope on their age does, takes those records untested.
   */
  private List<Term> hiddenByPairing(List<Term> alongRun) {
    Design design = causes.design();
    Factor subject = design.subject();
    if (subject == null
        || !design.replication().paired()
        || !StudyModel.of(design, causes.clues().contrast()).comparesWhole(subject)) {
      return List.of();
    }
    int[][] subjects = subject.split(design.runOrder());
    boolean order = design.orderColumn() != null && Terms.only(Covariate.class, alongRun).isEmpty();
    return Lists.join(
        design.batches().stream().filter(batch -> batch.constantWithin(subjects)).toList(),
        order ? List.of(RunCauses.line(design)) : List.of());
  }

  List<Term> patterns() {
    return Lists.join(causes.in(Kind.Role.TERM).terms(), alongRun());
  }

  /** Each line or curve once, and then the blocks, which are numbered if they are several. */
  private List<Term> alongRun() {
    List<Term> terms = causes.in(Kind.Role.ALONG_RUN).terms();
    List<Factor> blocks = Terms.only(Factor.class, terms);
    Map<String, Term> named = new LinkedHashMap<>();
    Terms.only(Covariate.class, terms).forEach(term -> named.putIfAbsent(term.name(), term));
    for (Factor block : blocks) {
      String name =
          causes
              .design()
              .unused(BLOCK + (blocks.size() > 1 ? "_" + (blocks.indexOf(block) + 1) : ""));
      named.put(name, new Factor(name, block.levels(), block.codes()));
    }
    return List.copyOf(named.values());
  }
}
