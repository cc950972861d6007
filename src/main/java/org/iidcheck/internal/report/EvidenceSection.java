package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Advice;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Finding;

/**
 * The figures: first those that show a finding, then the overview. Those that found nothing fold
 * away.
 */
final class EvidenceSection {
  private static final int COLOURINGS = 4;

  private final Evidence evidence;
  private final Results results;
  private final Design design;
  private final Decision decision;
  private final TestTables tables;
  private final Optional<ComponentFigures> components;
  private final List<Markup> shown = new ArrayList<>();
  private final List<Markup> folded = new ArrayList<>();

  EvidenceSection(Evidence evidence, Results results, TestTables tables) {
    this.evidence = evidence;
    this.results = results;
    this.design = evidence.design();
    this.decision = results.verdict().decision();
    this.tables = tables;
    this.components = ComponentFigures.of(design, evidence.spectra().components());
  }

  Markup draw(OrderFigures order, PaperFigures paper) {
    SampleChecks checks = evidence.sampleChecks();
    if (checks != null) {
      samples(new SampleFigures(design, checks, decision, order), checks);
    }
    shown.add(tables.pairs());
    (checks == null && !results.pairs().isEmpty() ? shown : folded).add(paper.closestPair());
    batches();
    alongRun(order);
    components.ifPresent(
        figures ->
            shown.add(
                figures.byGroup(
                    design.groups() == null ? "The samples" : "The samples, coloured by group")));
    shown.add(
        new Heatmap(design, evidence.spectra().pooled())
            .figure(blocks().map(block -> design.names(block.samples())).toList()));
    return Parts.section(
        "evidence",
        "The evidence",
        Markup.of("<p class=\"hint\">Hover over a mark or a cell to see its sample.</p>"),
        Parts.grid(shown),
        screen(),
        Parts.folded("Figures that found nothing", Parts.grid(folded)));
  }

  private void samples(SampleFigures figures, SampleChecks checks) {
    shown.add(figures.closestPair());
    (figures.doubted(false).length > 0 ? shown : folded).add(figures.groupLabels());
    (figures.doubted(true).length > 0 ? shown : folded).add(figures.subjectLabels());
    (checks.outliers().length > 0 ? shown : folded).add(figures.outliers());
    (checks.named().length > 0 || !checks.pairs().isEmpty() ? shown : folded).add(figures.table());
  }

  private Stream<Finding> blocks() {
    return decision.findings().stream().filter(finding -> finding.kind() == Finding.Kind.BLOCK);
  }

  private void batches() {
    int coloured = 0;
    for (int i = 0; i < design.batches().size(); i++) {
      Factor batch = design.batches().get(i);
      boolean named =
          decision.findings().stream().anyMatch(finding -> batch.name().equals(finding.column()));
      if (named && coloured++ < COLOURINGS) {
        components.ifPresent(figures -> shown.add(figures.by(batch, Words.quote(batch.name()))));
      }
      (named ? shown : folded).add(tables.batch(results.batches().get(i)));
    }
  }

  private void alongRun(OrderFigures order) {
    boolean drift = decision.found(Finding.Kind.DRIFT);
    boolean neighbours = decision.found(Finding.Kind.NEIGHBOURS);
    boolean inTurn = decision.findings(Finding.Tied.class).stream().anyMatch(Finding.Tied::ofOrder);
    if (inTurn) {
      shown.add(order.groupsAlongRun());
    }
    (drift ? shown : folded).add(order.drift());
    if (drift || neighbours || inTurn) {
      components.ifPresent(
          figures ->
              shown.add(figures.by(ComponentFigures.thirds(design), "their place in the run")));
    }
    (decision.found(Finding.Kind.BLOCK) ? shown : folded).add(order.block());
    blocks()
        .limit(COLOURINGS)
        .forEach(
            block ->
                components.ifPresent(
                    figures ->
                        shown.add(
                            figures.by(
                                Factor.marking(
                                    "Samples",
                                    design.size(),
                                    block.samples(),
                                    "others",
                                    "in the block"),
                                "the block"))));
    (drift || neighbours ? shown : folded).add(order.firstEigenvector(null));
  }

  private Markup screen() {
    if (results.screen().isEmpty()) {
      return Markup.EMPTY;
    }
    String title = "The sheet's other columns";
    boolean suggests = decision.advice().contains(Advice.CHECK_COLUMNS);
    return suggests
        ? Markup.of("<h3>{}</h3>{}", title, tables.screen())
        : Parts.folded(title, tables.screen());
  }
}
