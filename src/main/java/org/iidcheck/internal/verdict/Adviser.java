package org.iidcheck.internal.verdict;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.causes.Cause;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.causes.text.ContrastText;
import org.iidcheck.internal.causes.text.DriftText;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.LeftOut;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.util.Words;

/** Says what to do next. */
final class Adviser {
  /** Limits that leave something unchecked which the user asked to have checked. */
  private static final Set<Caveat.Kind> OPEN_DOUBTS =
      EnumSet.of(
          Caveat.Kind.TOO_FEW_PERMUTATIONS,
          Caveat.Kind.DRIFT_UNTESTED,
          Caveat.Kind.BATCH_UNTESTED,
          Caveat.Kind.BATCH_CONFOUNDED,
          Caveat.Kind.CONFOUNDING_UNTESTED);

  private final Origin origin;
  private final StudyModel model;
  private final Design design;
  private final ContrastText words;
  private final Set<Advice> advice = new LinkedHashSet<>();

  Adviser(Origin origin, StudyModel model) {
    this.origin = origin;
    this.model = model;
    this.design = model.design();
    this.words = new ContrastText(model.contrast());
  }

  List<Advice> advise(Call call, List<Cause> causes, List<Caveat> caveats, Recommendation list) {
    for (Cause cause : causes) {
      // What else is found among cells is mostly their donors and types.
      if (cause.kind() == Kind.SINGLE_CELLS) {
        return forKind(cause.kind(), cause).stream().toList();
      }
      cause
          .kinds()
          .filter(kind -> kind.action() == Action.INSPECT)
          .forEach(kind -> forKind(kind, cause).ifPresent(advice::add));
      if (cause.role() != Kind.Role.NONE) {
        followModel();
      }
      forKind(cause.kind(), cause).ifPresent(advice::add);
    }
    followModel();
    if (list.use() == Recommendation.Use.ROBUST) {
      add(
          "Use our gene list, and not your own test.",
          "The model does not hold all that was found. This robust list estimates the rest from the"
              + " genes.");
    }
    if (call == Call.TOO_FEW_SAMPLES) {
      add("Check the lab records.", "Were the groups processed together, and in mixed order?");
      add(
          "Look at the pictures below.",
          "A near copy or an odd sample can show there without any test.");
    } else if (call == Call.NO_EVIDENCE) {
      if (caveats.stream().anyMatch(caveat -> OPEN_DOUBTS.contains(caveat.kind()))) {
        add(
            "Go on with care.",
            "Nothing was found, but not all that you asked about could be tested.");
      } else if (model.added().isEmpty()) {
        add("Go on with your analysis.", "Nothing here calls for a change to the model.");
      }
      if (design.orderColumn() == null || design.batches().isEmpty()) {
        add(
            "Check again with more records, if you have them.",
            "Run dates (--order) and batches (--batch) let the tests see much weaker effects.");
      }
    }
    return List.copyOf(advice);
  }

