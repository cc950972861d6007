package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.study.CrossTable;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Folds;
import org.iidcheck.internal.wording.RepairText;
import org.iidcheck.internal.wording.Vocabulary;

/** report.html. */
public final class ReportPage {
  private final Evidence evidence;
  private final Results results;
  private final Design design;
  private final OrderFigures order;
  private final PaperFigures pooled;

  private ReportPage(Evidence evidence, Results results) {
    this.evidence = evidence;
    this.results = results;
    this.design = evidence.design();
    this.order = new OrderFigures(evidence);
    this.pooled = new PaperFigures(evidence, results.scopes().size() - 1);
  }

  public static String of(String name, Evidence evidence, Results results) {
    Origin origin = evidence.spectra().origin();
    Markup page = new ReportPage(evidence, results).page(name);
    if (origin.featureNoun() == null) {
      return page.toString();
    }
    return page.reworded(Vocabulary.of(origin, evidence.design(), name)::reword).toString();
  }

  private Markup page(String name) {
    Factor groups = design.groups();
    List<Markup> found =
        List.of(RunFigures.section(evidence), new EvidenceSection(results, order).draw(pooled));
    List<Markup> handed = List.of(RepairSection.of(evidence), DriversSection.of(results));
    return Parts.page(
        name + ": iidcheck report",
        Markup.of(
            """
            <header><div><p class="brand">iidcheck</p><h1>{}</h1><p>{} · {}{}</p></div>
            <nav><a href="#genes">Gene list</a> <a href="#drivers">What drives the samples</a> <a href="#evidence">Evidence</a>
            <a href="#next">Folds</a> <a href="#tests">Tests</a> <a href="#methods">Methods</a></nav></header>
            <main>
            {}</main>\
            """,
            name,
            Words.count(design.size(), "sample"),
            Words.count(results.study().genes(), "gene"),
            groups == null
                ? ""
                : " · " + Words.count(groups.levels().size(), "group") + " by " + groups.name(),
            List.of(
                VerdictSection.of(results),
                // What must be looked at comes before a list that it could overturn.
                evidence.decision().action().compareTo(Action.INSPECT) <= 0
                    ? List.of(found, handed)
                    : List.of(handed, found),
                nextSection(),
                testSection(),
                modelSection(),
                MethodsSection.of(results))));
  }

  private Markup nextSection() {
    Folds all = results.folds();
    Factor folds = all.foldOf();
    String permuting =
        " To permute, shuffle the labels within each cluster of samples.tsv or, where a cluster has"
            + " one label, among whole clusters.";
    return Parts.section(
        "next",
        "For your own analysis",
        Markup.tag("h3", "Cross-validation and permutations"),
        Parts.paragraph(
            all.note() + (all.clusters() == design.size() || folds == null ? "" : permuting)),
        folds == null
            ? Markup.EMPTY
            : Parts.box("narrow", TestTables.crossed("fold", CrossTable.of(design, folds))),
        Markup.tag("h3", "Heatmaps and PCA"),
        Parts.paragraph(new RepairText(evidence).corrected()));
  }

  private Markup testSection() {
    return Parts.section(
        "tests",
        "Tests that decide the verdict",
        Parts.paragraph(
            "An exact p compares the true order of the samples with others that the design allows,"
                + " and holds however the genes correlate. Where those are too few, random"
                + " rotations stand in, which assume normal data; beside a covariate, permutations"
                + " are approximate. Each p is adjusted for all of them, and highlighted if it is"
                + " at most "
                + Words.number(results.parameters().level(), 6)
                + "."),
        new TestTables(results).tests(false));
  }

  private Markup modelSection() {
    Results.ScopeResult all = results.pooled();
    List<Markup> groups = new ArrayList<>();
    for (int i = 0; i < Math.min(TestTables.GROUPS_SHOWN, results.scopes().size() - 1); i++) {
      Results.ScopeResult scope = results.scopes().get(i);
      PaperFigures figures = new PaperFigures(evidence, i);
      Markup v1 = order.firstEigenvector(evidence.spectra().scopes().get(i));
      String title =
          Words.fill(
              "Group {} on its own: {}, α = {}, {} effective genes",
              Objects.requireNonNull(scope.group()),
              Words.count(scope.samples(), "sample"),
              Words.fixed(scope.alpha(), 3),
              Words.number(scope.mEff(), 3));
      groups.add(Parts.folded(title, Parts.grid(v1, figures.closestPair(), figures.ofModels())));
    }
    String effective =
        Words.fill(
            "Because genes move together (total correlation α = {}), your {} say only as much about"
                + " how alike two samples are as {} independent genes would: that is the effective"
                + " number of genes.",
            Words.fixed(all.alpha(), 3),
            Words.count(all.genes(), "gene"),
            Words.count(Math.round(all.mEff())));
    return Parts.section(
        "model",
        "The paper's results",
        Parts.folded(
            "Gene correlation, and the figures and tests of Efron (2009)",
            Parts.paragraph(effective),
            Markup.of(
                "<p class=\"aside\"><b>Nothing in this section decides the verdict.</b> These tests"
                    + " cannot tell correlated genes from dependent samples, and often fire on"
                    + " sound studies.</p>"),
            new TestTables(results).tests(true),
            EmpiricalNullFigures.of(results),
            Parts.grid(pooled.ofModels()),
            groups,
            Parts.paragraph("The other groups are in results.json.")
                .unless(results.scopes().size() - 1 <= TestTables.GROUPS_SHOWN)));
  }
}
