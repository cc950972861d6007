package org.iidcheck.internal.wording;

import org.iidcheck.internal.verdict.Decision;

/** A call in words: the answer, and what it means. */
public record Headline(String answer, String meaning) {
  public static Headline of(Decision decision) {
    return switch (decision.call()) {
      case DEPENDENT ->
          new Headline(
              "These samples are not independent",
              "Tests that assume they are can give p-values that are too small and gene lists that"
                  + " are too long.");
      case REVIEW ->
          new Headline(
              "Some samples need a look",
              "No drift or batch was found, but some pairs are more alike than chance allows.");
      case NO_EVIDENCE ->
          new Headline(
              "No sign of dependence was found",
              "This is not proof of independence: a weak effect, or one that follows no recorded"
                  + " order or batch, can go unseen.");
      case TOO_FEW_SAMPLES ->
          new Headline(
              "Too few samples to tell",
              "Independence can be neither shown nor ruled out. The figures below still describe"
                  + " the study.");
    };
  }
}
