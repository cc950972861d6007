package org.iidcheck.internal.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.results.SampleSummary;
import org.iidcheck.internal.stats.genes.GeneTable;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.util.Interrupts;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.verdict.Evidence;

/** samples.tsv, pairs.tsv and genes.tsv. docs/outputs.md describes each column. */
public final class Tables {
  private static final List<String> GENE_COLUMNS =
      List.of("gene", "difference", "t", "z", "p", "q_theoretical", "q_empirical", "local_fdr");

  private Tables() {}

  public static void samples(Evidence evidence, Results results, Path path) throws IOException {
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
    try (Tsv table = new Tsv(path, header)) {
      for (SampleSummary sample : SampleSummary.of(evidence, results)) {
        List<Object> cells =
            new ArrayList<>(
                List.of(
                    sample.id(),
                    sample.group(),
                    sample.position(),
                    !sample.findings().isEmpty(),
                    String.join(",", sample.findings().stream().map(Records::word).toList()),
                    sample.v1(),
                    sample.v1Pooled(),
                    sample.predictedPosition(),
                    sample.nearest(),
                    sample.nearestCorrelation()));
        cells.addAll(sample.batches());
        table.row(cells);
      }
    }
  }

  public static void pairs(Results results, Path path) throws IOException {
    Map<String, Integer> clusterOf = new HashMap<>();
    List<List<String>> clusters = results.pairTest().clusters();
    for (int cluster = 0; cluster < clusters.size(); cluster++) {
      for (String sample : clusters.get(cluster)) {
        clusterOf.put(sample, cluster + 1);
      }
    }
    try (Tsv table =
        new Tsv(path, List.of("a", "b", "correlation", "p_adjusted", "identical", "cluster"))) {
      for (Results.PairResult pair : results.pairs()) {
        table.row(
            List.of(
                pair.a(),
                pair.b(),
                pair.correlation(),
                pair.pAdjusted(),
                pair.identical(),
                Objects.requireNonNull(clusterOf.get(pair.a()))));
      }
    }
  }

  public static void genes(GeneTable genes, Path path) throws IOException {
    try (Tsv table = new Tsv(path, GENE_COLUMNS)) {
      for (int i = 0; i < genes.ids().size(); i++) {
        Interrupts.check();
        table.row(
            List.of(
                genes.ids().get(i),
                genes.difference()[i],
                genes.t()[i],
                genes.z()[i],
                genes.p()[i],
                genes.qTheoretical()[i],
                genes.qEmpirical()[i],
                genes.localFdr()[i]));
      }
    }
  }
}
