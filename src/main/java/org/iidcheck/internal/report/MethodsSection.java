package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.results.Verdict;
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

  static Markup of(Evidence evidence, Results results) {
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
    settings.put(
        "order",
        Objects.requireNonNullElse(
            study.orderColumn(), evidence.design().unordered() ? "none" : "matrix columns"));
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
        Markup.of("<h3>What was done to the input</h3>{}", Markup.list(steps)),
        Markup.of("<h3>Parameters and versions</h3><dl>{}</dl>", listed),
        Markup.of(
            "<h3>Methods, ready to paste</h3><blockquote><p>{}</p><p>{}</p></blockquote>",
            paragraph(results, evidence),
            CITATION));
  }

  private static String paragraph(Results results, Evidence evidence) {
    Design design = evidence.design();
    Verdict verdict = results.verdict();
    boolean grouped = results.study().groups() != null;
    List<String> batches =
        results.batches().stream()
            .filter(batch -> batch.status() == BatchStatus.TESTED)
            .map(Results.BatchResult::column)
            .toList();
    Replay replay = evidence.spectra().origin().replay();
    String scale =
        switch (results.study().transform()) {
          case "logcpm" ->
              "filtered, converted to "
                  + (replay != null && replay.sizesGiven() ? "size-factor" : "TMM")
                  + "-normalized log2 counts per million, and ";
          case "log2", "asinh", "logit", "clr" -> results.study().transform() + "-transformed and ";
          default -> "";
        };
    String outcome =
        switch (verdict.call()) {
          case DEPENDENT -> "The samples showed dependence";
          case REVIEW -> "The study was marked for review";
          case NO_EVIDENCE -> "No evidence of dependence was found";
          case TOO_FEW_SAMPLES -> "There were too few samples for a conclusion";
        };
    return Words.fill(
            "Independence of the {} was assessed with iidcheck {}, which implements and extends the"
                + " methods of Efron (2009). Values of {} were {}{}doubly standardized{}{}",
            Words.count(results.study().samples(), "sample"),
            results.version(),
            Words.count(results.pooled().genes(), "gene"),
            replay != null && replay.levels() != null && !results.study().transform().equals("clr")
                ? "normalized by median ratios, "
                : "",
            scale,
            results.parameters().normalScores() ? " as normal scores" : "",
            grouped ? " after removing group means" : "")
        + (design.nuisance().isEmpty()
            ? ""
            : (grouped ? " and" : " after removing")
                + " the effects of "
                + Words.list(Terms.names(design.nuisance())))
        + (design.unordered() && batches.isEmpty()
            ? ". The run order was unknown."
            : (design.unordered()
                    ? ". Effects of " + Words.list(batches)
                    : ". Drift and blocks along the "
                        + (results.study().orderColumn() == null
                            ? "matrix's column order"
                            : "run order")
                        + (batches.isEmpty()
                            ? ""
                            : ", and effects of " + Words.list(batches) + ","))
                + " were tested "
                + how(verdict, grouped))
        + (design.replication().betweenSubjects() ? " Subjects were the units of replication." : "")
        + (results.pools() == null
            ? ""
            : " Pooled injections ("
                + Words.count(results.pools().count())
                + ") were no replicates, and judged the correction by leave-one-out prediction.")
        + (results.repair().drift() == null
            ? ""
            : " The shape of the drift was chosen by cross-validation.")
        + (Stream.ofNullable(evidence.repair().hidden()).anyMatch(HiddenBatches::searched)
            ? " Unrecorded batches were sought as splits of the samples that lie within the strong"
                + " patterns of the residuals."
            : "")
        + (evidence.sampleChecks() != null
            ? " Single samples were checked for copies, outliers, mixtures and doubtful labels."
            : !Double.isNaN(results.pairTest().p())
                ? " Sample pairs were tested against "
                    + Words.count(results.parameters().rotations(), "random rotation")
                    + "."
                : "")
        + " "
        + outcome
        + " at level "
        + Words.number(results.parameters().level(), 6)
        + " ("
        + new Headline(evidence).ground()
        + "; "
        + Words.count(results.pairs().size(), "pair")
        + " flagged)."
        + geneTests(results, evidence);
  }

  private static String geneTests(Results results, Evidence evidence) {
    GeneLists.Testing testing =
        Optional.ofNullable(evidence.repair().lists()).map(GeneLists::testing).orElse(null);
    if (results.repair().discoveries() == null || testing == null) {
      return "";
    }
    return " Genes were tested by moderated t-tests (Smyth 2004), "
        + (evidence.spectra().origin().levels() == null
            ? ""
            : "after normalization by median ratios, ")
        + "weighted for each group's noise"
        + (testing.reads() == null ? "" : " and each sample's depth")
        + (testing.margin() == 0
            ? "."
            : ", against a margin of "
                + Words.number(testing.margin(), 2)
                + " (McCarthy and Smyth 2009).");
  }

  private static String how(Verdict verdict, boolean grouped) {
    String permutations =
        "over "
            + (verdict.exhaustive()
                ? "all " + Words.count(verdict.orders())
                : Words.count(verdict.orders() - 1) + " random")
            + " permutations"
            + (grouped ? " within groups" : "");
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
