package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.prepare.Transform;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.results.Summarizer;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.samples.Mixture;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.steps.ImportStep;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Repair;

/**
 * Measures the search for hidden batches, on real samples whose columns are shuffled and on
 * continuous factors; and how often a mixture is named.
 */
public final class HiddenStudy {
  private static final int GENES = 1000;
  private static final double MIXED_IN = 0.1;

  /** How the factors of a study without batches are distributed. */
  public enum Spread {
    NORMAL,
    EVEN,
    SKEWED,
    HEAVY_TAILS
  }

  private HiddenStudy() {}

  /** A study of the recipe, with its columns in any order. */
  public static Recipe.Planted shuffled(RealStudy real, int n, Recipe recipe, int index) {
    return RepairStudy.draw(real, n, recipe, index)
        .shuffled(RandomSource.XO_SHI_RO_256_PP.create((long) index));
  }

  /** Independent samples in two groups, whose genes follow a few continuous factors. */
  public static Study continuous(Spread spread, int n, int index) {
    UniformRandomProvider random =
        RandomSource.XO_SHI_RO_256_PP.create(
            RandomStreams.mix((spread.name() + n).hashCode()) + index);
    Design design =
        Designs.of(
            Scenario.names("s", n),
            Factor.marking("group", n, Indices.where(n, j -> j % 2 == 0), "a", "b"),
            List.of());
    double[] even = Indices.indicator(n, Indices.upTo(n));
    if (spread == Spread.HEAVY_TAILS) {
      return Scenario.prepared(Model.HEAVY_TAILS.draw(GENES, even, random), design);
    }
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    DoubleSupplier value =
        spread == Spread.NORMAL
            ? normal::sample
            : spread == Spread.EVEN
                ? () -> Math.sqrt(12) * random.nextDouble()
                : () -> -Math.log(1 - random.nextDouble());
    double[][] x = Model.INDEPENDENT.draw(GENES, even, random);
    for (int k = 1; k <= 1 + 2 * (index % 3); k++) {
      double[] factor = DoubleStream.generate(value).limit(n).toArray();
      for (double[] gene : x) {
        Kernels.ACTIVE.addScaled(gene, 0, 0.25 * normal.sample() / k, factor, 0, n);
      }
    }
    return Scenario.prepared(x, design);
  }

  /** The figures of one study: 1 or 0 for each question, or a list's rate and power. */
  public static Map<String, Double> measure(Recipe.Planted planted, int seed) {
    Design design = planted.study().design();
    Factor batch = planted.batch();
    Map<String, Double> figures = new LinkedHashMap<>();
    if (batch != null) {
      put(figures, "told", RepairStudy.told(planted.study(), List.of(batch), planted.differs()));
    }
    Evidence evidence = Scenario.evidence(planted.study(), seed, 499, 0, 0, true);
    Results results = Summarizer.summarize(evidence);
    figures.putAll(calls(results));
    if (batch != null) {
      // Real samples may have splits of their own besides, which part the planted batches further.
      int[][] cells = Split.cells("", evidence.splits(), design).split(Indices.upTo(design.size()));
      boolean right =
          batch.levelsPresent() > 2
              ? batch.constantWithin(cells)
              : evidence.splits().stream().anyMatch(split -> split.hasSide(batch.members(0)));
      figures.put("members_right", asNumber(right));
    }
    put(
        figures,
        "plain",
        RepairStudy.Score.of(evidence.get(Repair.class).lists().plainQ(), planted.differs()));
    put(figures, "recommended", RepairStudy.ours(evidence, planted.differs()).get("recommended"));
    return figures;
  }

  private static Map<String, Double> calls(Results results) {
    Decision decision = results.evidence().decision();
    return new TreeMap<>(
        Map.of(
            "finding", asNumber(Tally.found(results, Kind.HIDDEN_BATCH)),
            "dependent", asNumber(decision.call() == Call.DEPENDENT),
            "inspect", asNumber(decision.action() == Action.INSPECT)));
  }

  private static double asNumber(boolean holds) {
    return holds ? 1 : 0;
  }

  private static void put(Map<String, Double> figures, String list, RepairStudy.Score score) {
    figures.put(list + "_fdr", score.falseShare());
    figures.put(list + "_power", score.power());
  }

