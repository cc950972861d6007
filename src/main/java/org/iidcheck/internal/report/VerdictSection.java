package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.results.Verdict;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.order.BatchStatus;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;

/** The first screen: the answer, what was found, and what to do. */
final class VerdictSection {
  private static final int FINDINGS_SHOWN = 6;

  private static final Pattern OPTION = Pattern.compile("(?<=[ (])--[a-z][a-z-]+");

  private VerdictSection() {}

  static Markup of(Results results) {
    Verdict verdict = results.verdict();
    List<String> words =
        switch (verdict.call()) {
          case DEPENDENT ->
              List.of(
                  "!",
                  "These samples are not independent",
                  "Tests that assume they are can give p-values that are too small and gene lists"
                      + " that are too long.");
          case REVIEW ->
              List.of(
                  "?",
                  "Some samples need a look",
                  "No drift or batch was found, but some pairs are more alike than chance allows.");
          case NO_EVIDENCE ->
              List.of(
                  "✓",
                  "No sign of dependence was found",
                  "This is not proof of independence: a weak effect, or one that follows no"
                      + " recorded order or batch, can go unseen.");
          case TOO_FEW_SAMPLES ->
              List.of(
                  "–",
                  "Too few samples to tell",
                  "Independence can be neither shown nor ruled out. The figures below still"
                      + " describe the study.");
        };
    List<String> found =
        new ArrayList<>(
            verdict.findings().stream().limit(FINDINGS_SHOWN).map(Verdict.Finding::text).toList());
    if (verdict.findings().size() > FINDINGS_SHOWN) {
      found.add(
          Words.count(verdict.findings().size() - FINDINGS_SHOWN, "more finding")
              + " in results.json; samples.tsv marks the samples.");
    }
    List<String> caveats =
        Stream.concat(verdict.caveats().stream(), results.warnings().stream()).toList();
    boolean nothingFound = found.isEmpty();
    return Markup.of(
        """
        <section id="verdict" class="{}">
        <div class="answer"><span class="sign" aria-hidden="true">{}</span><div><h2>{}</h2><p>{}</p>
        <p class="call">Verdict <code>{}</code> · combined permutation p = {} · level {}</p></div></div>
        <div class="columns"><div><h3>What was found</h3>{}</div><div><h3>What to do next</h3>{}</div></div>
        {}</section>
        """,
        Records.word(verdict.call()),
        words.get(0),
        words.get(1),
        words.get(2),
        Records.word(verdict.call()),
        Words.p(verdict.p()),
        Words.number(results.parameters().level(), 6),
        sentences(nothingFound ? caveats : found),
        Markup.list(nextSteps(results)),
        nothingFound || caveats.isEmpty()
            ? Markup.EMPTY
            : Markup.of(
                "<div class=\"caveats\"><h3>Keep in mind</h3>{}</div>", sentences(caveats)));
  }

  private static List<Markup> nextSteps(Results results) {
    Verdict verdict = results.verdict();
    List<Markup> steps =
        new ArrayList<>(
            verdict.findings().stream()
                .map(Verdict.Finding::kind)
                .distinct()
                .map(kind -> step(kind, results))
                .toList());
    if (results.batches().stream().anyMatch(batch -> batch.status() == BatchStatus.CONFOUNDED)) {
      steps.add(
          step(
              "Confirm your main results in new samples.",
              "No model can separate a batch from a group that it coincides with."));
    }
    Results.ContrastResult contrast = results.contrast();
    Integer empirical = contrast == null ? null : contrast.discoveriesEmpirical();
    if (verdict.call() == Verdict.Call.DEPENDENT
        && contrast != null
        && empirical != null
        && empirical < contrast.discoveriesTheoretical()) {
      boolean poor =
          contrast.cautions().stream().anyMatch(caution -> caution.startsWith(GeneTests.POOR_FIT));
      String counts =
          Words.count(empirical, "gene")
              + " in place of "
              + Words.count(contrast.discoveriesTheoretical());
      steps.add(
          poor
              ? step(
                  "Redo the gene list with the corrected model.",
                  "The empirical null, the usual fallback, fits poorly here (" + counts + ").")
              : step(
                  "Until then, use the empirical null.",
                  "It gives " + counts + "; see q_empirical in genes.tsv."));
    }
    if (verdict.call() == Verdict.Call.NO_EVIDENCE) {
      steps.add(step("Go on with your analysis.", "Nothing here calls for a change to the model."));
    } else if (verdict.call() == Verdict.Call.TOO_FEW_SAMPLES) {
      steps.add(
          step(
              "Check the lab records.", "Were the groups processed together, and in mixed order?"));
      steps.add(
          step(
              "Look at the heatmap.",
              "A near copy or an odd sample can show there without any test."));
    }
    if (verdict.call() == Verdict.Call.NO_EVIDENCE
        && (results.study().orderColumn() == null || results.batches().isEmpty())) {
      steps.add(
          step(
              "Check again with more records, if you have them.",
              "Run dates (--order) and batches (--batch) let the tests see much weaker effects."));
    }
    return steps;
  }

  private static Markup step(Verdict.Kind kind, Results results) {
    return switch (kind) {
      case IDENTICAL ->
          step(
              "Keep one of each set of identical samples.",
              "Then find out how the copy arose, and run this check again.");
      case NEAR_DUPLICATE ->
          step(
              "Trace the near copies in your records.",
              "Merge technical replicates or keep one; never split them between training and test"
                  + " sets.");
      case BATCH -> {
        List<String> columns =
            results.batches().stream()
                .filter(batch -> batch.pAdjusted() <= results.parameters().level())
                .map(Results.BatchResult::column)
                .toList();
        yield step(
            "Add " + Words.quote(columns) + " to your model.",
            "Permute within batches, and cross-validate by whole batches.");
      }
      case DRIFT ->
          step(
              "Add the run order to your model.",
              "Use the column 'position' of samples.tsv as a covariate.");
      case BLOCK ->
          step(
              "Find out what the block shares, and add it as a batch.",
              "Look for a date, plate, kit or operator; samples.tsv marks its samples.");
      case NEIGHBOURS ->
          step(
              "Look for a batch that follows the run.", "Add it, or the run order, to your model.");
      case SIMILAR_PAIR ->
          step(
              "Look at the pairs in pairs.tsv.",
              "If they share a donor, a subtype or a day, add that to your model.");
    };
  }

  private static Markup step(String action, String detail) {
    return Markup.of("<b>{}</b> {}", action, withOptions(detail));
  }

  private static Markup sentences(List<String> texts) {
    return Markup.list(texts.stream().map(VerdictSection::withOptions).toList());
  }

  /** Sets options as code, so that no line breaks inside one. */
  private static Markup withOptions(String text) {
    List<Object> parts = new ArrayList<>();
    int from = 0;
    for (Matcher option = OPTION.matcher(text); option.find(); from = option.end()) {
      parts.addAll(
          List.of(
              text.substring(from, option.start()), Markup.of("<code>{}</code>", option.group())));
    }
    return Markup.of("{}{}", parts, text.substring(from));
  }
}
