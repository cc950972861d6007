package org.iidcheck.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.iidcheck.internal.causes.Cause;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.drift.PoolCheck;
import org.iidcheck.internal.stats.fdr.PairFdr;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.nulls.Calibration;
import org.iidcheck.internal.stats.nulls.EigenratioShard;
import org.iidcheck.internal.stats.nulls.ModelTest;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.permtest.Screened;
import org.iidcheck.internal.stats.permtest.Tested;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.iidcheck.internal.stats.permtest.order.Block;
import org.iidcheck.internal.stats.permtest.order.Drift;
import org.iidcheck.internal.stats.repair.Corrected;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.repair.Pictures;
import org.iidcheck.internal.stats.samples.ClosePair;
import org.iidcheck.internal.stats.spectrum.Bilinear;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.stats.standardize.Components;
import org.iidcheck.internal.stats.standardize.PlainMeasures;
import org.iidcheck.internal.stats.standardize.PoolLikeness;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.CrossTable;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Summed;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Ties;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Version;
import org.iidcheck.internal.verdict.Caveat;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Folds;
import org.iidcheck.internal.verdict.Recommendation;
import org.iidcheck.internal.wording.RepairText;
import org.iidcheck.internal.wording.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * Lays the evidence and the decision out as the fields of results.json. It computes no statistic.
 */
public record Summarizer(Evidence evidence, Design design, Vocabulary words) {
  public static Results summarize(Evidence evidence) {
    Design design = evidence.design();
    return new Summarizer(evidence, design, Vocabulary.of(evidence.spectra().origin(), design))
        .results();
  }

  private Results results() {
    PairTest pairTest = evidence.pairTest();

    GeneTests genes = evidence.genes();

    return new Results(
        Results.FORMAT_VERSION,
        Version.CURRENT,
        study(),
        evidence.parameters(),
        verdict(),
        Lists.each(evidence.spectra().scopes().size(), this::scope),
        evidence.decision().pairs().stream()
            .map(pair -> pair(pair, pairTest, Kind.of(pair).word()))
            .toList(),
        new Results.PairSummary(
            pairTest.p(),
            pairTest.threshold(),
            pairTest.clusters().stream().map(design::names).toList(),
            pairTest.pairs().stream()
                .map(pair -> pair(ClosePair.of(pair), pairTest, null))
                .toList()),
        Lists.each(design.batches().size(), this::batch),
        evidence.splits().stream().map(this::hidden).toList(),
        screen(),
        genes == null ? null : contrast(genes),
        repair(),
        pools(),
        drivers(),
        Folds.of(evidence),
        words.reword(Warnings.of(evidence)),
        words,
        evidence);
  }

  private Results.Verdict verdict() {
    Decision decision = evidence.decision();
    PermutationTests tests = evidence.permutations();
    List<String> found = decision.causes().stream().map(Cause::sentences).toList();
    return new Results.Verdict(
        decision.call(),
        decision.action(),
        tests.p(),
        tests.kind(),
        words.reword(Lists.join(found, decision.caveats().stream().map(Caveat::text).toList())),
        words.reword(decision.untested().stream().map(Caveat::text).toList()),
        decision.causes().stream().map(this::finding).toList(),
        tests.orders(),
        tests.exhaustive());
  }

  private Results.FindingResult finding(Cause found) {
    return new Results.FindingResult(
        found.kind().word(),
        found.group(),
        design.names(found.samples()),
        found.p(),
        words.reword(found.sentences()),
        found.column(),
        found.inflation());
  }

  private Results.PairResult pair(ClosePair pair, PairTest test, @Nullable String kind) {
    String a = design.sampleIds().get(pair.a());
    String b = design.sampleIds().get(pair.b());
    boolean identical = pair.kind() == ClosePair.Kind.IDENTICAL;
    return new Results.PairResult(a, b, pair.correlation(), test.adjusted(pair), identical, kind);
  }

  private Results.StudySummary study() {
    Factor subject = design.subject();
    Origin origin = evidence.spectra().origin();
    Factor groups = design.groups();
    Summed summed = origin.summed();
    return new Results.StudySummary(
        origin.genesRead(),
        evidence.spectra().genes(),
        design.size(),
        design.sampleIds(),
        origin.missingCells(),
        origin.transform(),
        origin.kind(),
        groups == null ? null : groups.name(),
        groups == null ? null : Indices.pick(groups.levels(), groups.codes()),
        design.orderColumn(),
        design.names(design.runOrder()),
        words.reword(origin.notes()),
        Terms.names(Terms.only(Factor.class, design.adjustments())),
        Terms.names(Terms.only(Covariate.class, design.adjustments())),
        subject == null ? null : subject.name(),
        design.replication().paired(),
        summed == null ? null : Arrays.stream(summed.cells()).sum(),
        evidence.decision().assumed());
  }

