package org.iidcheck.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.results.SampleSummary;
import org.iidcheck.internal.stats.Link;
import org.iidcheck.internal.stats.genes.GeneTable;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Summed;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.verdict.Evidence;

/**
 * samples.tsv, pairs.tsv, genes.tsv, covariates.tsv and summed_counts.tsv. docs/outputs.md
 * describes each column.
 */
public final class Tables {
  /** The first cell of summed_counts.tsv, which tells it from a user's table. */
  public static final String SUMS_CORNER = "summed_gene_id";

  private static final List<String> GENE_COLUMNS =
      List.of(
          "gene",
          "difference",
          "t",
          "z",
          "p",
          "q_theoretical",
          "q_empirical",
          "local_fdr",
          "repaired_difference",
          "repaired_t",
          "repaired_p",
          "repaired_q",
          "robust_p",
          "robust_q",
          "only_in",
          "firm");

  private Tables() {}

  public static void samples(Evidence evidence, Path path) throws IOException {
    Design design = evidence.spectra().design();
    List<String> header =
        new ArrayList<>(
            List.of(
                "sample",
                "group",
                "position",
                "flagged",
                "findings",
                "v1",
                "v1_pooled",
                "predicted_position",
                "nearest",
                "nearest_correlation"));
    design.batches().forEach(batch -> header.add("batch_" + batch.name()));
    header.addAll(List.of("concern", "pair_score", "outlier_score", "label_score"));
    Map<String, IntFunction<Object>> ofModel =
        ModelColumns.of(evidence.model(), evidence.spectra().origin());
    header.addAll(ofModel.keySet());
    header.addAll(List.of("mixture_share", "hidden_batch"));
    Summed summed = evidence.spectra().origin().summed();
    if (summed != null) {
      header.add("cells");
    }
    Map<String, IntFunction<Object>> ofWeights =
        ModelColumns.ofWeights(evidence.model(), evidence.repair());
    header.addAll(ofWeights.keySet());
    Factor hidden = Split.cells("", evidence.splits(), design);
    SampleChecks checks = evidence.sampleChecks();
    List<SampleSummary> samples = SampleSummary.of(evidence);
    try (Tsv table = new Tsv(path, header)) {
      for (int i = 0; i < samples.size(); i++) {
        SampleSummary sample = samples.get(i);
        List<Object> cells =
            new ArrayList<>(
                List.of(
                    sample.id(),
                    sample.group(),
                    sample.position(),
                    !sample.findings().isEmpty(),
                    String.join(",", sample.findings()),
                    sample.v1(),
                    sample.v1Pooled(),
                    sample.predictedPosition(),
                    sample.nearest(),
                    sample.nearestCorrelation()));
        cells.addAll(sample.batches());
        cells.addAll(
            checks == null
                ? Collections.nCopies(4, Double.NaN)
                : List.of(
                    checks.concern(i),
                    checks.pairScores()[i],
                    checks.outlierScores()[i],
                    checks.labelScores()[i]));
        for (IntFunction<Object> column : ofModel.values()) {
          cells.add(column.apply(i));
        }
        cells.add(checks == null ? Double.NaN : checks.mixtureShares()[i]);
        cells.add(evidence.splits().isEmpty() ? "" : hidden.label(i));
        if (summed != null) {
          cells.add(summed.cells()[i]);
        }
        for (IntFunction<Object> column : ofWeights.values()) {
          cells.add(column.apply(i));
        }
        table.row(cells);
      }
    }
  }

  public static void pairs(Results results, Path path) throws IOException {
    Map<String, Integer> clusterOf = new HashMap<>();
    List<String> ids = results.study().sampleIds();
    List<List<String>> clusters =
        Link.clusters(results.verdict().decision().pairs(), ids.size()).stream()
            .map(cluster -> Indices.pick(ids, cluster))
            .toList();
    for (int cluster = 0; cluster < clusters.size(); cluster++) {
      for (String sample : clusters.get(cluster)) {
        clusterOf.put(sample, cluster + 1);
      }
    }
    try (Tsv table =
        new Tsv(
            path, List.of("a", "b", "correlation", "p_adjusted", "identical", "cluster", "kind"))) {
      for (Results.PairResult pair : results.pairs()) {
        table.row(
            List.of(
                pair.a(),
                pair.b(),
                pair.correlation(),
                pair.pAdjusted(),
                pair.identical(),
                Objects.requireNonNull(clusterOf.get(pair.a())),
                Objects.requireNonNull(pair.kind())));
      }
    }
  }

  /** The repair's columns are NA where it gave no such list. */
  public static void genes(GeneTests tests, Evidence evidence, Path path) throws IOException {
    GeneTable genes = tests.table();
    int[] onlyIn = genes.onlyIn();
    double[] none = new double[genes.ids().size()];
    Arrays.fill(none, Double.NaN);
    Optional<GeneLists> lists = Optional.ofNullable(evidence.repair().lists());
    Optional<GeneLists.Robust> robust = lists.map(GeneLists::robust);
    List<double[]> columns =
        List.of(
            genes.difference(),
            genes.t(),
            genes.z(),
            genes.p(),
            genes.qTheoretical(),
            genes.qEmpirical(),
            genes.localFdr(),
            lists.map(GeneLists::difference).orElse(none),
            lists.map(GeneLists::t).orElse(none),
            lists.map(GeneLists::p).orElse(none),
            lists.map(GeneLists::q).orElse(none),
            robust.map(GeneLists.Robust::p).orElse(none),
            robust.map(GeneLists.Robust::q).orElse(none));
    try (Tsv table = new Tsv(path, GENE_COLUMNS)) {
      for (int i = 0; i < none.length; i++) {
        List<Object> cells = new ArrayList<>(List.of(genes.ids().get(i)));
        for (double[] column : columns) {
          cells.add(column[i]);
        }
        cells.add(onlyIn == null || onlyIn[i] == 0 ? "" : tests.contrast().side(onlyIn[i]).get(0));
        cells.add(
            lists.isPresent() && evidence.decision().list().marks(lists.get(), i)
                ? lists.get().robustPasses(i)
                : "");
        table.row(cells);
      }
    }
  }

  public static void sums(Summed summed, List<String> sampleIds, Path path) throws IOException {
    double[] counts = new double[sampleIds.size()];
    try (Tsv table =
        new Tsv(path, Stream.concat(Stream.of(SUMS_CORNER), sampleIds.stream()).toList())) {
      for (int gene = 0; gene < summed.geneIds().size(); gene++) {
        summed.counts().read(gene, 1, counts, 0);
        List<Object> cells = new ArrayList<>(List.of(summed.geneIds().get(gene)));
        for (double count : counts) {
          cells.add(count == (long) count ? Long.valueOf((long) count) : (Object) count);
        }
        table.row(cells);
      }
    }
  }

  /** The text of covariates.tsv. */
  public static String covariates(Evidence evidence) {
    List<Term> terms = evidence.model().additions();
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (Tsv table =
        new Tsv(text, Stream.concat(Stream.of("sample"), Terms.names(terms).stream()).toList())) {
      for (int sample = 0; sample < evidence.design().size(); sample++) {
        List<Object> cells = new ArrayList<>(List.of(evidence.design().sampleIds().get(sample)));
        for (Term term : terms) {
          cells.add(ModelColumns.cell(term, sample));
        }
        table.row(cells);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString(UTF_8);
  }
}
