package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.report.svg.Axis;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.report.svg.Palette;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Recommendation;
import org.iidcheck.internal.verdict.Repair;
import org.iidcheck.internal.wording.RepairText;

/** The repaired gene list: what changed, in two pictures, and how to use the terms elsewhere. */
final class RepairSection {
  private static final String TITLE = "Your gene list";

  /** More dots than this would swell the page, and show no more. */
  private static final int MOST_DOTS = 2500;

  private static final int MOST_NAMED = 300;

  private RepairSection() {}

  static Markup of(Evidence evidence) {
    RepairText text = new RepairText(evidence);
    Repair repair = evidence.repair();
    Recommendation list = evidence.decision().list();
    GeneLists lists = repair.lists();
    StudyModel model = evidence.model();
    Contrast contrast = model.contrast();
    List<Markup> figures = new ArrayList<>();
    List<Markup> parts = new ArrayList<>();
    if (contrast == null) {
      parts.add(
          Parts.paragraph(
              "No two groups were compared. Give --group and, if it has more than two levels,"
                  + " --contrast REFERENCE,TARGET to get a gene list. For a slope, give its column"
                  + " as --covariate and as --contrast."));
    }
    Markup sentences = Markup.list(text.all());
    if (lists == null) {
      parts.add(sentences);
    } else {
      figures.add(
          Markup.of(
              "<div><div class=\"tiles\">{}</div>{}</div>", tiles(lists, model, list), sentences));
      if (!model.additions().isEmpty()) {
        figures.add(plainAgainstRepaired(lists));
      }
    }
    ComponentFigures.of(evidence.design(), repair.after())
        .ifPresent(
            after -> {
              ComponentFigures.of(evidence.design(), evidence.spectra().components())
                  .ifPresent(before -> figures.add(before.byGroup("The samples before")));
              figures.add(after.byGroup("The samples without the added terms' effect"));
            });
    parts.add(Parts.grid(figures));
    GeneTests tests = evidence.genes();
    for (int sign : new int[] {1, -1}) {
      if (tests != null && !tests.table().seenOnlyIn(sign).isEmpty()) {
        parts.add(onlyIn(tests, sign));
      }
    }
    if (lists != null && list.genes() != null) {
      Map<String, String> code = RLines.of(evidence, model, lists);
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

  private static List<Markup> tiles(GeneLists lists, StudyModel model, Recommendation list) {
    Recommendation.Use use = list.use();
    List<Markup> tiles = new ArrayList<>();
    boolean changed = !model.additions().isEmpty();
    if (changed) {
      tiles.add(tile(lists.discoveriesPlain(), "plain: with your design alone", false));
    }
    tiles.add(
        tile(
            lists.discoveriesRepaired(),
            changed ? "repaired: with the added terms" : "with your design",
            use == Recommendation.Use.REPAIRED));
    Integer robust = lists.discoveriesRobust();
    if (robust != null) {
      tiles.add(tile(robust, "robust: with hidden factors too", use == Recommendation.Use.ROBUST));
    }
    return tiles;
  }

  private static Markup tile(int genes, String label, boolean used) {
    return Parts.tile(Words.count(genes), label + (used ? ". Use this one" : ". Do not use"));
  }

  private static Markup plainAgainstRepaired(GeneLists lists) {
    int step = 1 + lists.t().length / MOST_DOTS;
    Axis x = Axis.around("Plain t", lists.plainT());
    Axis y = Axis.around("Repaired t", lists.t());
    double[] diagonal = {Math.max(x.low(), y.low()), Math.min(x.high(), y.high())};
    Chart chart = new Chart(x, y).line(diagonal, diagonal, Palette.GREY, true, "");
    List<String> names = List.of("in neither list", "in both", "dropped", "added");
    List<String> colours = List.of(Palette.GREY, Palette.SKY, Palette.RED, Palette.GREEN);
    for (int kind = 0; kind < names.size(); kind++) {
      boolean plain = kind == 1 || kind == 2;
      boolean repaired = kind == 1 || kind == 3;
      int[] genes =
          Indices.where(
              lists.t().length,
              gene ->
                  gene % step == 0
                      && Double.isFinite(lists.t()[gene] + lists.plainT()[gene])
                      && (lists.plainQ()[gene] <= lists.rate()) == plain
                      && (lists.q()[gene] <= lists.rate()) == repaired);
      chart.cloud(
          Indices.pick(lists.plainT(), genes),
          Indices.pick(lists.t(), genes),
          colours.get(kind),
          names.get(kind));
      chart.legend().swatch(colours.get(kind), names.get(kind));
    }
    return Parts.figure(
        "Plain against repaired",
        chart,
        "Each dot is a gene"
            + (step > 1 ? ", of which 1 in " + step + " is shown" : "")
            + ". The farther it lies from the dashed line, the more the repair changed its"
            + " evidence.");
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
