package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.text.ContrastText;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.stats.repair.Pictures;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.wording.RepairText;

/** The list to use, in words and pictures, and how to fit its model elsewhere. */
final class RepairSection {

  private static final int MOST_NAMED = 300;

  private RepairSection() {}

  static Markup of(Evidence evidence) {
    RepairText text = new RepairText(evidence);
    GeneList list = GeneList.of(evidence);
    StudyModel model = evidence.model();
    String opening =
        "No two groups were compared. Give --group and, if it has more than two levels, --contrast"
            + " REFERENCE,TARGET to get a gene list. For a slope, give its column as --covariate"
            + " and as --contrast.";
    if (list != null) {
      opening =
          new ContrastText(model.contrast()).title() + ". The whole list is in gene_list.tsv.";
    } else if (model.contrast() != null) {
      opening = "There is none. " + text.reason();
    }
    List<Markup> parts = new ArrayList<>(List.of(Parts.paragraph(opening)));
    // The first screen has the others.
    List<String> said = text.brief();
    parts.add(
        Markup.list(text.all().stream().filter(sentence -> !said.contains(sentence)).toList()));
    if (list != null) {
      GeneFigures figures = new GeneFigures(list, model);
      Pictures pictures = evidence.repair().pictures();
      parts.add(
          Parts.grid(
              figures.table(),
              figures.volcano(evidence.spectra().origin().logged()),
              pictures == null ? List.of() : figures.best(pictures, SampleMarks.of(evidence))));
    }
    text.onlyIn().forEach((sentence, ids) -> parts.add(Parts.folded(sentence, names(ids))));
    if (list != null) {
      Map<String, List<String>> code = RLines.of(evidence, model, list.lists());
      parts.add(
          code.isEmpty()
              ? Parts.paragraph(
                  "An earlier version prepared this study. Run it again for the lines of R that fit"
                      + " its model.")
              : code(code, evidence.spectra().origin().summed() != null));
    }
    return Parts.section("genes", "Your gene list", parts);
  }

  private static Markup names(List<String> ids) {
    Stream<String> first = ids.stream().limit(MOST_NAMED);
    List<String> cut =
        first.map(id -> id.length() > 40 ? id.substring(0, 37) + "..." : id).toList();
    String more = ids.size() > MOST_NAMED ? "and more, in genes.tsv." : "";
    return Markup.of("<p>{}{}</p>", Markup.each("<code>{}</code> ", cut), more);
  }

  private static Markup code(Map<String, List<String>> blocks, boolean summed) {
    Markup reading =
        Markup.of(
            "Read your matrix into <code>x</code>, with the ids of genes.tsv as its row names and"
                + " those of samples.tsv as its column names. ");
    List<Markup> code = new ArrayList<>();
    blocks.forEach(
        (title, text) -> {
          Markup lines = Markup.each("{}\n", text.stream().flatMap(String::lines).toList());
          code.add(Markup.of("<h3>{}</h3><pre><code>{}</code></pre>\n", title, lines));
        });
    return Parts.folded(
        "The repaired model in R",
        Markup.of(
            "<p>{}In the results folder, run the first block and then one of the others. limma's"
                + " gives repaired_t and repaired_q of genes.tsv; none gives the robust"
                + " list.</p>{}",
            reading.unless(summed),
            code));
  }
}
