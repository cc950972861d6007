package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.permtest.batch.BatchStatus;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Replay;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.RecordedOptions;
import org.iidcheck.internal.wording.Headline;

/** What was done to the input, the parameters, and a paragraph for a paper. */
final class MethodsSection {
  private static final String CITATION =
      "Efron B (2009). Are a set of microarrays independent of each other? The Annals of Applied"
          + " Statistics 3(3), 922–942.";

  private MethodsSection() {}

  static Markup of(Results results) {
    Evidence evidence = results.evidence();
    Origin origin = evidence.spectra().origin();
    Results.StudySummary study = results.study();
    Results.ScopeResult pooled = results.pooled();
    String read = Words.count(study.genesRead(), "gene") + " from " + origin.matrixName();
    String empty = Words.count(study.missingCells(), "empty cell");
    String sheet = origin.sheetName() == null ? "" : ", and the sample sheet " + origin.sheetName();
    List<String> steps = new ArrayList<>(List.of("Read " + read + ", with " + empty + sheet + "."));
    steps.addAll(study.notes());
    if (pooled.constantGenes() > 0) {
      String where = study.groups() == null ? "." : " within groups.";
      steps.add(
          "Left out " + Words.count(pooled.constantGenes(), "gene") + " with no variation" + where);
    }
    String samples = Words.count(pooled.samples(), "sample");
    steps.add("Analysed " + Words.count(pooled.genes(), "gene") + " in " + samples + ".");
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("iidcheck version", results.version());
    settings.put("results format", results.formatVersion());
    settings.put("group", Objects.requireNonNullElse(study.groupColumn(), "none"));
    String unrecorded = evidence.design().unordered() ? "none" : "matrix columns";
    settings.put("order", Objects.requireNonNullElse(study.orderColumn(), unrecorded));
    List<String> batches = Terms.names(evidence.design().batches());
    settings.put("batch", batches.isEmpty() ? "none" : Words.list(batches));
    settings.put("adjust", Words.list(study.adjustColumns()));
    settings.put("covariate", Words.list(study.covariateColumns()));
    settings.put("subject", Objects.toString(study.subjectColumn(), ""));
    Optional.ofNullable(results.contrast())
        .ifPresent(asked -> settings.put("contrast", asked.text()));
    settings.put("transform", study.transform());
    for (Records.Field field : Records.fields(RecordedOptions.class)) {
      settings.put(field.name().replace('_', '-'), String.valueOf(field.of(results.parameters())));
    }
    settings.values().removeIf(""::equals);
    List<Markup> listed = new ArrayList<>();
    settings.forEach(
        (name, value) -> listed.add(Markup.of("<div><dt>{}</dt><dd>{}</dd></div>", name, value)));
    return Parts.section(
        "methods",
        "Input, parameters and methods",
        Parts.titled("What was done to the input", Markup.list(steps)),
        Markup.of("<h3>Parameters and versions</h3><dl>{}</dl>", listed),
        Markup.of(
            "<h3>Methods, ready to paste</h3><blockquote><p>{}</p><p>{}</p></blockquote>",
            paragraph(results),
            CITATION));
  }

  private static String paragraph(Results results) {
    Evidence evidence = results.evidence();
    StringJoiner text = new StringJoiner(" ");
    text.add(
        Words.fill(
            "Independence of the {} was assessed with iidcheck {}, which implements and extends the"
                + " methods of Efron (2009).",
            Words.count(results.study().samples(), "sample"),
            results.version()));
    text.add(preparation(results)).add(tests(results));
    if (evidence.design().replication().betweenSubjects()) {
      text.add("Subjects were the units of replication.");
    }
    if (results.pools() != null) {
      text.add(
          "Pooled injections ("
              + Words.count(results.pools().count())
              + ") were no replicates, and judged the correction by leave-one-out prediction.");
    }
    if (results.repair().drift() != null) {
      text.add("The shape of the drift was chosen by cross-validation.");
    }
    if (Stream.ofNullable(evidence.repair().hidden()).anyMatch(HiddenBatches::searched)) {
      text.add(
          "Unrecorded batches were sought as splits of the samples that lie within the strong"
              + " patterns of the residuals.");
    }
    if (evidence.sampleChecks() != null) {
      text.add("Single samples were checked for copies, outliers, mixtures and doubtful labels.");
    } else if (!Double.isNaN(results.pairTest().p())) {
      String rotations = Words.count(results.parameters().rotations(), "random rotation");
      text.add("Sample pairs were tested against " + rotations + ".");
    }
    String outcome =
        switch (results.verdict().call()) {
          case DEPENDENT -> "The samples showed dependence";
          case REVIEW -> "The study was marked for review";
          case NO_EVIDENCE -> "No evidence of dependence was found";
          case TOO_FEW_SAMPLES -> "There were too few samples for a conclusion";
        };
    String level = Words.number(results.parameters().level(), 6);
    String ground = new Headline(evidence).ground();
    String pairs = Words.count(results.pairs().size(), "pair");
    text.add(Words.fill("{} at level {} ({}; {} flagged).", outcome, level, ground, pairs));
    return text + geneTests(results, evidence);
  }