  /** Empty where the model's terms are all that it takes. */
  private Optional<Advice> forKind(Kind kind, Cause cause) {
    String named = Words.quote(cause.columns());
    return switch (kind) {
      case BATCH, NESTED, DRIFT, CURVE -> Optional.empty();
      case COLUMN ->
          of(
              "Ask whether " + named + " is an effect of what you compare.",
              "If so, it belongs in no model: give "
                  + Words.option("ignore", cause.columns())
                  + ".");
      case COLUMN_LEFT, UNSURE_TIE ->
          of(
              "Ask whether " + named + " reflects how the samples were handled.",
              "If so, give a column that records it as --batch or --covariate.");
      case LEANING ->
          of(
              "Find out what the subgroup's samples share.",
              "It may be a subtype, a batch, or one slip in the sheet.");
      case CONFOUNDED ->
          of(
              "Confirm your main results in new samples.",
              words.ofSlopes()
                  ? "Run them in random order this time. No model can separate a covariate from a"
                      + " batch or a date that it coincides with."
                  : "Run the groups together this time, in mixed order. No model can separate a"
                      + " group from a batch or a date that it coincides with.");
      case SINGLE_CELLS ->
          of(
              "Check again with " + Objects.requireNonNull(origin.unsummed()).options() + ".",
              "That tests each sample's summed counts. If the columns are no cells but samples of"
                  + " their own, give their names as --subject.");
      case IDENTICAL ->
          of(
              "Keep one of each set of identical samples.",
              "Then find out how the copy arose, and run this check again.");
      case NEAR_DUPLICATE ->
          of(
              "Trace the near copies in your records.",
              "Merge technical replicates or keep one; never split them between training and test"
                  + " sets.");
      case TECHNICAL ->
          of(
              "Find out whether these are one library, or one RNA.",
              "If so, name each library in a column of the sheet, and give that as --aggregate to"
                  + " add up their counts. Otherwise p-values say only that these particular"
                  + " samples differ.");
      case MISLABELLED ->
          of(
              "Check the doubtful labels against your records.",
              "Correct one only if something else confirms the mix-up, such as genotypes; otherwise"
                  + " leave the sample out.");
      case MIXTURE ->
          of(
              "Find out how the mixtures arose.",
              "Look at their neighbours on the plate, their barcodes and the dissection. A mixture"
                  + " makes differences look smaller, so consider leaving it out.");
      case OUTLIER, FAULTY_STRETCH ->
          of(
              "Look at the outliers' quality.",
              "Check their depth, RNA quality and handling. Leave one out only for a reason that"
                  + " you would report.");
      case SUBJECTS ->
          of(
              "Check that " + named + " names subjects.",
              "If its levels are conditions that you chose, add it to --group instead.");
      case OVERCORRECTED ->
          of(
              "Check again with the uncorrected matrix, and "
                  + Words.option("batch", cause.columns())
                  + ".",
              "Keep the corrected one for pictures. To test genes, put the batch in the model.");
      case HIDDEN_BATCH ->
          of(
              "Find out what the samples of each hidden batch share.",
              "samples.tsv has them, as hidden_batch. Look for a date, plate or kit, and for sex,"
                  + " tissue or wrong labels. If it is part of what you compare, leave it out of"
                  + " your model.");
      case SUBGROUP ->
          of(
              "Find out what the subgroup's samples share.",
              "If it is a batch, give it as --batch. If it is a subtype, it is part of what you"
                  + " compare, or a group of its own.");
      case SHAPELESS ->
          of(
              "Look at the signal along the run.",
              "No smooth curve describes its drift. If it has a step, such as a cleaning or a new"
                  + " column, give that as --batch.");
      case BLOCK, NEIGHBOURS ->
          of(
              "Find out what these neighbours share.",
              "Look for a date, plate, kit or operator, and give it as --batch.");
      case SIMILAR_PAIR ->
          of(
              "Look at the pairs in pairs.tsv.",
              "If they share a donor, a subtype or a day, add that to your model.");
    };
  }

  private void followModel() {
    List<String> units = model.unitColumns();
    if (!units.isEmpty()
        && (!model.addedUnits().isEmpty()
            || !model.leftOut(LeftOut.Reason.WITHIN_REPLICATES).isEmpty())) {
      String where = words.ofSlopes() ? "at each value of the covariate." : "within each group.";
      String cross =
          units.size() > 1 ? " These cross, so a gene must pass by the means of each." : "";
      add(
          "Count each " + Words.quote(units) + " as one replicate.",
          "Average its samples " + where + cross);
    }
    if (!model.added().isEmpty()) {
      add(
          "Add " + DriftText.quoted(model.added()) + " to your model.",
          "covariates.tsv has the values. For permutations and cross-validation, samples.tsv has"
              + " cluster and fold.");
    }
    ifLeftOut(
        LeftOut.Reason.SORTED_COLUMNS,
        "Find out in which order the samples were run.",
        "Give it as --order, and any batch or replicate number as --batch. The matrix's columns"
            + " follow "
            + words.subject()
            + ", so their order cannot join the model.");
    ifLeftOut(
        LeftOut.Reason.WEAK_ORDER,
        "Check whether the matrix's columns are in run order.",
        "If you know that order, give it as --order. If the columns say nothing of it, give --order"
            + " none; the pattern along them is then no finding.");
    ifLeftOut(
        LeftOut.Reason.UNKNOWN_LEVELS,
        "Fill in '{}' in the sheet.",
        "Too many of its cells are blank to use it.");
    ifLeftOut(
        LeftOut.Reason.TOO_FEW_REPLICATES,
        "Add replicates.",
        "There are too few to allow for '{}' as well.");
  }

  /** The sentences may have a gap for the terms. */
  private void ifLeftOut(LeftOut.Reason reason, String action, String detail) {
    List<String> terms = model.leftOut(reason);
    if (!terms.isEmpty()) {
      add(Words.fill(action, terms), Words.fill(detail, terms));
    }
  }

  private static Optional<Advice> of(String action, String detail) {
    return Optional.of(new Advice(action, detail));
  }

  private void add(String action, String detail) {
    advice.add(new Advice(action, detail));
  }
}