  private Results.ScopeResult scope(int index) {
    Spectrum spectrum = evidence.spectra().scopes().get(index);
    ScopeTests permuted = evidence.permutations().scopes().get(index);
    PairFdr.Discoveries pairs = evidence.get(PairFdr.class).scopes().get(index);
    Map<String, Results.TestResult> tests = byKey(permuted.tests());
    List<ModelTest> modelled = new ArrayList<>();
    Calibration calibration = evidence.find(Calibration.class);
    if (calibration != null) {
      EigenratioShard.Draws draws = evidence.get(EigenratioShard.class).scopes().get(index);
      modelled.addAll(ModelTest.eigenratios(spectrum, calibration.scopes().get(index), draws));
    }
    modelled.addAll(ModelTest.bilinear(spectrum, evidence.permutations().catalog()));
    for (ModelTest test : modelled) {
      tests.put(
          test.name().key(),
          new Results.TestResult(
              test.statistic(), test.p(), Double.NaN, true, null, false, test.details()));
    }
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

  private static Map<String, Results.TestResult> byKey(List<Tested> tested) {
    Map<String, Results.TestResult> tests = new LinkedHashMap<>();
    for (Tested test : tested) {
      tests.put(
          test.key(),
          new Results.TestResult(
              test.statistic(),
              test.p(),
              test.pAdjusted(),
              false,
              test.reference(),
              test.decides(),
              Map.of()));
    }
    return tests;
  }

  private Results.@Nullable DriversResult drivers() {
    Components components = evidence.spectra().components();
    Pictures pictures = evidence.repair().pictures();
    return components == null || pictures == null
        ? null
        : new Results.DriversResult(
            components.shares(), components.scores().rowList(), pictures.drivers());
  }

  private Results.@Nullable PoolsResult pools() {
    PlainMeasures plain = evidence.spectra().plain();
    PoolLikeness pools = plain == null ? null : plain.pools();
    PoolCheck check = evidence.repair().pools();
    return pools == null
        ? null
        : new Results.PoolsResult(
            pools.injections().size(),
            check == null ? Double.NaN : PoolCheck.typical(check.before()),
            check == null ? Double.NaN : PoolCheck.typical(check.levelled()),
            check == null ? Double.NaN : PoolCheck.typical(check.after()),
            pools.injections().ids(),
            byKey(evidence.permutations().ofPools()));
  }

  private Results.BatchResult batch(int index) {
    Factor batch = design.batches().get(index);
    BatchEffect effect = evidence.permutations().pooled().batches().get(index);
    double p = evidence.permutations().adjustedOfBatch(batch.name());
    CrossTable table = CrossTable.of(design, batch);
    return new Results.BatchResult(
        batch.name(), effect.status(), p, effect.share(), effect.chanceShare(), table);
  }

  private Results.HiddenResult hidden(Split split) {
    return new Results.HiddenResult(
        design.names(split.samples()),
        split.z(),
        split.share(),
        CrossTable.of(design, split.sides()),
        Terms.only(Factor.class, evidence.model().added()).stream().anyMatch(split::follows),
        split.group(),
        split.column());
  }

  private List<Results.ScreenResult> screen() {
    Ties ties = new Ties(design, evidence.contrast());
    Iterator<Term> columns =
        Lists.join(Terms.all(design.others()), Terms.all(evidence.spectra().origin().measures()))
            .iterator();
    List<Results.ScreenResult> results = new ArrayList<>();
    for (Screened one : evidence.permutations().screen()) {
      Term column = columns.next();
      results.add(
          new Results.ScreenResult(
              one.column(),
              one.share(),
              one.chanceShare(),
              one.pAdjusted(),
              one.reference(),
              ties.strength(column),
              ties.of(column).isPresent()));
    }
    return results;
  }

  private Results.RepairResult repair() {
    RepairText text = new RepairText(evidence);
    StudyModel model = evidence.model();
    Recommendation list = evidence.decision().list();
    Optional<GeneLists> lists = Optional.ofNullable(evidence.repair().lists());
    Optional<GeneLists.Robust> robust = lists.map(GeneLists::robust);
    return new Results.RepairResult(
        list.use(),
        words.reword(text.reason()),
        list.genes(),
        list.firm(evidence.repair().lists()),
        lists.map(GeneLists::margin).orElse(Double.NaN),
        model.replicates(),
        model.unitColumns(),
        model.replications().stream()
            .flatMap(way -> Terms.names(way.with(List.of())).stream())
            .toList(),
        model.leftOut().stream()
            .map(term -> new Results.LeftOutResult(term.term(), words.reword(text.why(term))))
            .toList(),
        Terms.names(model.additions()),
        Terms.names(Terms.only(Covariate.class, model.added())),
        model.addedUnits().stream().map(Factor::name).findFirst().orElse(null),
        lists.map(GeneLists::discoveriesPlain).orElse(null),
        lists.map(GeneLists::discoveriesRepaired).orElse(null),
        lists.map(GeneLists::discoveriesRobust).orElse(null),
        lists.map(GeneLists::discoveriesWithoutNamed).orElse(null),
        lists.map(GeneLists::dropped).orElse(null),
        lists.map(GeneLists::gained).orElse(null),
        robust.map(GeneLists.Robust::factors).orElse(null),
        robust.map(GeneLists.Robust::width).orElse(Double.NaN),
        evidence.decision().recheck(),
        Optional.ofNullable(evidence.repair().drift()).map(DriftFit::shape).orElse(null),
        Optional.ofNullable(evidence.repair().corrected()).map(Corrected::terms).orElse(null),
        words.reword(text.all()));
  }

  private Results.ContrastResult contrast(GeneTests genes) {
    Bilinear tau = genes.tauTest(evidence.spectra().pooled().effectiveGenes());
    return new Results.ContrastResult(
        genes.reference(),
        genes.target(),
        genes.contrast().text(),
        genes.contrast().groups(),
        genes.contrast().slopes(),
        (int) genes.testedZ().count(),
        genes.table().seenOnlyIn(-1).size(),
        genes.table().seenOnlyIn(1).size(),
        tau.tau(),
        tau.variation(),
        tau.z(),
        genes.testedZ().max().orElse(Double.NaN),
        genes.testedZ().min().orElse(Double.NaN),
        genes.discoveriesTheoretical(),
        genes.discoveriesEmpirical(),
        genes.discoveriesLocalFdr(),
        genes.empiricalNull(),
        words.reword(genes.cautions()));
  }
}
