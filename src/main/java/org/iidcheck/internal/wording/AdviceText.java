package org.iidcheck.internal.wording;

import java.util.List;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Advice;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.verdict.Finding;

/** A piece of advice in words: what to do, and how or why. */
public record AdviceText(String action, String detail) {

  public static AdviceText of(Advice advice, Decision decision) {
    String about = Words.quote(advice.about());
    ContrastText words = new ContrastText(decision.model().contrast());
    // Without the repair's file there is no such table.
    boolean table = decision.list() != null;
    return switch (advice.kind()) {
      case SUM_CELLS ->
          new AdviceText(
              "Check again with "
                  + decision.findings(Finding.Cells.class).get(0).how().options()
                  + ".",
              "That tests each sample's summed counts. If the columns are no cells but samples of"
                  + " their own, give their names as --subject.");
      case DROP_IDENTICAL ->
          new AdviceText(
              "Keep one of each set of identical samples.",
              "Then find out how the copy arose, and run this check again.");
      case TRACE_COPIES ->
          new AdviceText(
              "Trace the near copies in your records.",
              "Merge technical replicates or keep one; never split them between training and test"
                  + " sets.");
      case MERGE_TECHNICAL ->
          new AdviceText(
              "Find out whether these are one library, or one RNA.",
              "If so, name each library in a column of the sheet, and give that as --aggregate to"
                  + " add up their counts. Otherwise p-values say only that these particular"
                  + " samples differ.");
      case CHECK_LABELS ->
          new AdviceText(
              "Check the doubtful labels against your records.",
              "Correct one only if something else confirms the mix-up, such as genotypes; otherwise"
                  + " leave the sample out.");
      case CHECK_OUTLIERS ->
          new AdviceText(
              "Look at the outliers' quality.",
              "Check their depth, RNA quality and handling. Leave one out only for a reason that"
                  + " you would report.");
      case CHECK_MIXTURES ->
          new AdviceText(
              "Find out how the mixtures arose.",
              "Look at their neighbours on the plate, their barcodes and the dissection. A mixture"
                  + " makes differences look smaller, so consider leaving it out.");
      case GIVE_UNCORRECTED ->
          new AdviceText(
              "Check again with the uncorrected matrix, and " + option(advice) + ".",
              "Keep the corrected one for pictures. To test genes, put the batch in the model.");
      case EXPLAIN_SPLIT ->
          new AdviceText(
              "Find out what the samples of each hidden batch share.",
              "samples.tsv has them, as hidden_batch. Look for a date, plate or kit, and for sex,"
                  + " tissue or wrong labels. If it is part of what you compare, leave it out of"
                  + " your model.");
      case EXPLAIN_SUBGROUP ->
          new AdviceText(
              "Find out what the subgroup's samples share.",
              "If it is a batch, give it as --batch. If it is a subtype, it is part of what you"
                  + " compare, or a group of its own.");
      case MODEL_TERMS ->
          new AdviceText(
              "Add " + DriftText.quoted(decision.model().added()) + " to your model.",
              (table ? "covariates.tsv has the values. " : "")
                  + "When you permute or cross-validate, keep together the samples that were run"
                  + " together.");
      case FIND_CAUSE ->
          new AdviceText(
              "Find out what these neighbours share.",
              "Look for a date, plate, kit or operator, and give it as --batch.");
      case INSPECT_RUN ->
          new AdviceText(
              "Look at the signal along the run.",
              "No smooth curve describes its drift. If it has a step, such as a cleaning or a new"
                  + " column, give that as --batch.");
      case GIVE_TRUE_ORDER ->
          new AdviceText(
              "Find out in which order the samples were run.",
              "Give it as --order, and any batch or replicate number as --batch. The matrix's"
                  + " columns follow "
                  + words.subject()
                  + ", so their order cannot join the model.");
      case INSPECT_PAIRS ->
          new AdviceText(
              "Look at the pairs in pairs.tsv.",
              "If they share a donor, a subtype or a day, add that to your model.");
      case CONFIRM_IN_NEW_SAMPLES ->
          new AdviceText(
              "Confirm your main results in new samples.",
              words.ofSlopes()
                  ? "Run them in random order this time. No model can separate a covariate from a"
                      + " batch or a date that it coincides with."
                  : "Run the groups together this time, in mixed order. No model can separate a"
                      + " group from a batch or a date that it coincides with.");
      case COUNT_AS_REPLICATES ->
          new AdviceText(
              "Count each " + about + " as one replicate.",
              (words.ofSlopes()
                      ? "Average its samples at each value of the covariate."
                      : "Average its samples within each group.")
                  + (advice.about().size() > 1
                      ? " These cross, so a gene must pass by the means of each."
                      : ""));
      case ADD_REPLICATES ->
          new AdviceText(
              "Add replicates.", "There are too few to allow for " + about + " as well.");
      case FILL_IN ->
          new AdviceText(
              "Fill in " + about + " in the sheet.", "Too many of its cells are blank to use it.");
      case DECLARE_SUBJECTS ->
          new AdviceText(
              "Check again with " + option(advice) + ".",
              "If its levels are conditions that you chose, add it to --group instead.");
      case CHECK_COLUMNS ->
          advice.option().isEmpty()
              ? new AdviceText(
                  "Find out what " + about + " records.",
                  "The model cannot hold it beside the groups.")
              : new AdviceText(
                  "Check again with " + option(advice) + ".",
                  advice.option().equals("batch")
                      ? "If it has an effect, it then joins the model."
                      : "That needs a number for every sample. If it holds dates, give it as"
                          + " --order instead.");
      case PROCEED_WITH_CARE ->
          new AdviceText(
              "Go on with care.",
              "Nothing was found, but not all that you asked about could be tested.");
      case USE_ROBUST_LIST ->
          new AdviceText(
              "Use the robust gene list.",
              "The model does not hold all that was found. The robust list estimates the rest from"
                  + " the genes.");
      case PROCEED ->
          new AdviceText(
              "Go on with your analysis.", "Nothing here calls for a change to the model.");
      case CHECK_RECORDS ->
          new AdviceText(
              "Check the lab records.", "Were the groups processed together, and in mixed order?");
      case INSPECT_PICTURES ->
          new AdviceText(
              "Look at the pictures below.",
              "A near copy or an odd sample can show there without any test.");
      case GIVE_MORE_RECORDS ->
          new AdviceText(
              "Check again with more records, if you have them.",
              "Run dates (--order) and batches (--batch) let the tests see much weaker effects.");
    };
  }

  static String option(Advice advice) {
    String name = advice.about().get(0);
    return advice.option().equals("subject")
        ? Words.option(advice.option(), name)
        : Words.option(advice.option(), List.of(name));
  }
}
