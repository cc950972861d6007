package org.iidcheck.internal.report;

import java.util.LinkedHashMap;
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
  private static final Map<String, String> COLOURS =
      Map.ofEntries(
          Map.entry("dependent", "#f6c3a1"),
          Map.entry("review", "#f9e6a5"),
          Map.entry("no_evidence", "#bfe0f3"),
          Map.entry("too_few_samples", "#e2e6ea"));

  private final Map<String, Map<String, Object>> headers = new LinkedHashMap<>();
  private final Map<String, Object> cells = new LinkedHashMap<>();
  private final Vocabulary words;

  private MultiQc(Results results) {
    words = results.vocabulary();
    Results.Verdict verdict = results.verdict();
    Results.ScopeResult pooled = results.pooled();
    String found = Headline.names(verdict.findings().stream().map(one -> one.kind()), "nothing");
    String count = "{:,.0f}";
    add("verdict", verdict.call(), "{}", "Verdict", "no_evidence is not proof of independence")
        .put("bgcols", new TreeMap<>(COLOURS));
    add("action", verdict.action(), "{}", "Action", "redesign, inspect, adjust or proceed");
    add("p", verdict.p(), "{:.2g}", "p", "Combined p-value");
    add("findings", found, "{}", "Found", "Kinds of dependence found");
    add("samples", results.study().samples(), count, "Samples", "Samples checked");
    add("genes", results.study().genes(), count, "Genes", "Genes left after preparation");
    int pairs = results.pairs().size();
    add("flagged_pairs", pairs, count, "Pairs", "Pairs that are identical or too alike");
    add("alpha", pooled.alpha(), "{:.3f}", "Alpha", "Total correlation of the genes");
    String effective = "Independent genes that would be as informative";
    add("effective_genes", pooled.mEff(), count, "Effective genes", effective);
  }

  /** Returns the column's header. */
  private Map<String, Object> add(
      String key, Object cell, String format, String title, String description) {
    Map<String, Object> header = new LinkedHashMap<>();
    header.put("title", words.reword(title));
    header.put("description", words.reword(description));
    header.put("format", format);
    header.put("scale", false);
    headers.put(key, header);
    cells.put(key, cell);
    return header;
  }

  public record Plot(String col1Header, String id, String title) {}

  public record Section(
      int formatVersion,
      @Records.Inline Map<String, String> checksums,
      String id,
      String sectionName,
      String description,
      String plotType,
      Plot pconfig,
      Map<String, Map<String, Object>> headers,
      Map<String, Map<String, Object>> data) {}

  /** The matrix file's name without its endings. */
  public static String defaultName(Origin origin) {
    return origin
        .matrixName()
        .replaceFirst(
            "(?i)(?<=.)(\\.(tsv|csv|txt|tab|gct|xlsx|h5ad))?(\\.gz)?(, worksheet '.*)?$", "");
  }

  /** It also carries the checksums of the tables beside it. */
  public static String of(String name, Results results, Map<String, String> checksums) {
    MultiQc row = new MultiQc(results);
    return Json.of(
        new Section(
            Results.FORMAT_VERSION,
            checksums,
            "iidcheck",
            "iidcheck",
            "tests whether the samples of each study are independent.",
            "table",
            new Plot("Study", "iidcheck_table", "iidcheck: sample independence"),
            row.headers,
            Map.of(MultiQcName.of(name), row.cells)));
  }
}