  private static String preparation(Results results) {
    Design design = results.evidence().design();
    Replay replay = results.evidence().spectra().origin().replay();
    String transform = results.study().transform();
    String factors = replay != null && replay.sizesGiven() ? "size-factor" : "TMM";
    String scale =
        switch (transform) {
          case "logcpm" ->
              "filtered, converted to " + factors + "-normalized log2 counts per million, and ";
          case "log2", "asinh", "logit", "clr" -> transform + "-transformed and ";
          default -> "";
        };
    boolean levelled = replay != null && replay.levels() != null && !transform.equals("clr");
    List<String> removed =
        new ArrayList<>(design.groups() == null ? List.of() : List.of("group means"));
    if (!design.nuisance().isEmpty()) {
      removed.add("the effects of " + Words.list(Terms.names(design.nuisance())));
    }
    return Words.fill(
        "Values of {} were {}doubly standardized{}{}.",
        Words.count(results.pooled().genes(), "gene"),
        (levelled ? "normalized by median ratios, " : "") + scale,
        results.parameters().normalScores() ? " as normal scores" : "",
        removed.isEmpty() ? "" : " after removing " + Words.list(removed));
  }

  private static String tests(Results results) {
    Design design = results.evidence().design();
    List<String> batches =
        results.batches().stream()
            .filter(batch -> batch.status() == BatchStatus.TESTED)
            .map(Results.BatchResult::column)
            .toList();
    String tested = " were tested " + how(results.verdict(), design.groups() != null);
    if (design.unordered()) {
      return batches.isEmpty()
          ? "The run order was unknown."
          : "Effects of " + Words.list(batches) + tested;
    }
    return "Drift and blocks along the "
        + (design.orderColumn() == null ? "matrix's column order" : "run order")
        + (batches.isEmpty() ? "" : ", and effects of " + Words.list(batches) + ",")
        + tested;
  }

  private static String geneTests(Results results, Evidence evidence) {
    GeneLists.Testing testing =
        Optional.ofNullable(evidence.repair().lists()).map(GeneLists::testing).orElse(null);
    if (results.repair().discoveries() == null || testing == null) {
      return "";
    }
    boolean levelled = evidence.spectra().origin().levels() != null;
    String margin = Words.number(testing.margin(), 2) + " (McCarthy and Smyth 2009)";
    return Words.fill(
        " Genes were tested by moderated t-tests (Smyth 2004), {}weighted for each group's"
            + " noise{}{}.",
        levelled ? "after normalization by median ratios, " : "",
        testing.reads() == null ? "" : " and each sample's depth",
        testing.margin() == 0 ? "" : ", against a margin of " + margin);
  }

  private static String how(Results.Verdict verdict, boolean grouped) {
    int orders = verdict.orders();
    String count =
        verdict.exhaustive() ? "all " + Words.count(orders) : Words.count(orders - 1) + " random";
    String permutations = "over " + count + " permutations" + (grouped ? " within groups" : "");
    return switch (verdict.pKind()) {
          case EXACT -> permutations;
          case APPROXIMATE -> permutations + ", projected off the design,";
          case DIRECTIONS ->
              "by rotation of the residuals, or by permutation where the design"
                  + " allowed enough orders,";
        }
        + " and combined by the Westfall–Young minimum-p method and Bonferroni's bound.";
  }
}
