package org.iidcheck.internal.verdict;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.iidcheck.internal.input.sheet.DesignCheck;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.DriftShape;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.LeftOut;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The part of the {@link Judge} that chooses what to do next. Advice on the model reads the model,
 * and an option is advised only if a run with it would be accepted.
 */
final class Adviser {
  /** Limits that leave something unchecked which the user asked to have checked. */
  private static final Set<Caveat.Kind> OPEN_DOUBTS =
      EnumSet.of(
          Caveat.Kind.TOO_FEW_PERMUTATIONS,
          Caveat.Kind.DRIFT_UNTESTED,
          Caveat.Kind.BATCH_UNTESTED,
          Caveat.Kind.BATCH_CONFOUNDED,
          Caveat.Kind.CONFOUNDING_UNTESTED);

  private final StudyModel model;
  private final Design design;
  private final Set<Advice> advice = new LinkedHashSet<>();

  Adviser(StudyModel model) {
    this.model = model;
    this.design = model.design();
  }

  List<Advice> advise(
      Call call, List<Finding> findings, List<Caveat> caveats, @Nullable Recommendation list) {
    // What else is found among cells is mostly their donors and types.
    List<Finding.Cells> cells = Finding.only(Finding.Cells.class, findings);
    if (!cells.isEmpty()) {
      cells.forEach(this::remedy);
      return List.copyOf(advice);
    }
    findings.forEach(this::remedy);
    if (list != null && list.use() == Recommendation.Use.ROBUST) {
      add(Advice.Kind.USE_ROBUST_LIST);
    }
    List<Caveat> suggestions = caveats.stream().filter(c -> c.kind().isSuggestion()).toList();
    suggestions.forEach(caveat -> suggest(other(caveat.column())));
    if (call == Call.TOO_FEW_SAMPLES) {
      add(Advice.Kind.CHECK_RECORDS);
      add(Advice.Kind.INSPECT_PICTURES);
    }
    if (call == Call.NO_EVIDENCE && suggestions.isEmpty()) {
      boolean open = caveats.stream().anyMatch(caveat -> OPEN_DOUBTS.contains(caveat.kind()));
      add(open ? Advice.Kind.PROCEED_WITH_CARE : Advice.Kind.PROCEED);
    }
    if (call == Call.NO_EVIDENCE && (design.orderColumn() == null || design.batches().isEmpty())) {
      add(Advice.Kind.GIVE_MORE_RECORDS);
    }
    return List.copyOf(advice);
  }

  private void remedy(Finding finding) {
    if (finding instanceof Finding.Undeclared undeclared) {
      declare((Factor) other(undeclared.column()));
      return;
    }
    switch (finding.kind()) {
      case CONFOUNDED -> add(Advice.Kind.CONFIRM_IN_NEW_SAMPLES);
      case SINGLE_CELLS -> add(Advice.Kind.SUM_CELLS);
      case IDENTICAL -> add(Advice.Kind.DROP_IDENTICAL);
      case NEAR_DUPLICATE -> add(Advice.Kind.TRACE_COPIES);
      case TECHNICAL_REPLICATES -> add(Advice.Kind.MERGE_TECHNICAL);
      case MISLABELLED -> add(Advice.Kind.CHECK_LABELS);
      case MIXTURE -> add(Advice.Kind.CHECK_MIXTURES);
      case OUTLIER -> {
        add(Advice.Kind.CHECK_OUTLIERS);
        followModel();
      }
      case OVERCORRECTED -> {
        advice.add(new Advice(Advice.Kind.GIVE_UNCORRECTED, finding.columns(), "batch"));
        followModel();
      }
      case HIDDEN_BATCH -> {
        followModel();
        if (!((Finding.Hidden) finding).offered()) {
          add(Advice.Kind.EXPLAIN_SUBGROUP);
        } else if (finding.column() == null) {
          add(Advice.Kind.EXPLAIN_SPLIT);
        }
      }
      case SIMILAR_PAIR -> add(Advice.Kind.INSPECT_PAIRS);
      case BATCH, NESTED -> followModel();
      case DRIFT -> {
        followModel();
        if (finding instanceof Finding.Curve curve && curve.has(DriftShape.NONE)) {
          add(Advice.Kind.INSPECT_RUN);
        }
      }
      case BLOCK, NEIGHBOURS -> {
        if (finding.action() == Action.INSPECT) {
          add(Advice.Kind.CHECK_OUTLIERS);
        }
        followModel();
        add(Advice.Kind.FIND_CAUSE);
      }
    }
  }

  private void followModel() {
    if (!model.addedUnits().isEmpty()
        || !model.leftOut(LeftOut.Reason.WITHIN_REPLICATES).isEmpty()) {
      add(Advice.Kind.COUNT_AS_REPLICATES, model.unitColumns());
    }
    add(Advice.Kind.MODEL_TERMS, Terms.names(model.added()));
    add(Advice.Kind.GIVE_TRUE_ORDER, model.leftOut(LeftOut.Reason.SORTED_COLUMNS));
    add(Advice.Kind.FILL_IN, model.leftOut(LeftOut.Reason.UNKNOWN_LEVELS));
    add(Advice.Kind.ADD_REPLICATES, model.leftOut(LeftOut.Reason.TOO_FEW_REPLICATES));
  }

  /** As --batch, a column that is nested in the groups becomes the replicate too. */
  private void declare(Factor column) {
    boolean fits =
        design.subject() == null
            && column.members(Factor.UNLABELLED).length == 0
            && accepted(design.with(List.of(), column));
    advice.add(
        new Advice(
            Advice.Kind.DECLARE_SUBJECTS, List.of(column.name()), fits ? "subject" : "batch"));
  }

  /** Any labels can be given as --batch. Of numbers, the screen keeps only the ranks. */
  private void suggest(Term column) {
    String option =
        column instanceof Factor
            ? "batch"
            : accepted(design.with(List.of(column), design.subject())) ? "covariate" : "";
    advice.add(new Advice(Advice.Kind.CHECK_COLUMNS, List.of(column.name()), option));
  }

  private boolean accepted(Design changed) {
    return DesignCheck.accepts(changed) && StudyModel.of(changed, model.contrast()).testable();
  }

  private Term other(String name) {
    List<Term> others = Terms.all(design.others());
    return others.get(Terms.names(others).indexOf(name));
  }

  private void add(Advice.Kind kind) {
    advice.add(new Advice(kind, List.of(), ""));
  }

  private void add(Advice.Kind kind, List<String> about) {
    if (!about.isEmpty()) {
      advice.add(new Advice(kind, about, ""));
    }
  }
}
