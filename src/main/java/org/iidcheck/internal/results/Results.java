package org.iidcheck.internal.results;

import java.util.List;
import java.util.Map;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.genes.EmpiricalNull;
import org.iidcheck.internal.stats.nulls.ModelTest;
import org.iidcheck.internal.stats.permtest.PoolTests;
import org.iidcheck.internal.stats.permtest.Reference;
import org.iidcheck.internal.stats.permtest.Statistics;
import org.iidcheck.internal.stats.permtest.batch.BatchStatus;
import org.iidcheck.internal.stats.repair.Driver;
import org.iidcheck.internal.stats.standardize.Convergence;
import org.iidcheck.internal.study.Assumed;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.CrossTable;
import org.iidcheck.internal.study.DriftShape;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Folds;
import org.iidcheck.internal.verdict.Recheck;
import org.iidcheck.internal.verdict.Recommendation;
import org.iidcheck.internal.verdict.RecordedOptions;
import org.iidcheck.internal.wording.Vocabulary;
import org.jspecify.annotations.Nullable;

/** The content of results.json, field by field. docs/reference/files.md describes each. */
public record Results(
    int formatVersion,
    String version,
    StudySummary study,
    RecordedOptions parameters,
    Verdict verdict,
    List<ScopeResult> scopes,
    List<PairResult> pairs,
    PairSummary pairTest,
    List<BatchResult> batches,
    List<HiddenResult> hiddenBatches,
    List<ScreenResult> screen,
    @Nullable ContrastResult contrast,
    RepairResult repair,
    @Nullable PoolsResult pools,
    @Nullable DriversResult drivers,
    Folds folds,
    List<String> warnings,
    @Records.Unlisted Vocabulary vocabulary,
    @Records.Unlisted Evidence evidence) {

  public static final int FORMAT_VERSION = 1;

  /** The input, and what was done to it. */
  public record StudySummary(
      int genesRead,
      int genes,
      int samples,
      List<String> sampleIds,
      long missingCells,
      String transform,
      @Nullable String kind,
      @Nullable String groupColumn,
      @Nullable List<String> groups,
      @Nullable String orderColumn,
      List<String> runOrder,
      List<String> notes,
      List<String> adjustColumns,
      List<String> covariateColumns,
      @Nullable String subjectColumn,
      boolean paired,
      @Nullable Integer cells,
      List<Assumed> assumed) {}

  /**
   * The one answer, as results.json has it.
   *
   * @param p the combined p-value
   * @param reasons the findings' sentences, then the caveats
   * @param orders how many orders of the samples that p rests on
   * @param exhaustive whether those are all the orders that the design allows
   */
  public record Verdict(
      Call call,
      Action action,
      double p,
      Reference pKind,
      List<String> reasons,
      List<String> untested,
      List<FindingResult> findings,
      int orders,
      boolean exhaustive) {}

  /**
   * One thing that was found.
   *
   * @param group the group it was found in; null for the study as a whole
   * @param samples those it singles out; empty if it concerns all
   */
  public record FindingResult(
      String kind,
      @Nullable String group,
      List<String> samples,
      double pAdjusted,
      String text,
      @Nullable String column,
      double varianceInflation) {}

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
      PairCounts pairDiscoveries) {}

  /** One test. A model-dependent one has no adjusted p and never decides the verdict. */
  public record TestResult(
      double statistic,
      double p,
      double pAdjusted,
      boolean modelDependent,
      @Nullable Reference pKind,
      boolean decides,
      @Records.Inline Map<String, Number> details) {}

  public record DriftResult(double size, double share, double correlation) {}

  public record BlockResult(List<String> samples, double share) {}

  public record PairCounts(@Nullable Integer theory, @Nullable Integer normal) {}

  public record PairResult(
      String a,
      String b,
      double correlation,
      double pAdjusted,
      boolean identical,
      @Nullable String kind) {}

  /** The rotation test, with the pairs that it flags. */
  public record PairSummary(
      double p, double threshold, List<List<String>> clusters, List<PairResult> pairs) {}

  /** One batch column. Its adjusted p is the least of its tests in any scope. */
  public record BatchResult(
      String column,
      BatchStatus status,
      double pAdjusted,
      double share,
      double chanceShare,
      CrossTable crossTable) {}

  /** One split, with the samples on its smaller side. */
  public record HiddenResult(
      List<String> samples,
      double z,
      double share,
      CrossTable crossTable,
      boolean added,
      @Nullable String group,
      @Nullable String column) {}

  /** One of the sheet's other columns. */
  public record ScreenResult(
      String column,
      double share,
      double chanceShare,
      double pAdjusted,
      @Nullable Reference pKind,
      double groupTie,
      boolean confounded) {}

  /** The counts are null without a gene list. */
  public record RepairResult(
      Recommendation.Use use,
      String useReason,
      @Nullable Integer discoveries,
      @Nullable Integer firm,
      double minChange,
      int replicates,
      List<String> units,
      List<String> pairedBy,
      List<LeftOutResult> leftOut,
      List<String> terms,
      List<String> numericTerms,
      @Nullable String unit,
      @Nullable Integer discoveriesPlain,
      @Nullable Integer discoveriesRepaired,
      @Nullable Integer discoveriesRobust,
      @Nullable Integer discoveriesWithoutNamed,
      @Nullable Integer dropped,
      @Nullable Integer added,
      @Nullable Integer hiddenFactors,
      double nullWidth,
      @Nullable Recheck recheck,
      @Nullable DriftShape drift,
      @Nullable List<String> corrected,
      List<String> notes) {}

  /** The leading principal components, and what each column explains. */
  public record DriversResult(double[] shares, List<double[]> scores, List<Driver> columns) {}

  public record PoolsResult(
      int count,
      double sdBefore,
      double sdLevelled,
      double sdAfter,
      List<String> samples,
      Map<String, TestResult> tests) {}

  public record LeftOutResult(String term, String reason) {}

  /** The reference and the target are null unless it is one group against another. */
  public record ContrastResult(
      @Nullable String reference,
      @Nullable String target,
      String text,
      List<Contrast.Weight> groups,
      List<Contrast.Weight> slopes,
      int genesTested,
      int onlyInReference,
      int onlyInTarget,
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

  /** The test that a key of {@link ScopeResult#tests} belongs to. */
  public static TestName testOf(String key) {
    return TestName.find(key, Statistics.NAMES)
        .or(() -> TestName.find(key, ModelTest.NAMES))
        .or(() -> TestName.find(key, List.of(PoolTests.DRIFT, PoolTests.BATCH)))
        .orElseThrow();
  }

  public ScopeResult pooled() {
    return scopes.get(scopes.size() - 1);
  }
}
