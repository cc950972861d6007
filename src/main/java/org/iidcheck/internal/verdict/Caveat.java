package org.iidcheck.internal.verdict;

import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Words;

/**
 * A limit of what the data can show.
 *
 * @param column the sheet's column that it is about; empty if it is about none
 */
public record Caveat(
    @Stored("kind") Kind kind, @Stored("column") String column, @Stored("text") String text) {
  /** The kinds of limit, each with its sentences. */
  public enum Kind {
    NOTHING_TESTABLE(
        "No test can reach level {} here: the design leaves too few samples, or too little of their"
            + " order. Drift and batches can be neither shown nor ruled out."),
    TOO_FEW_PERMUTATIONS("With only {} no p-value can reach the level. Raise --permutations."),
    NOT_PROOF("No test found dependence (combined p = {}). This is not proof of independence."),
    MODEST_EVIDENCE("The evidence is modest: about 1 sound study in {} shows as much by chance."),
    PAIR_TEST_ONLY(
        "Only the pair test found something. Relatives, or replicates of a condition that --group"
            + " does not name, can trip it."),
    PAIRS_UNTESTED(
        "Only exact copies were looked for. The pair test needs rotations, and a design of groups"
            + " alone."),
    SAMPLES_UNCHECKED(
        "Outliers, technical replicates and doubtful labels were not looked for. That needs {}"
            + " samples, {} genes, and the step 'samples'."),
    LABELS_UNCHECKED("The group labels could not be checked, since {}."),
    DRIFT_UNTESTED("No drift could be tested: the design leaves too little of the run order."),
    BLOCKS_UNTESTED(
        "Hidden batches along the run could not be tested: the samples can stand in too few"
            + " distinct orders."),
    BATCH_UNTESTED(
        "Batch column '{}' cannot be tested: too few samples differ in it within their group for a"
            + " test to reach the level."),
    BATCH_HAS_ONE_LEVEL("Batch column '{}' cannot be tested: it has only one level."),
    BATCH_HAS_NO_REPEATS(
        "Batch column '{}' cannot be tested: no two samples share a value. If it holds dates or run"
            + " numbers, give it as --order."),
    BATCH_CONFOUNDED(
        "Batch column '{}' is confounded with group column '{}' and cannot be tested: each group"
            + " lies in one batch, so any difference between those groups may be a batch effect."),
    BATCH_ADJUSTED("Batch column '{}' was not tested, since the design already allows for it."),
    CONFOUNDING_UNTESTED(
        "Whether '{}' is confounded with {} could not be judged: it is unknown for {}."),
    NO_BATCHES(
        "No --batch was given, so a weak batch that does not follow the run order could be"
            + " missed."),
    HIDDEN_UNSOUGHT(
        "Unrecorded batches in any order were not looked for. That needs {} more replicates than"
            + " the model has terms, and {} genes."),
    ORDER_MAY_BE_BIOLOGY(
        "The run order was taken from the matrix's columns. Samples sorted by their biology would"
            + " look the same; give the true order with --order, or --order none."),
    ORDER_UNKNOWN(
        "The run order was taken from the matrix's columns. If the samples were run in another"
            + " order, a drift could be missed; give it with --order."),
    NO_ORDER("No drift or block was looked for, since --order is none."),
    NO_GROUPS(
        "No --group was given. Samples sorted or batched by their biology (condition, tissue, sex)"
            + " would look the same."),
    ASSUMED("Assumed from the sheet: {}. To undo that, give {}."),
    LARGEST_PATTERN("{}"),
    COLUMNS_FOLLOW_GROUPS(
        "Taken for the same biology as {}: '{}'. If such a column records how the samples were run,"
            + " give it as --batch.");

    private final String sentences;

    Kind(String sentences) {
      this.sentences = sentences;
    }

    Caveat with(Object... parts) {
      return about("", parts);
    }

    Caveat about(String column, Object... parts) {
      return new Caveat(this, column, Words.fill(sentences, parts));
    }

    /** Whether it changes how the answer is read, and so stands on the first screen. */
    public boolean comesFirst() {
      return this == ASSUMED || this == LABELS_UNCHECKED;
    }
  }
}
