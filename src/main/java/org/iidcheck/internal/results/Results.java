package org.iidcheck.internal.results;

import java.util.List;
import java.util.Map;
import org.iidcheck.internal.stats.Convergence;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.genes.EmpiricalNull;
import org.iidcheck.internal.stats.order.BatchStatus;
import org.iidcheck.internal.util.Records;
import org.jspecify.annotations.Nullable;

/** The content of results.json, field by field. docs/outputs.md describes each. */
public record Results(
    int formatVersion,
    String version,
    StudySummary study,
    Parameters parameters,
    Verdict verdict,
    List<ScopeResult> scopes,
    List<PairResult> pairs,
    PairSummary pairTest,
    List<BatchResult> batches,
    @Nullable ContrastResult contrast,
    List<String> warnings) {

  public static final int FORMAT_VERSION = 1;

  /** The input, and what was done to it. */
  public record StudySummary(
      int genesRead,
      int genes,
      int samples,
      List<String> sampleIds,
      long missingCells,
      String transform,
      @Nullable String groupColumn,
      @Nullable List<String> groups,
      @Nullable String orderColumn,
      List<String> runOrder,
      List<String> notes) {}

  /** One scope. Its samples, and v1's components, stand in run order. */
  public record ScopeResult(
      @Nullable String group,
      int genes,
      int samples,
      int constantGenes,
      int rank,
      List<String> sampleIds,
      Convergence standardization,
      double c2,
      double alpha,
      double alphaBayes,
      double mEff,
      double eigenratio,
      double[] eigenvalues,
      double[] v1,
      Map<String, TestResult> tests,
      DriftResult drift,
      @Nullable BlockResult block,
      PairCounts pairDiscoveries) {

    /** The adjusted p of a permutation test; NaN if this scope lacks it. */
    public double adjusted(String key) {
      TestResult test = tests.get(key);
      return test == null ? Double.NaN : test.pAdjusted();
    }

    /** The least adjusted p among the tests of one kind; 1 if there are none. */
    public double adjusted(TestName.Pattern kind) {
      return tests.keySet().stream()
          .filter(key -> TestName.ofKey(key).pattern() == kind)
          .mapToDouble(this::adjusted)
          .min()
          .orElse(1);
    }
  }

  /** One test. A model-dependent one has no adjusted p and never decides the verdict. */
  public record TestResult(
      double statistic,
      double p,
      double pAdjusted,
      boolean modelDependent,
      @Records.Inline Map<String, Number> details) {}

  public record DriftResult(double size, double share, double correlation) {}

  public record BlockResult(List<String> samples, double share) {}

  public record PairCounts(@Nullable Integer theory, @Nullable Integer normal) {}

  public record PairResult(
      String a, String b, double correlation, double pAdjusted, boolean identical) {}

  public record PairSummary(double p, double threshold, List<List<String>> clusters) {}

  /** One batch column. Its adjusted p is the least of its tests in any scope. */
  public record BatchResult(
      String column,
      BatchStatus status,
      double pAdjusted,
      double share,
      double chanceShare,
      CrossTable crossTable) {}

  /** How many samples of each group (row) are in each batch (column). */
  public record CrossTable(List<String> groups, List<String> batches, List<int[]> counts) {}

  public record ContrastResult(
      String reference,
      String target,
      int genesTested,
      double tau,
      double tauCv,
      double tauZ,
      double zMax,
      double zMin,
      int discoveriesTheoretical,
      @Nullable Integer discoveriesEmpirical,
      @Nullable Integer discoveriesLocalFdr,
      @Nullable EmpiricalNull empiricalNull,
      List<String> cautions) {}

  public ScopeResult pooled() {
    return scopes.get(scopes.size() - 1);
  }
}
