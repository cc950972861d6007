package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.causes.text.ContrastText;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.repair.Pictures;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Repair;
import org.iidcheck.internal.wording.RepairText;

/** The list to use, in words and pictures, and how to fit its model elsewhere. */
final class RepairSection {
  private static final String TITLE = "Your gene list";

  private static final int MOST_NAMED = 300;

  private RepairSection() {}

  static Markup of(Evidence evidence) {
    RepairText text = new RepairText(evidence);
    Repair repair = evidence.repair();
    GeneList list = GeneList.of(evidence);
    StudyModel model = evidence.model();
    List<Markup> parts = new ArrayList<>();
    if (list == null) {
      parts.add(
          Parts.paragraph(
              model.contrast() != null
                  ? "There is none. " + text.reason()
                  : "No two groups were compared. Give --group and, if it has more than two levels,"
                      + " --contrast REFERENCE,TARGET to get a gene list. For a slope, give its"
                      + " column as --covariate and as --contrast."));
    } else {
      parts.add(
          Parts.paragraph(
              new ContrastText(model.contrast()).title()
                  + ". The whole list is in gene_list.tsv."));
    }
    // The first screen has the others.
    List<String> said = text.brief();
    parts.add(
        Markup.list(text.all().stream().filter(sentence -> !said.contains(sentence)).toList()));
    if (list != null) {
      GeneFigures figures = new GeneFigures(list, model);
      Pictures pictures = repair.pictures();
      parts.add(
          Parts.grid(
              Lists.join(
                  List.of(figures.table(), figures.volcano(evidence.spectra().origin().logged())),
                  pictures == null ? List.of() : figures.best(pictures, Labels.of(evidence)))));
    }
    GeneTests tests = evidence.genes();
    for (int sign : new int[] {1, -1}) {
      if (tests != null && !tests.table().seenOnlyIn(sign).isEmpty()) {
        parts.add(onlyIn(tests, sign));
      }
    }
    if (list != null) {
      Map<String, String> code = RLines.of(evidence, model, list.lists());
      parts.add(
          code.isEmpty()
              ? Parts.paragraph(
                  "An earlier version prepared this study. Run it again for the lines of R that fit"
                      + " its model.")
              : code(code, evidence.spectra().origin().summed() != null));
    }
    return Parts.section("genes", TITLE, parts);
  }

  private static Markup onlyIn(GeneTests tests, int sign) {
    List<String> ids = tests.table().seenOnlyIn(sign);
    List<Markup> names =
        ids.stream()
            .limit(MOST_NAMED)
            .map(id -> id.length() > 40 ? id.substring(0, 37) + "..." : id)
            .map(id -> Markup.of("<code>{}</code> ", id))
            .toList();
    String more = ids.size() > MOST_NAMED ? "and more, in genes.tsv." : "";
    return Parts.folded(RepairText.onlyIn(tests, sign), Markup.of("<p>{}{}</p>", names, more));
  }

  private static Markup code(Map<String, String> blocks, boolean summed) {
    Markup reading =
        Markup.of(
            summed
                ? ""
                : "Read your matrix into <code>x</code>, with the ids of genes.tsv as its row names"
                    + " and those of samples.tsv as its column names. ");
    List<Markup> code = new ArrayList<>();
    blocks.forEach(
        (title, text) -> {
          List<Markup> lines = text.lines().map(line -> Markup.of("{}\n", line)).toList();
          code.add(Markup.of("<h3>{}</h3><pre><code>{}</code></pre>\n", title, lines));
        });
    return Parts.folded(
        "The repaired model in R",
        Markup.of(
            "<p>{}In the results folder, run the first block and then one of the others. limma's"
                + " gives repaired_t and repaired_q of genes.tsv; none gives the robust"
                + " list.</p>{}",
            reading,
            code));
  }
}
