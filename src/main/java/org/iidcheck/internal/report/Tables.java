package org.iidcheck.internal.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.Link;
import org.iidcheck.internal.stats.genes.GeneTable;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.repair.Corrected;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.samples.ClosePair;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Summed;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Recommendation;

/** The tables of a results folder. docs/reference/files.md describes each column. */
public final class Tables {
  /** The first cell of summed_counts.tsv, which tells it from a user's table. */
  public static final String SUMS_CORNER = "summed_gene_id";

  private Tables() {}

  public static void samples(Results results, Path path) throws IOException {
    Evidence evidence = results.evidence();
    Design design = evidence.design();
    int n = design.size();
    int[] positions = Indices.inverse(design.runOrder());
    List<String> findings =
        Lists.each(n, sample -> String.join(",", evidence.decision().naming(sample)));
    ScopeValues values = new ScopeValues(evidence);
    Spectrum pooled = evidence.spectra().pooled();
    Tsv table =
        new Tsv(n)
            .add("sample", design.sampleIds()::get)
            .add("group", i -> design.groups() == null ? "" : design.groupTerm().label(i))
            .add("position", i -> positions[i] + 1)
            .add("flagged", i -> !findings.get(i).isEmpty())
            .add("findings", findings::get)
            .numbers("v1", values.v1())
            .numbers("v1_pooled", values.of(pooled, pooled.v1()))
            .numbers("predicted_position", values.predictedPositions());
    addNearest(design, pooled, table);
    design.batches().forEach(batch -> table.term("batch_" + batch.name(), batch));
    SampleChecks checks = Objects.requireNonNullElse(evidence.sampleChecks(), SampleChecks.none(n));
    table
        .add("concern", checks::concern)
        .numbers("pair_score", checks.pairScores())
        .numbers("outlier_score", checks.outlierScores())
        .numbers("label_score", checks.labelScores());
    ModelColumns.addModel(evidence.model(), evidence.spectra().origin(), table);
    Factor hidden = Split.cells("", evidence.splits(), design);
    table.numbers("mixture_share", checks.mixtureShares());
    table.add("hidden_batch", i -> evidence.splits().isEmpty() ? "" : hidden.label(i));
    Optional.ofNullable(evidence.spectra().origin().summed())
        .ifPresent(summed -> table.add("cells", i -> summed.cells()[i]));
    Optional.ofNullable(evidence.repair().lists())
        .map(GeneLists::testing)
        .ifPresent(testing -> ModelColumns.addWeights(evidence.model(), testing, table));
    Factor folds = results.folds().foldOf();
    table
        .term("cluster", results.folds().clusterOf())
        .add("fold", i -> folds == null ? "" : folds.label(i))
        .write(path);
  }

  /** The sample that each correlates with most in the pooled scope. */
  private static void addNearest(Design design, Spectrum pooled, Tsv table) {
    Matrix correlations = pooled.correlations();
    int[] samples = pooled.scope().samples();
    List<String> names = new ArrayList<>(Collections.nCopies(design.size(), ""));
    double[] highest = Indices.filled(design.size(), Double.NaN);
    for (int row = 0; row < samples.length; row++) {
      for (int other = 0; other < samples.length; other++) {
        if (other != row && !(correlations.get(row, other) <= highest[samples[row]] + 1e-10)) {
          names.set(samples[row], design.sampleIds().get(samples[other]));
          highest[samples[row]] = correlations.get(row, other);
        }
      }
    }
    table.add("nearest", names::get).numbers("nearest_correlation", highest);
  }

  public static void pairs(Results results, Path path) throws IOException {
    List<ClosePair> named = results.evidence().decision().pairs();
    int[] clusterOf = new int[results.study().samples()];
    List<int[]> clusters = Link.clusters(named, clusterOf.length);
    clusters.forEach(
        set -> Arrays.stream(set).forEach(sample -> clusterOf[sample] = clusters.indexOf(set) + 1));
    List<Results.PairResult> pairs = results.pairs();
    new Tsv(pairs.size())
        .add("a", i -> pairs.get(i).a())
        .add("b", i -> pairs.get(i).b())
        .add("correlation", i -> pairs.get(i).correlation())
        .add("p_adjusted", i -> pairs.get(i).pAdjusted())
        .add("identical", i -> pairs.get(i).identical())
        .add("cluster", i -> clusterOf[named.get(i).a()])
        .add("kind", i -> Kind.of(named.get(i)).word())
        .write(path);
  }