  /** Whether a sample is named, and no other, once a tenth of its reads are another group's. */
  public static boolean mixtureNamed(double[][] counts, Design design, int[] hosts, int index) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create((long) index);
    int[] groups = design.groupCodes();
    int host = hosts[random.nextInt(hosts.length)];
    int[] others = Indices.where(groups.length, j -> groups[j] != groups[host]);
    int guest = others[random.nextInt(others.length)];
    double ratio =
        Arrays.stream(counts).mapToDouble(gene -> gene[host]).sum()
            / Arrays.stream(counts).mapToDouble(gene -> gene[guest]).sum();
    double[][] mixed = Arrays.stream(counts).map(double[]::clone).toArray(double[][]::new);
    for (double[] gene : mixed) {
      gene[host] =
          Recipe.thinned(gene[host], 1 - MIXED_IN, random)
              + Recipe.thinned(gene[guest], MIXED_IN * ratio, random);
    }
    try (Study study = Scenario.study(mixed, design, Transform.LOGCPM)) {
      return SampleChecks.of(study, Workers.SERIAL).mixtures().stream()
          .map(Mixture::sample)
          .toList()
          .equals(List.of(host));
    }
  }

  /** From MATRIX:SHEET:COLUMN:LEVEL: that column gives the groups, and that one the hosts. */
  public static double mixturesNamed(String argument, int tries, Workers workers) {
    String[] parts = argument.split(":", -1);
    GivenOptions given =
        new GivenOptions(
            Map.of(
                OptionCatalog.MATRIX, parts[0],
                OptionCatalog.INPUT, parts[1],
                OptionCatalog.GROUP, parts[2],
                OptionCatalog.TRANSFORM, "none"));
    try (Study raw = ImportStep.load(given, null, workers)) {
      Matrix x = raw.values().toMatrix();
      double[][] counts = IntStream.range(0, x.rows()).mapToObj(x::row).toArray(double[][]::new);
      Factor groups = raw.design().groupTerm();
      int[] hosts = groups.members(groups.levels().indexOf(parts[3]));
      AtomicInteger named = new AtomicInteger();
      workers.forEach(
          tries,
          index -> named.addAndGet(mixtureNamed(counts, raw.design(), hosts, index) ? 1 : 0));
      return (double) named.get() / tries;
    }
  }

  /**
   * Arguments: the studies in a cell, and how many of them sva gets; then real studies as {@link
   * RealStudy#read} takes them; then "mix", and counts as MATRIX:SHEET:COLUMN:LEVEL. Prints a TSV.
   */
  public static void main(String[] args) {
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    int studies = Integer.parseInt(args[0]);
    int ofSva = Integer.parseInt(args[1]);
    List<String> rest = List.of(args).subList(2, args.length);
    int mix = rest.contains("mix") ? rest.indexOf("mix") : rest.size();
    List<RealStudy> reals = rest.subList(0, mix).stream().map(RealStudy::read).toList();
    out.println("data\tsamples\tstudy\tmeasure\tstudies\tmean\tse");
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE)) {
      for (int n : new int[] {12, 20, 40}) {
        for (RealStudy real : reals) {
          Peers.Lists<Recipe> peers =
              new Peers<>(
                      Recipe.FOR_HIDDEN,
                      (recipe, index) -> shuffled(real, n, recipe, index),
                      workers)
                  .inR(ofSva, ofSva);
          for (Recipe recipe : Recipe.FOR_HIDDEN) {
            List<Map<String, Double>> cell =
                each(studies, workers, index -> measure(shuffled(real, n, recipe, index), index));
            for (int index = 0; index < ofSva; index++) {
              put(cell.get(index), "sva", peers.of(recipe, index).get("sva"));
            }
            print(out, real.name() + "\t" + n + "\t" + recipe.label(), cell);
          }
        }
        for (Spread spread : Spread.values()) {
          IntFunction<Evidence> run =
              index -> Scenario.evidence(continuous(spread, n, index), index, 499, 0, 0, true);
          print(
              out,
              "simulated\t" + n + "\tcontinuous factors, " + Records.word(spread),
              each(studies, workers, index -> calls(Summarizer.summarize(run.apply(index)))));
        }
      }
      for (String counts : rest.subList(Math.min(mix + 1, rest.size()), rest.size())) {
        String named = Words.fixed(mixturesNamed(counts, studies, workers), 3);
        out.println(
            String.join(
                "\t",
                RealStudy.nameOf(counts),
                "NA",
                "a tenth of another group in " + counts.split(":", -1)[3],
                "named",
                "" + studies,
                named,
                "NA"));
      }
    }
  }

  private static List<Map<String, Double>> each(
      int studies, Workers workers, IntFunction<Map<String, Double>> measure) {
    List<Map<String, Double>> cell = new ArrayList<>(Collections.nCopies(studies, null));
    workers.forEach(studies, index -> cell.set(index, measure.apply(index)));
    return cell;
  }

  private static void print(PrintStream out, String label, List<Map<String, Double>> cell) {
    for (String key : cell.get(0).keySet()) {
      double[] values =
          cell.stream()
              .filter(one -> one.containsKey(key))
              .mapToDouble(one -> one.get(key))
              .toArray();
      Moments all = Moments.of(values);
      out.println(
          String.join(
              "\t",
              label,
              key,
              "" + values.length,
              Words.fixed(all.mean(), 3),
              Words.fixed(all.deviation() / Math.sqrt(values.length - 1.0), 3)));
    }
  }
}
