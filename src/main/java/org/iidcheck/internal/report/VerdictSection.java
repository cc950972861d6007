package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.Cause;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Advice;
import org.iidcheck.internal.verdict.Caveat;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.wording.Headline;
import org.iidcheck.internal.wording.RepairText;

/** The first screen: the answer, what was found, and what to do. */
final class VerdictSection {
  private static final int FINDINGS_SHOWN = 6;

  private static final Pattern OPTION = Pattern.compile("(?<=[ (])--[a-z][a-z-]+");

  private VerdictSection() {}

  static Markup of(Results results) {
    Evidence evidence = results.evidence();
    Decision decision = evidence.decision();
    Headline headline = new Headline(evidence);
    List<String> found =
        new ArrayList<>(
            decision.gravestFirst().stream().limit(FINDINGS_SHOWN).map(Cause::sentences).toList());
    int more = decision.causes().size() - found.size();
    if (more > 0) {
      found.add(
          Words.count(more, "more finding") + " in results.json; samples.tsv marks the samples.");
    }
    List<String> caveats =
        Stream.concat(decision.caveats().stream().map(Caveat::text), results.warnings().stream())
            .toList();
    List<Caveat> unsaid = new ArrayList<>(decision.untested());
    unsaid.removeAll(decision.caveats());
    List<String> untested = unsaid.stream().map(Caveat::text).toList();
    List<String> genes = new RepairText(evidence).brief();
    Markup inMind =
        Markup.of("<p><b>Keep in mind.</b> {}</p>", withOptions(String.join(" ", caveats)));
    String call = Records.word(decision.call());
    String action = Records.word(decision.action());
    return Markup.of(
        """
        <section id="verdict" class="{}">
        <div class="answer"><span class="sign" aria-hidden="true">{}</span><div><h2>{}</h2><p><b>{}.</b> {}</p>
        <p class="call">Action <code>{}</code> · verdict <code>{}</code> ({}) · level {}</p></div></div>
        <div class="columns"><div><h3>What was found</h3>{}</div><div><h3>What to do next</h3>{}</div></div>
        {}{}{}</section>
        """,
        Parts.tone(call, action),
        headline.signal().sign(),
        headline.signal().title(),
        headline.sentences().get(0),
        headline.sentences().get(1),
        action,
        call,
        headline.ground(),
        Words.number(results.parameters().level(), 6),
        sentences(found.isEmpty() ? caveats : found),
        Markup.list(decision.advice().stream().map(VerdictSection::step).toList()),
        Parts.box("caveats remedy", Parts.titled("Your gene list", sentences(genes)))
            .unless(genes.isEmpty()),
        Parts.box("caveats", inMind).unless(found.isEmpty() || caveats.isEmpty()),
        Parts.folded("What else could not be tested", sentences(untested))
            .unless(untested.isEmpty()));
  }

  private static Markup step(Advice advice) {
    return Markup.of("<b>{}</b> {}", withOptions(advice.action()), withOptions(advice.detail()));
  }

  private static Markup sentences(List<String> texts) {
    return Markup.list(texts.stream().map(VerdictSection::withOptions).toList());
  }

  /** Sets options as code, so that no line breaks inside one. */
  private static Markup withOptions(String text) {
    List<Object> parts = new ArrayList<>();
    int from = 0;
    for (Matcher option = OPTION.matcher(text); option.find(); from = option.end()) {
      parts.add(text.substring(from, option.start()));
      parts.add(Markup.of("<code>{}</code>", option.group()));
    }
    return Markup.of("{}{}", parts, text.substring(from));
  }
}
