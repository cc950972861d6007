package org.iidcheck.internal.wording;

import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.causes.Cause;
import org.iidcheck.internal.causes.text.ContrastText;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.verdict.Evidence;

/** A decision in a few words. */
public record Headline(Evidence evidence) {
  /** What the call rests on, to stand in brackets after it. */
  public String ground() {
    Decision decision = evidence.decision();
    if (decision.byTests()
        && evidence.permutations().leastP() < 1
        && (decision.call() == Call.NO_EVIDENCE
            || evidence.permutations().p() <= evidence.parameters().level())) {
      String p = Words.p(evidence.permutations().p());
      return switch (evidence.permutations().kind()) {
        case EXACT -> "combined permutation p = " + p;
        case APPROXIMATE -> "combined p = " + p + ", by approximate permutations";
        case DIRECTIONS -> "combined p = " + p + ", by rotation";
      };
    }
    Stream<Cause> deciding =
        decision.causes().stream().filter(found -> found.call() == decision.call());
    return names(
        deciding.map(cause -> cause.kind().word()),
        evidence.sampleChecks() == null
            ? "too few to test for drift or batches"
            : "no single sample stands out, but drift and batches cannot be tested");
  }

  /** An action as a sign, as a heading, and in words that say what it asks for. */
  public record Signal(String sign, String title, String meaning) {}

  public Signal signal() {
    String confounded =
        new ContrastText(evidence.contrast()).ofSlopes()
            ? "no analysis can tell the covariate from how the samples were run"
            : "no analysis can tell the groups from how they were run";
    return switch (evidence.decision().action()) {
      case REDESIGN -> new Signal("×", "Redesign the study", confounded);
      case INSPECT ->
          new Signal("?", "Inspect the named samples first", "look at the named samples");
      case ADJUST -> new Signal("!", "Adjust your analysis", "allow for what was found");
      case PROCEED ->
          evidence.decision().call() == Call.TOO_FEW_SAMPLES
              ? new Signal("–", "Proceed with care", "nothing was found")
              : new Signal("✓", "Proceed with your analysis", "nothing was found");
    };
  }

  /** The answer, and then what it means. */
  public List<String> sentences() {
    Decision decision = evidence.decision();
    if (decision.action() == Action.REDESIGN) {
      return new ContrastText(evidence.contrast()).ofSlopes()
          ? List.of(
              "The covariate is confounded",
              "It follows how the samples were run, so a slope on it need not be biology.")
          : List.of(
              "The groups are confounded",
              "They differ in how they were run, so a difference between them need not be"
                  + " biology.");
    }
    return switch (decision.call()) {
      case DEPENDENT ->
          List.of(
              "These samples are not independent",
              "Tests that assume they are can give p-values that are too small and gene lists that"
                  + " are too long.");
      case REVIEW -> ofReview(decision);
      case NO_EVIDENCE ->
          List.of(
              "No sign of dependence was found",
              "This is not proof of independence: a weak effect, or one that follows no recorded"
                  + " order or batch, can go unseen.");
      case TOO_FEW_SAMPLES ->
          List.of(
              "Too few samples to tell",
              "Independence can be neither shown nor ruled out. The figures below still describe"
                  + " the study.");
    };
  }

  private static List<String> ofReview(Decision decision) {
    Stream<Cause> deciding =
        decision.causes().stream().filter(found -> found.action() == decision.action());
    return switch (deciding.findFirst().orElseThrow().kind()) {
      case NESTED, SUBJECTS ->
          List.of(
              "The study has fewer replicates than samples",
              "Samples that share a batch or a subject within one group count as one.");
      case SINGLE_CELLS ->
          List.of(
              "These look like single cells",
              "A test that counts cells as replicates finds genes even between samples of one"
                  + " group.");
      case OVERCORRECTED ->
          List.of(
              "The matrix was already corrected for a batch",
              "That takes away noise too, so tests that ignore the batch give lists that are too"
                  + " long.");
      case COLUMN, COLUMN_LEFT, UNSURE_TIE ->
          List.of(
              "More than your design sets the samples apart",
              "A column of the sheet, or the samples' depth, matters too.");
      case HIDDEN_BATCH, SUBGROUP, LEANING ->
          List.of(
              "The samples fall into sets that your design does not name",
              "They may be batches or subtypes: the data cannot say which.");
      default ->
          List.of(
              "Some samples need a look",
              "The samples that are named below stand out from the rest.");
    };
  }

  /** Some kinds of finding, each once, or else what to say of none. */
  public static String names(Stream<String> words, String none) {
    return words.map(Headline::name).distinct().reduce((a, b) -> a + ", " + b).orElse(none);
  }

  /** A kind of finding, as a list names it. */
  public static String name(String word) {
    return word.replace('_', ' ');
  }
}
