package org.iidcheck.internal.wording;

import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.causes.text.ContrastText;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.verdict.Evidence;

/**
 * A decision in a few words.
 *
 * @param ground what the call rests on, to stand in brackets after it
 * @param action what the action asks for
 */
public record Headline(String answer, String meaning, String ground, String action) {
  public static Headline of(Evidence evidence) {
    Decision decision = evidence.decision();
    ContrastText words = new ContrastText(evidence.contrast());
    String ground =
        decision.byTests()
            ? combined(evidence.permutations())
            : decision.causes().stream()
                .filter(found -> found.call() == decision.call())
                .map(cause -> name(cause.kind().word()))
                .distinct()
                .reduce((a, b) -> a + ", " + b)
                .orElse(
                    evidence.sampleChecks() == null
                        ? "too few to test for drift or batches"
                        : "no single sample stands out, but drift and batches cannot be tested");
    String action =
        switch (decision.action()) {
          case REDESIGN ->
              "no analysis can tell "
                  + words.subject()
                  + " from how "
                  + (words.ofSlopes() ? "the samples" : "they")
                  + " were run";
          case INSPECT -> "look at the named samples";
          case ADJUST -> "allow for what was found";
          case PROCEED -> "nothing was found";
        };
    if (decision.action() == Action.REDESIGN) {
      return new Headline(
          "T" + words.subject("are", "is").substring(1) + " confounded",
          words.ofSlopes()
              ? "It follows how the samples were run, so a slope on it need not be biology."
              : "They differ in how they were run, so a difference between them need not be"
                  + " biology.",
          ground,
          action);
    }
    return switch (decision.call()) {
      case DEPENDENT ->
          new Headline(
              "These samples are not independent",
              "Tests that assume they are can give p-values that are too small and gene lists that"
                  + " are too long.",
              ground,
              action);
      case REVIEW -> ofReview(decision, ground, action);
      case NO_EVIDENCE ->
          new Headline(
              "No sign of dependence was found",
              "This is not proof of independence: a weak effect, or one that follows no recorded"
                  + " order or batch, can go unseen.",
              ground,
              action);
      case TOO_FEW_SAMPLES ->
          new Headline(
              "Too few samples to tell",
              "Independence can be neither shown nor ruled out. The figures below still describe"
                  + " the study.",
              ground,
              action);
    };
  }

  private static Headline ofReview(Decision decision, String ground, String action) {
    Kind kind =
        decision.causes().stream()
            .filter(found -> found.action() == decision.action())
            .findFirst()
            .orElseThrow()
            .kind();
    return switch (kind) {
      case NESTED, SUBJECTS ->
          new Headline(
              "The study has fewer replicates than samples",
              "Samples that share a batch or a subject within one group count as one.",
              ground,
              action);
      case SINGLE_CELLS ->
          new Headline(
              "These look like single cells",
              "A test that counts cells as replicates finds genes even between samples of one"
                  + " group.",
              ground,
              action);
      case OVERCORRECTED ->
          new Headline(
              "The matrix was already corrected for a batch",
              "That takes away noise too, so tests that ignore the batch give lists that are too"
                  + " long.",
              ground,
              action);
      case UNNAMED_BATCH, HIDDEN_BATCH, SUBGROUP ->
          new Headline(
              "The samples fall into sets that your design does not name",
              "They may be batches or subtypes: the data cannot say which.",
              ground,
              action);
      default ->
          new Headline(
              "Some samples need a look",
              "The samples that are named below stand out from the rest.",
              ground,
              action);
    };
  }

  private static String combined(PermutationTests tests) {
    return switch (tests.kind()) {
      case EXACT -> "combined permutation p = " + Words.p(tests.p());
      case APPROXIMATE -> "combined p = " + Words.p(tests.p()) + ", by approximate permutations";
      case DIRECTIONS -> "combined p = " + Words.p(tests.p()) + ", by random directions";
    };
  }

  /** A kind of finding, as a list names it. */
  public static String name(String word) {
    return word.replace('_', ' ');
  }
}
