package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.iidcheck.internal.causes.Cause;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.verdict.Evidence;

/**
 * The figures: first those that show a finding, the gravest first, then the overview. Those that
 * found nothing fold away.
 */
final class EvidenceSection {
  private static final int MOST_COLOURINGS = 8;
  private static final int MOST_SPLITS = 4;
  private static final Predicate<Cause> PAIRS =
      of(Kind.IDENTICAL, Kind.NEAR_DUPLICATE, Kind.TECHNICAL, Kind.SIMILAR_PAIR);

  private final Evidence evidence;
  private final Results results;
  private final OrderFigures order;
  private final Design design;
  private final Decision decision;
  private final TestTables tables;
  private final Optional<ComponentFigures> components;

  /** By the rank of the finding that they show. */
  private final Map<Integer, List<Markup>> shown = new TreeMap<>();

  private final List<Markup> folded = new ArrayList<>();
  private int colourings;

  EvidenceSection(Results results, OrderFigures order) {
    this.evidence = results.evidence();
    this.results = results;
    this.order = order;
    this.design = evidence.design();
    this.decision = evidence.decision();
    this.tables = new TestTables(results);
    this.components = ComponentFigures.of(evidence, evidence.spectra().components());
  }

  Markup draw(PaperFigures paper) {
    SampleChecks checks = evidence.sampleChecks();
    // Where a finding along the run made outliers, its own figures come first.
    alongRun();
    batches();
    hidden();
    if (checks != null) {
      samples(new SampleFigures(design, checks, decision, order));
    }
    show(PAIRS, tables.pairs());
    show(found -> checks == null && PAIRS.test(found), paper.closestPair());
    List<int[]> outlined = blocks().stream().map(Cause::samples).toList();
    Markup heatmap = new Heatmap(design, evidence.spectra().pooled()).figure(outlined);
    return Parts.section(
        "evidence",
        "The evidence",
        Markup.of("<p class=\"hint\">Hover over a mark or a cell to see its sample.</p>"),
        Parts.grid(shown.values(), heatmap),
        screen(),
        Parts.folded("Figures that found nothing", Parts.grid(folded)));
  }

  /** Puts a figure with the gravest finding that it shows, or folds it away if there is none. */
  private void show(Predicate<Cause> about, Markup figure) {
    List<Cause> findings = decision.gravestFirst();
    int[] ranks = Indices.where(findings.size(), i -> about.test(findings.get(i)));
    (ranks.length == 0 ? folded : shown.computeIfAbsent(ranks[0], unused -> new ArrayList<>()))
        .add(figure);
  }

  /** The samples in their principal components, coloured by what a finding is about. */
  private void colour(Predicate<Cause> about, Factor labels, String what) {
    if (decision.causes().stream().anyMatch(about) && colourings++ < MOST_COLOURINGS) {
      components.ifPresent(figures -> show(about, figures.by(labels, what)));
    }
  }

  private static Predicate<Cause> of(Kind first, Kind... others) {
    return finding -> EnumSet.of(first, others).contains(finding.kind());
  }

  private void samples(SampleFigures figures) {
    Predicate<Cause> labels = of(Kind.MISLABELLED);
    Predicate<Cause> far = of(Kind.OUTLIER, Kind.FAULTY_STRETCH);
    show(PAIRS, figures.closestPair());
    show(labels.and(unused -> figures.doubted(false).length > 0), figures.groupLabels());
    show(labels.and(unused -> figures.doubted(true).length > 0), figures.subjectLabels());
    show(of(Kind.MIXTURE), figures.mixtures());
    show(far, figures.outliers());
    show(PAIRS.or(labels).or(far).or(of(Kind.MIXTURE)), figures.table());
  }

  private List<Cause> blocks() {
    return decision.of(Kind.BLOCK, Kind.FAULTY_STRETCH);
  }

  private void hidden() {
    List<Split> splits = evidence.splits();
    HiddenFigures figures = new HiddenFigures(design, splits, SampleMarks.of(evidence));
    for (Split split : splits.subList(0, Math.min(MOST_SPLITS, splits.size()))) {
      Predicate<Cause> along =
          found ->
              Terms.only(Factor.class, Terms.all(found.terms())).stream().anyMatch(split::follows);
      show(along.or(found -> split.hasSide(found.samples())), figures.along(split));
    }
    if (!splits.isEmpty()) {
      show(of(Kind.COLUMN, Kind.HIDDEN_BATCH, Kind.SUBGROUP), figures.table());
    }
  }

  private void batches() {
    for (int i = 0; i < design.batches().size(); i++) {
      Factor batch = design.batches().get(i);
      Predicate<Cause> about = finding -> finding.columns().contains(batch.name());
      colour(about, batch, Words.quote(batch.name()));
      show(about, tables.batch(results.batches().get(i)));
    }
    for (Factor column : Terms.only(Factor.class, Terms.all(design.others()))) {
      colour(finding -> column.name().equals(finding.column()), column, Words.quote(column.name()));
    }
  }

  private void alongRun() {
    Predicate<Cause> inTurn =
        of(Kind.CONFOUNDED)
            .and(tie -> tie.columns().stream().anyMatch(Predicate.isEqual(design.orderColumn())));
    Predicate<Cause> gradual = of(Kind.DRIFT, Kind.CURVE, Kind.SHAPELESS, Kind.NEIGHBOURS);
    if (decision.causes().stream().anyMatch(inTurn)) {
      show(inTurn, order.groupsAlongRun());
    }
    show(of(Kind.DRIFT), order.drift());
    colour(gradual.or(inTurn), ComponentFigures.thirds(design), "their place in the run");
    show(of(Kind.BLOCK), order.block());
    for (Cause block : blocks()) {
      Factor sides =
          Factor.marking("Samples", design.size(), block.samples(), "others", "in the block");
      colour(block::equals, sides, "the block");
    }

    show(gradual, order.firstEigenvector(null));
  }

  private Markup screen() {
    String title = "The sheet's other columns, and the samples' depth";
    boolean suggests = decision.has(Kind.SUBJECTS, Kind.COLUMN, Kind.COLUMN_LEFT, Kind.UNSURE_TIE);
    return (suggests ? Parts.titled(title, tables.screen()) : Parts.folded(title, tables.screen()))
        .unless(results.screen().isEmpty());
  }
}
