package org.iidcheck.bench;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.iidcheck.internal.causes.Causes;
import org.iidcheck.internal.causes.Clues;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.pipeline.Analysis;
import org.iidcheck.internal.prepare.Normalization;
import org.iidcheck.internal.prepare.Preparation;
import org.iidcheck.internal.prepare.PrepareOptions;
import org.iidcheck.internal.prepare.Transform;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.results.Summarizer;
import org.iidcheck.internal.stats.drift.DriftChoice;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.permtest.Screened;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.steps.GenesStep;
import org.iidcheck.internal.steps.HiddenStep;
import org.iidcheck.internal.steps.RepairStep;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Ties;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Judge;
import org.iidcheck.internal.verdict.Repair;

/**
 * One kind of study, which can be drawn and analysed again and again.
 *
 * @param real if not null, the genes by samples that are shuffled in place of a model's draw
 * @param groups the size of each group; one entry means no groups
 * @param spread how many times more the first group varies than the others
 */
public record Scenario(
    String name, Model model, double[][] real, int[] groups, double spread, Effect effect) {
  /** In place of a number: as many as users get. */
  static final int DEFAULT_PERMUTATIONS = 0;

  public static final int MODEL_GENES = 1000;
  public static final int REAL_GENES = 3000;

  public static Scenario of(Model model, double spread, int... groups) {
    return new Scenario(model.label(), model, null, groups, spread, Effect.NONE);
  }

  public static Scenario ofReal(String name, double[][] real, double spread, int... groups) {
    return new Scenario(name, Model.INDEPENDENT, real, groups, spread, Effect.NONE);
  }

  public Scenario with(Effect planted) {
    return new Scenario(name, model, real, groups, spread, planted);
  }

  public String design() {
    return Arrays.stream(groups).mapToObj(Integer::toString).collect(Collectors.joining(" + "))
        + (spread == 1 ? "" : ", unequal variance");
  }

  /** Study number {@code index}. The same scenario and index always give the same study. */
  public Study draw(int index) {
    long key = RandomStreams.mix((name + design() + effect.label()).hashCode()) + index;
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(key);
    int[] codes =
        IntStream.range(0, groups.length)
            .flatMap(group -> IntStream.range(0, groups[group]).map(unused -> group))
            .toArray();
    ArraySampler.shuffle(random, codes);
    int n = codes.length;
    double[] spreads = Arrays.stream(codes).mapToDouble(code -> code == 0 ? spread : 1).toArray();
    double[][] x =
        real == null ? model.draw(MODEL_GENES, spreads, random) : shuffled(spreads, random);
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    // One gene in ten truly differs between groups.
    for (int gene = 0; gene < x.length && groups.length > 1; gene += 10) {
      double[] row = x[gene];
      double difference = normal.sample();
      Arrays.setAll(row, j -> row[j] + difference * codes[j]);
    }
    double[] pattern = effect.plant(x, random);
    model.measure(x, random);
    // A null study gets a meaningless batch column, so that the batch tests are measured too.
    List<String> batch =
        IntStream.range(0, n)
            .mapToObj(j -> "b" + (effect.kind() == Effect.Kind.NONE ? j % 3 : (int) pattern[j]))
            .toList();
    boolean labelled =
        effect.kind() == Effect.Kind.NONE || effect.kind() == Effect.Kind.LABELLED_BATCH;
    Design design =
        Designs.of(
            names("s", n),
            groups.length > 1
                ? Factor.of("group", Arrays.stream(codes).mapToObj(code -> "g" + code).toList())
                : null,
            labelled ? List.of(Factor.of("batch", batch)) : List.of());
    return study(x, design, model == Model.COUNTS ? Transform.LOGCPM : Transform.NONE);
  }

  public static Study study(double[][] x, Design design, Transform transform) {
    BlockMatrix storage = new BlockMatrix(design.size());
    Arrays.stream(x).forEach(row -> storage.append(row, 1));
    RawStudy raw =
        new RawStudy(
            "simulated",
            null,
            RawMatrix.whole(names("g", x.length), design.sampleIds(), storage),
            design,
            x.length,
            0,
            Stated.NOTHING,
            null,
            null,
            null,
            null,
            new Notes());
    return Preparation.prepare(
        raw, new PrepareOptions(transform, 0, null, null, Normalization.AUTO), Workers.SERIAL);
  }

  public static List<String> names(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
  }

  private double[][] shuffled(double[] spreads, UniformRandomProvider random) {
    int[] genes = Indices.upTo(real.length);
    int[] samples = Indices.upTo(real[0].length);
    ArraySampler.shuffle(random, genes);
    ArraySampler.shuffle(random, samples);
    double[][] x = new double[Math.min(REAL_GENES, genes.length)][spreads.length];
    for (int gene = 0; gene < x.length; gene++) {
      double[] row = real[genes[gene]];
      double mean = Moments.of(row).mean();
      Arrays.setAll(x[gene], j -> mean + spreads[j] * (row[samples[j]] - mean));
    }
    return x;
  }

  public Results analyse(int index, int permutations, int rotations, int simulations) {
    return analyse(draw(index), index, permutations, rotations, simulations);
  }

  public static Results analyse(
      Study study, int seed, int permutations, int rotations, int simulations) {
    return Summarizer.summarize(evidence(study, seed, permutations, rotations, simulations, false));
  }

  /** With every step that bears on the verdict and the list, as users get them. */
  public static Results analyseWhole(Study study, int seed, int permutations) {
    return Summarizer.summarize(evidence(study, seed, permutations, 0, 0, true));
  }

  /**
   * Without {@code repair}, no gene is tested and no hidden batch is sought. No p-value depends on
   * that.
   */
  public static Evidence evidence(
      Study study, int seed, int permutations, int rotations, int simulations, boolean repair) {
    return evidence(study, seed, permutations, rotations, simulations, repair, Map.of());
  }

  /** The same, with more options. */
  static Evidence evidence(
      Study study,
      int seed,
      int permutations,
      int rotations,
      int simulations,
      boolean repair,
      Map<Option<?>, String> more) {
    Map<Option<?>, String> options = new HashMap<>(more);
    if (permutations != DEFAULT_PERMUTATIONS) {
      options.put(OptionCatalog.PERMUTATIONS, "" + permutations);
    }
    options.put(OptionCatalog.ROTATIONS, "" + rotations);
    options.put(OptionCatalog.SIMULATIONS, "" + simulations);
    options.put(OptionCatalog.SEED, "" + seed);
    Evidence evidence =
        Analysis.run(
                study,
                step ->
                    repair
                        || !(step instanceof RepairStep
                            || step instanceof HiddenStep
                            || step instanceof GenesStep),
                new GivenOptions(options),
                Workers.SERIAL)
            .evidence();
    return repair ? evidence : judged(evidence);
  }

  /** With the verdict of the first tests alone, which measures nothing again. */
  private static Evidence judged(Evidence evidence) {
    SampleChecks checks = evidence.get(SampleChecks.class);
    Clues.Retests none =
        new Clues.Retests() {
          @Override
          public ScopeTests alongRun(int[] aside, List<Term> terms) {
            return null;
          }

          @Override
          public List<Screened> screen(List<Term> terms) {
            return List.of();
          }

          @Override
          public Clues declaring(Factor subject, Clues first) {
            return null;
          }

          @Override
          public SampleChecks beside(List<Factor> sets) {
            return checks;
          }

          @Override
          public DriftFit shape(DriftChoice.Found found) {
            return null;
          }
        };
    Causes causes =
        Causes.find(
            new Clues(
                evidence.spectra(),
                evidence.permutations(),
                new Ties(evidence.design(), null),
                evidence.parameters().level(),
                checks,
                evidence.pairTest(),
                null,
                none));
    Repair bare = Records.create(Repair.class, Map.of("remedy", causes.model().remedy()));
    Map<String, Object> parts = new HashMap<>(evidence.parts());
    parts.put("repair", Judge.decide(causes, bare, evidence.parameters().permutations()));
    return new Evidence(evidence.parameters(), parts);
  }

  /** Values that are logged already. */
  public static Study prepared(double[][] x, Design design) {
    return study(x, design, Transform.NONE);
  }
}
