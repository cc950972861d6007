package org.iidcheck.internal.wording;

import java.util.stream.Stream;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Advice;
import org.iidcheck.internal.verdict.Caveat;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.verdict.Finding;

/** A piece of advice in words: what to do, and how or why. */
public record AdviceText(String action, String detail) {
  public static AdviceText of(Advice advice, Decision decision) {
    return switch (advice) {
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
              "If so, add up their counts or give them one --subject. Otherwise p-values say only"
                  + " that these particular samples differ.");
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
      case MODEL_BATCHES ->
          new AdviceText(
              "Add " + Words.quote(decision.batchesToAdd()) + " to your model.",
              "Permute within batches, and cross-validate by whole batches. To see whether anything"
                  + " remains, run this check again with --adjust.");
      case MODEL_ORDER ->
          new AdviceText("Add the run order to your model.", "covariates.tsv has it as a number.");
      case MODEL_BLOCK ->
          new AdviceText(
              "Find out what the block shares, and add it as a batch.",
              "Look for a date, plate, kit or operator; covariates.tsv has it as a column.");
      case SEEK_BATCH_ALONG_RUN ->
          new AdviceText(
              "Look for a batch that follows the run.", "Add it, or the run order, to your model.");
      case INSPECT_PAIRS ->
          new AdviceText(
              "Look at the pairs in pairs.tsv.",
              "If they share a donor, a subtype or a day, add that to your model.");
      case CONFIRM_IN_NEW_SAMPLES ->
          new AdviceText(
              "Confirm your main results in new samples.",
              "Run the groups together this time, in mixed order. No model can separate a group"
                  + " from a batch or a date that it coincides with.");
      case COUNT_BATCHES_AS_REPLICATES ->
          new AdviceText(
              "Count each batch of "
                  + Words.quote(
                      decision.findings().stream()
                          .filter(found -> found.kind() == Finding.Kind.NESTED)
                          .flatMap(found -> Stream.ofNullable(found.column()))
                          .toList())
                  + " as one replicate.",
              "Average its samples, or give it as --subject. It cannot be a term of the model"
                  + " beside the groups.");
      case CHECK_COLUMNS ->
          new AdviceText(
              "Check again with "
                  + Words.quote(
                      decision.caveats().stream()
                          .filter(caveat -> caveat.kind().isSuggestion())
                          .map(Caveat::column)
                          .distinct()
                          .toList())
                  + ".",
              "Give a technical column as --batch or --order, and a biological one as --adjust or"
                  + " --covariate.");
      case PROCEED_WITH_CARE ->
          new AdviceText(
              "Go on with care.",
              "Nothing was found, but not all that you asked about could be tested.");
      case USE_ROBUST_LIST ->
          new AdviceText(
              "Use the robust gene list.",
              "Dependence remains with the added terms, so they are not its true shape. The robust"
                  + " list estimates that from the genes.");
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
}
