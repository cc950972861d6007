package org.iidcheck.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Injections;
import org.iidcheck.internal.study.Pools;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;

/**
 * Real samples in two groups, dealt into the batches of a recorded run, with planted differences
 * and a planted drift.
 *
 * @param differs for each gene, 1 if it truly differs
 * @param truth the batch and the drift's own shapes
 */
public record PlantedRun(Study study, double[] differs, List<Term> truth) {
  private static final int GENES = 1000;
  private static final double BATCH_EFFECT = 0.5;

  /** A pool's noise, against the samples'. */
  private static final double POOL_NOISE = 0.2;

  private static final int SAMPLES_PER_POOL = 4;

  /** What is planted, besides the differences. */
  public enum Drift {
    NOTHING("no batch effect, no drift"),
    NONE("batches, no drift"),
    STRAIGHT("one straight line"),
    WAVES("a wave of its own in each batch"),
    SAME_GENES("the same, in the same genes"),
    PARABOLAS("a parabola for each gene and batch");

    private final String label;

    Drift(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  /**
   * One kind of study.
   *
   * @param size the drift's standard deviation in the typical gene, against the gene's own
   * @param leaning whether one group tends to lie where the drift is high
   */
  public record Setting(
      int samples, int batches, Drift drift, double size, boolean leaning, boolean pools) {}

  /** The same index always gives the same study. */
  public static PlantedRun draw(RealStudy real, Setting setting, int index) {
    UniformRandomProvider random =
        RandomSource.XO_SHI_RO_256_PP.create(
            RandomStreams.mix((real.name() + setting.samples + setting.drift.name()).hashCode())
                + index);
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    int n = setting.samples;
    double[][] drawn = real.draw(GENES, n, random);
    int pools = setting.pools ? n / SAMPLES_PER_POOL : 0;
    // Each pool stands in the middle of its samples.
    double[] times =
        IntStream.range(0, n + pools)
            .mapToDouble(i -> i < n ? i : SAMPLES_PER_POOL * (i - n + 0.5) - 0.5)
            .toArray();
    Factor batch =
        new Factor(
            "batch",
            Scenario.names("b", setting.batches),
            Arrays.stream(times).mapToInt(time -> ((int) time) * setting.batches / n).toArray());
    List<double[]> shapes = shapes(setting.drift, times, batch, random);
    Factor groups = groups(n, setting.leaning ? shapes : List.of(), normal);
    double[] differs = new double[drawn.length];
    double[][] y = new double[drawn.length][];
    for (int gene = 0; gene < y.length; gene++) {
      Moments own = Moments.of(drawn[gene]);
      differs[gene] = random.nextDouble() < 0.1 ? 1 : 0;
      double difference = differs[gene] * own.deviation() * 6 / Math.sqrt(n) * normal.sample();
      y[gene] = Arrays.copyOf(drawn[gene], times.length);
      for (int i = 0; i < times.length; i++) {
        y[gene][i] +=
            i < n
                ? difference * groups.codes()[i]
                : own.mean() + POOL_NOISE * own.deviation() * normal.sample();
      }
      add(y[gene], shapes, setting.size * own.deviation(), normal);
      add(
          y[gene],
          batch.columns(),
          setting.drift == Drift.NOTHING ? 0 : BATCH_EFFECT * own.deviation(),
          normal);
    }
    int[] samples = Indices.upTo(n);
    return new PlantedRun(
        study(y, groups, batch, times),
        differs,
        Terms.on(
            Lists.join(
                setting.drift == Drift.NOTHING ? List.of() : List.of(batch),
                IntStream.range(0, shapes.size())
                    .mapToObj(k -> new Covariate("shape" + k, shapes.get(k)))
                    .toList()),
            samples));
  }

  private static void add(
      double[] gene, List<double[]> columns, double size, NormalizedGaussianSampler normal) {
    columns.forEach(
        column ->
            Kernels.ACTIVE.addScaled(gene, 0, size * normal.sample(), column, 0, gene.length));
  }

  /** Their squares sum to 1 in the mean injection. */
  private static List<double[]> shapes(
      Drift drift, double[] times, Factor batch, UniformRandomProvider random) {
    int[] all = Indices.upTo(times.length);
    List<double[]> shapes = new ArrayList<>();
    for (int[] members : batch.split(all)) {
      double turns = random.nextDouble(0.4, 1.2);
      double phase = random.nextDouble();
      if (drift == Drift.PARABOLAS) {
        shapes.add(within(members, times, x -> x, 0.5));
        shapes.add(within(members, times, x -> Math.pow(x - 0.5, 2), 0.5));
      } else {
        shapes.add(within(members, times, x -> Math.sin(2 * Math.PI * (turns * x + phase)), 1));
      }
    }
    return switch (drift) {
      case NOTHING, NONE -> List.of();
      case STRAIGHT -> List.of(within(all, times, x -> x, 1));
      case SAME_GENES -> List.of(sum(shapes, times.length));
      case WAVES, PARABOLAS -> shapes;
    };
  }

  private static double[] sum(List<double[]> columns, int length) {
    return IntStream.range(0, length)
        .mapToDouble(i -> columns.stream().mapToDouble(column -> column[i]).sum())
        .toArray();
  }

  /** A function from 0 to 1 along some injections, with mean 0 and this variance there. */
  private static double[] within(
      int[] members, double[] times, DoubleUnaryOperator shape, double variance) {
    double[] own = Indices.pick(times, members);
    double[] sorted = Sorted.copyOf(own);
    double[] unit =
        Moments.unit(
            Arrays.stream(own)
                .map(time -> (time - sorted[0]) / (sorted[own.length - 1] - sorted[0]))
                .map(shape)
                .toArray());
    double[] column = new double[times.length];
    for (int i = 0; i < own.length; i++) {
      column[members[i]] = unit[i] * Math.sqrt(variance * own.length);
    }
    return column;
  }

  /** Two halves, by noise and the sum of some shapes. */
  private static Factor groups(int n, List<double[]> shapes, NormalizedGaussianSampler normal) {
    double[] lean = sum(shapes, n);
    int[] order =
        Indices.sortedBy(Arrays.stream(lean).map(value -> 0.7 * value + normal.sample()).toArray());
    return Factor.marking("group", n, Arrays.copyOf(order, n / 2), "a", "b");
  }

  private static Study study(double[][] y, Factor groups, Factor batch, double[] times) {
    int n = groups.codes().length;
    int[] samples = Indices.upTo(n);
    int[] pools = Indices.without(times.length, samples);
    Design design =
        new Design(
            Scenario.names("s", n),
            groups,
            samples,
            "injection",
            List.of(batch.on(samples)),
            Indices.pick(times, samples),
            null,
            null,
            null,
            null,
            null);
    Study study =
        Scenario.prepared(
            Arrays.stream(y).map(gene -> Indices.pick(gene, samples)).toArray(double[][]::new),
            design);
    if (pools.length == 0) {
      return study;
    }
    Injections injections =
        new Injections(
            Scenario.names("pool", pools.length),
            Factor.of("", Collections.nCopies(pools.length, "pool")),
            times,
            Terms.of(List.of(batch.on(pools))));
    Matrix values =
        Matrix.ofRows(
            Arrays.stream(y).map(gene -> Indices.pick(gene, pools)).toList(), pools.length);
    return new Study(
        study.origin(),
        design,
        study.geneIds(),
        study.values(),
        null,
        null,
        null,
        new Pools(injections, Indices.upTo(y.length), values, new double[pools.length], new int[0]),
        null);
  }
}
