package org.iidcheck.internal.results;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.Bilinear;
import org.iidcheck.internal.stats.MonteCarlo;
import org.iidcheck.internal.stats.PairFdr;
import org.iidcheck.internal.stats.Spectrum;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.genes.GeneTable;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.nulls.BlockModel;
import org.iidcheck.internal.stats.nulls.Calibration;
import org.iidcheck.internal.stats.nulls.EigenratioShard;
import org.iidcheck.internal.stats.order.BatchEffect;
import org.iidcheck.internal.stats.order.Block;
import org.iidcheck.internal.stats.order.Drift;
import org.iidcheck.internal.stats.order.PermutationTests;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.util.Version;

/**
 * Turns the steps' evidence into results: p-values from the simulations, counts, and the verdict.
 */
public final class Summarizer {
  /** The customary cut for the local false discovery rate. */
  public static final double LOCAL_FDR_CUT = 0.2;

  private final Evidence evidence;
  private final Design design;

  private Summarizer(Evidence evidence) {
    this.evidence = evidence;
    this.design = evidence.spectra().design();
  }

  public static Results summarize(Evidence evidence) {
    return new Summarizer(evidence).results();
  }

  private Results results() {
    List<Results.ScopeResult> scopes =
        IntStream.range(0, evidence.spectra().scopes().size()).mapToObj(this::scope).toList();
    PairTest pairTest =
        PairTest.of(
            evidence.pairBasis(), evidence.rotationLargest(), evidence.parameters().level());
    List<Results.BatchResult> batches =
        IntStream.range(0, design.batches().size()).mapToObj(i -> batch(i, scopes)).toList();
    List<String> ids = design.sampleIds();
    GeneTests genes = evidence.genes();
    return new Results(
        Results.FORMAT_VERSION,
        Version.CURRENT,
        study(),
        evidence.parameters(),
        new Judge(evidence, scopes, pairTest, batches).verdict(),
        scopes,
        pairTest.pairs().stream()
            .map(
                pair ->
                    new Results.PairResult(
                        ids.get(pair.a()),
                        ids.get(pair.b()),
                        pair.correlation(),
                        pair.pAdjusted(),
                        pair.identical()))
            .toList(),
        new Results.PairSummary(
            pairTest.p(),
            pairTest.threshold(),
            pairTest.clusters().stream().map(design::names).toList()),
        batches,
        genes == null ? null : contrast(genes),
        Warnings.of(evidence));
  }

  private Results.StudySummary study() {
    Origin origin = evidence.spectra().origin();
    Factor groups = design.groups();
    return new Results.StudySummary(
        origin.genesRead(),
        evidence.spectra().genes(),
        design.size(),
        design.sampleIds(),
        origin.missingCells(),
        origin.transform(),
        groups == null ? null : groups.name(),
        groups == null ? null : Indices.pick(groups.levels(), groups.codes()),
        design.orderColumn(),
        design.names(design.runOrder()),
        origin.notes());
  }

  private Results.ScopeResult scope(int index) {
    Spectrum spectrum = evidence.spectra().scopes().get(index);
    PermutationTests.ScopeTests permuted = evidence.permutations().scopes().get(index);
    PairFdr.Discoveries pairs = evidence.pairFdr().scopes().get(index);
    Map<String, Results.TestResult> tests = new LinkedHashMap<>();
    for (PermutationTests.Outcome test : permuted.tests()) {
      tests.put(
          test.key(),
          new Results.TestResult(test.statistic(), test.p(), test.pAdjusted(), false, Map.of()));
    }
    Calibration calibration = evidence.calibration();
    if (calibration != null) {
      EigenratioShard.Draws draws = evidence.eigenratios().scopes().get(index);
      BlockModel model = calibration.scopes().get(index);
      tests.put(TestName.EIGENRATIO_WISHART.key(), eigenratio(spectrum, draws.wishart(), Map.of()));
      tests.put(
          TestName.EIGENRATIO_BLOCK.key(),
          eigenratio(
              spectrum, draws.block(), Map.of("gamma", model.gamma(), "blocks", model.blocks())));
    }
    Bilinear.halves(spectrum)
        .ifPresent(test -> tests.put(TestName.BILINEAR_HALVES.key(), bilinear(test)));
    Bilinear.catalog(spectrum, evidence.permutations().catalog())
        .ifPresent(test -> tests.put(TestName.BILINEAR_BLOCK.key(), bilinear(test)));
    Drift drift = permuted.drift();
    Block block = permuted.block();
    return new Results.ScopeResult(
        spectrum.scope().group(),
        spectrum.genes(),
        spectrum.scope().size(),
        evidence.spectra().genes() - spectrum.genes(),
        spectrum.rank(),
        design.names(spectrum.scope().samples()),
        spectrum.convergence(),
        spectrum.c2(),
        spectrum.alpha(),
        spectrum.alphaBayes(),
        spectrum.effectiveGenes(),
        spectrum.eigenratio(),
        spectrum.eigenvalues(),
        spectrum.v1(),
        tests,
        new Results.DriftResult(drift.size(), drift.share(), drift.correlation()),
        block == null
            ? null
            : new Results.BlockResult(design.names(block.samples()), block.share()),
        new Results.PairCounts(pairs.theory(), pairs.normal()));
  }

