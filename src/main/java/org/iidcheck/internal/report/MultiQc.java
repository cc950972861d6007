package org.iidcheck.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.util.Json;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.wording.Headline;
import org.iidcheck.internal.wording.Vocabulary;

/** iidcheck_mqc.json: one row of a table, which MultiQC merges with those of other studies. */
public final class MultiQc {
  private MultiQc() {}

  public record Section(
      int formatVersion,
      String covariatesMd5,
      String id,
      String sectionName,
      String description,
      String plotType,
      Map<String, String> pconfig,
      Map<String, Column> headers,
      Map<String, Line> data) {}

  public record Column(
      String title,
      String description,
      String format,
      boolean scale,
      @Records.Inline Map<String, Object> colours) {}

  public record Line(
      String verdict,
      String action,
      double p,
      String findings,
      int samples,
      int genes,
      int flaggedPairs,
      double alpha,
      double effectiveGenes) {}

  /** The matrix file's name without its endings. */
  public static String defaultName(Origin origin) {
    return origin
        .matrixName()
        .replaceFirst(
            "(?i)(?<=.)(\\.(tsv|csv|txt|tab|gct|xlsx|h5ad))?(\\.gz)?(, worksheet '.*)?$", "");
  }

  public static String of(String name, Results results, String covariatesMd5) {
    Map<String, Object> verdictColours =
        Map.of(
            "bgcols",
            new TreeMap<>(
                Map.of(
                    "dependent",
                    "#f6c3a1",
                    "review",
                    "#f9e6a5",
                    "no_evidence",
                    "#bfe0f3",
                    "too_few_samples",
                    "#e2e6ea")));
    Map<String, Column> headers = new LinkedHashMap<>();
    headers.put(
        "verdict",
        new Column(
            "Verdict", "no_evidence is not proof of independence", "{}", false, verdictColours));
    headers.put("action", column("Action", "redesign, inspect, adjust or proceed", "{}"));
    headers.put("p", column("p", "Combined p-value", "{:.2g}"));
    headers.put("findings", column("Found", "Kinds of dependence found", "{}"));
    headers.put("samples", column("Samples", "Samples checked", "{:,.0f}"));
    headers.put("genes", column("Genes", "Genes left after preparation", "{:,.0f}"));
    headers.put(
        "flagged_pairs", column("Pairs", "Pairs that are identical or too alike", "{:,.0f}"));
    headers.put("alpha", column("Alpha", "Total correlation of the genes", "{:.3f}"));
    headers.put(
        "effective_genes",
        column("Effective genes", "Independent genes that would be as informative", "{:,.0f}"));
    Vocabulary words = results.vocabulary();
    headers.replaceAll(
        (key, own) ->
            new Column(
                words.reword(own.title),
                words.reword(own.description),
                own.format,
                own.scale,
                own.colours));
    List<String> kinds =
        results.verdict().findings().stream()
            .map(finding -> Headline.name(finding.kind()))
            .distinct()
            .toList();
    Line line =
        new Line(
            Records.word(results.verdict().call()),
            Records.word(results.verdict().action()),
            results.verdict().p(),
            kinds.isEmpty() ? "nothing" : String.join(", ", kinds),
            results.study().samples(),
            results.study().genes(),
            results.pairs().size(),
            results.pooled().alpha(),
            results.pooled().mEff());
    return Json.of(
        new Section(
            Results.FORMAT_VERSION,
            covariatesMd5,
            "iidcheck",
            "iidcheck",
            "tests whether the samples of each study are independent.",
            "table",
            new TreeMap<>(
                Map.of(
                    "id",
                    "iidcheck_table",
                    "title",
                    "iidcheck: sample independence",
                    "col1_header",
                    "Study")),
            headers,
            Map.of(MultiQcName.of(name), line)));
  }

  private static Column column(String title, String description, String format) {
    return new Column(title, description, format, false, Map.of());
  }
}