  /** The repair's columns are NA where it gave no such list. */
  public static void genes(GeneTests tests, Evidence evidence, Path path) throws IOException {
    GeneTable genes = tests.table();
    int[] onlyIn = Objects.requireNonNullElse(genes.onlyIn(), new int[genes.ids().size()]);
    GeneLists lists = evidence.repair().lists();
    GeneLists.Robust robust = lists == null ? null : lists.robust();
    Recommendation list = evidence.decision().list();
    new Tsv(onlyIn.length)
        .add("gene", genes.ids()::get)
        .numbers("difference", genes.difference())
        .numbers("t", genes.t())
        .numbers("z", genes.z())
        .numbers("p", genes.p())
        .numbers("q_theoretical", genes.qTheoretical())
        .numbers("q_empirical", genes.qEmpirical())
        .numbers("local_fdr", genes.localFdr())
        .numbers("repaired_difference", lists == null ? null : lists.difference())
        .numbers("repaired_t", lists == null ? null : lists.t())
        .numbers("repaired_p", lists == null ? null : lists.p())
        .numbers("repaired_q", lists == null ? null : lists.q())
        .numbers("robust_p", robust == null ? null : robust.p())
        .numbers("robust_q", robust == null ? null : robust.q())
        .add("only_in", i -> onlyIn[i] == 0 ? "" : tests.contrast().side(onlyIn[i]).get(0))
        .add("firm", i -> lists != null && list.marks(lists, i) ? lists.robustPasses(i) : "")
        .add("name", genes::name)
        .numbers("mean", genes.mean())
        .numbers("plain_q", lists == null ? null : lists.plainQ())
        .write(path);
  }

  public static void geneList(GeneList list, Path path) throws IOException {
    int[] genes = list.genes();
    new Tsv(genes.length)
        .add("gene", row -> list.table().ids().get(genes[row]))
        .add("name", row -> list.table().name(genes[row]))
        .add("difference", row -> list.difference()[genes[row]])
        .add("mean", row -> list.mean(genes[row]))
        .add("p", row -> list.p()[genes[row]])
        .add("q", row -> list.q()[genes[row]])
        .add("firm", row -> list.tellsFirm() ? list.firm(genes[row]) : "")
        .write(path);
  }

  public static void sums(Summed summed, List<String> sampleIds, Path path) throws IOException {
    matrix(SUMS_CORNER, summed.geneIds(), summed.counts(), sampleIds).write(path);
  }

  public static void corrected(Corrected corrected, List<String> sampleIds, Path path)
      throws IOException {
    matrix("gene", corrected.geneIds(), corrected.values(), sampleIds).write(path);
  }

  /** It holds one gene at a time: a row's first cell fetches the values. */
  private static Tsv matrix(String corner, List<String> ids, GeneMatrix x, List<String> sampleIds) {
    double[] values = new double[sampleIds.size()];
    IntFunction<Object> fetching =
        gene -> {
          x.read(gene, 1, values, 0);
          return ids.get(gene);
        };
    Tsv table = new Tsv(ids.size()).add(corner, fetching);
    for (int j : Indices.upTo(values.length)) {
      table.add(
          sampleIds.get(j),
          gene -> values[j] == (long) values[j] ? (Object) (long) values[j] : values[j]);
    }
    return table;
  }

  public static void covariates(Evidence evidence, Path path) throws IOException {
    Tsv table = new Tsv(evidence.design().size()).add("sample", evidence.design().sampleIds()::get);
    evidence.model().additions().forEach(term -> table.term(term.name(), term));
    table.write(path);
  }
}