  private static Results.TestResult eigenratio(
      Spectrum spectrum, double[] draws, Map<String, Number> model) {
    Map<String, Number> details = new TreeMap<>(model);
    details.put("null_mean", Moments.of(draws).mean());
    return new Results.TestResult(
        spectrum.eigenratio(),
        MonteCarlo.p(spectrum.eigenratio(), Sorted.copyOf(draws)),
        Double.NaN,
        true,
        details);
  }

  private static Results.TestResult bilinear(Bilinear test) {
    return new Results.TestResult(
        test.tau(),
        test.p(),
        Double.NaN,
        true,
        new TreeMap<>(Map.of("cv", test.variation(), "z", test.z())));
  }

  private Results.BatchResult batch(int index, List<Results.ScopeResult> scopes) {
    Factor batch = design.batches().get(index);
    BatchEffect effect =
        evidence.permutations().scopes().get(scopes.size() - 1).batches().get(index);
    double p =
        scopes.stream()
            .flatMap(
                scope ->
                    Stream.of(TestName.BATCH_WHITENED, TestName.BATCH_PLAIN)
                        .map(test -> scope.adjusted(test.key(batch.name()))))
            .filter(value -> !value.isNaN())
            .min(Double::compare)
            .orElse(Double.NaN);
    Factor groups = design.groups();
    List<String> rows = groups == null ? List.of("all") : groups.levels();
    List<int[]> counts = rows.stream().map(unused -> new int[batch.levels().size()]).toList();
    int[] groupCodes = design.groupCodes();
    for (int sample = 0; sample < design.size(); sample++) {
      if (batch.codes()[sample] != Factor.UNLABELLED) {
        counts.get(groupCodes[sample])[batch.codes()[sample]]++;
      }
    }
    return new Results.BatchResult(
        batch.name(),
        effect.status(),
        p,
        effect.share(),
        effect.chanceShare(),
        new Results.CrossTable(rows, batch.levels(), counts));
  }

  private Results.ContrastResult contrast(GeneTests genes) {
    GeneTable table = genes.table();
    double[] z = Arrays.stream(table.z()).filter(Double::isFinite).toArray();
    Bilinear tau =
        Bilinear.of(
            Double.isNaN(genes.tau()) ? 1 : genes.tau(),
            evidence.spectra().pooled().effectiveGenes());
    boolean hasLocalFdr = Arrays.stream(table.localFdr()).anyMatch(Double::isFinite);
    return new Results.ContrastResult(
        genes.reference(),
        genes.target(),
        z.length,
        genes.tau(),
        tau.variation(),
        Double.isNaN(genes.tau()) ? Double.NaN : tau.z(),
        Arrays.stream(z).max().orElse(Double.NaN),
        Arrays.stream(z).min().orElse(Double.NaN),
        atMost(table.qTheoretical(), genes.q()),
        genes.empiricalNull() == null ? null : atMost(table.qEmpirical(), genes.q()),
        hasLocalFdr ? atMost(table.localFdr(), Math.nextDown(LOCAL_FDR_CUT)) : null,
        genes.empiricalNull(),
        genes.cautions());
  }

  private static int atMost(double[] values, double bound) {
    return (int) Arrays.stream(values).filter(value -> value <= bound).count();
  }
}
