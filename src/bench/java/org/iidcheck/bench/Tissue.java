package org.iidcheck.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.TTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.IidCheck;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.BenjaminiHochberg;

/**
 * Single cells of one type from some samples.
 *
 * @param counts genes by cells
 * @param sampleOf each cell's sample, from 0
 */
public record Tissue(double[][] counts, int[] sampleOf) {
  /** A gene's rate in a cell varies around its sample's with a gamma distribution of this shape. */
  private static final double BURSTS = 2;

  /** Log2 expression of donors who differ by about {@code typical}, partly along three patterns. */
  public static double[][] donors(int genes, int n, double typical, UniformRandomProvider random) {
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[][] patterns =
        Stream.generate(() -> normal.samples(n).toArray()).limit(3).toArray(double[][]::new);
    double[][] y = new double[genes][n];
    for (double[] gene : y) {
      double level = 2.3 * normal.sample();
      double spread = typical * Math.exp(0.4 * normal.sample());
      Arrays.setAll(gene, j -> level + spread * normal.sample());
      for (double[] pattern : patterns) {
        double loading = 0.4 * spread * normal.sample();
        Arrays.setAll(gene, j -> gene[j] + loading * pattern[j]);
      }
    }
    return y;
  }

  /** Cells of samples with the log2 expression y, which have about {@code depth} counts each. */
  public static Tissue of(double[][] y, int[] cells, double depth, UniformRandomProvider random) {
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    ContinuousSampler burst = AhrensDieterMarsagliaTsangGammaSampler.of(random, BURSTS, 1 / BURSTS);
    int[] sampleOf =
        IntStream.range(0, cells.length)
            .flatMap(j -> IntStream.range(0, cells[j]).map(cell -> j))
            .toArray();
    double[] totals =
        IntStream.range(0, cells.length)
            .mapToDouble(j -> Arrays.stream(y).mapToDouble(gene -> Math.pow(2, gene[j])).sum())
            .toArray();
    double[] sizes =
        Arrays.stream(sampleOf)
            .mapToDouble(j -> depth / totals[j] * Math.exp(0.4 * normal.sample()))
            .toArray();
    // Cells also differ along a state, as by their cycle, which moves a tenth of the genes.
    double[] states = normal.samples(sampleOf.length).toArray();
    double[][] counts = new double[y.length][sampleOf.length];
    for (int gene = 0; gene < y.length; gene++) {
      double[] rates = Arrays.stream(y[gene]).map(log -> Math.pow(2, log)).toArray();
      double loading = gene % 10 == 0 ? 0.6 * normal.sample() : 0;
      for (int cell = 0; cell < sampleOf.length; cell++) {
        double rate =
            rates[sampleOf[cell]]
                * sizes[cell]
                * burst.sample()
                * (loading == 0 ? 1 : Math.exp(loading * states[cell]));
        counts[gene][cell] = poisson(rate, random);
      }
    }
    return new Tissue(counts, sampleOf);
  }

  /** By inversion, which needs no sampler for each rate. */
  private static int poisson(double rate, UniformRandomProvider random) {
    if (rate > 40) {
      return PoissonSampler.of(random, rate).sample();
    }
    double chance = Math.exp(-rate);
    int count = 0;
    for (double left = random.nextDouble() - chance; left > 0 && chance > 0; left -= chance) {
      chance *= rate / ++count;
    }
    return count;
  }

  public Tissue keep(int[] cells) {
    return new Tissue(
        Arrays.stream(counts).map(gene -> Indices.pick(gene, cells)).toArray(double[][]::new),
        Indices.pick(sampleOf, cells));
  }

  /** A check of the sums by sample. Each column gives a sample's cell of the sheet. */
  public IidCheck check(Map<String, IntFunction<Object>> columns) {
    Map<String, List<String>> sheet = new TreeMap<>();
    columns.forEach(
        (name, cell) ->
            sheet.put(name, Arrays.stream(sampleOf).mapToObj(cell).map(String::valueOf).toList()));
    sheet.put("sample", Arrays.stream(sampleOf).mapToObj(j -> "s" + j).toList());
    return IidCheck.ofValues(
            Scenario.names("g", counts.length), Scenario.names("c", sampleOf.length), counts, sheet)
        .option("aggregate", "sample")
        .option("simulations", "0")
        .option("rotations", "0")
        .option("permutations", "499")
        .option("threads", "1");
  }

  /** The genes that pass FDR 0.1 by a t-test between the cells, on log counts per 10,000. */
  public int genesByCells(IntPredicate treated) {
    double[] sizes = new double[sampleOf.length];
    Arrays.stream(counts).forEach(gene -> Arrays.setAll(sizes, cell -> sizes[cell] + gene[cell]));
    int[] first =
        Indices.where(sizes.length, cell -> sizes[cell] > 0 && treated.test(sampleOf[cell]));
    int[] second =
        Indices.where(sizes.length, cell -> sizes[cell] > 0 && !treated.test(sampleOf[cell]));
    double[] p =
        Arrays.stream(counts)
            .mapToDouble(
                gene -> {
                  IntToDoubleFunction logged = cell -> Math.log1p(1e4 * gene[cell] / sizes[cell]);
                  return new TTest()
                      .tTest(
                          Arrays.stream(first).mapToDouble(logged).toArray(),
                          Arrays.stream(second).mapToDouble(logged).toArray());
                })
            .filter(Double::isFinite)
            .toArray();
    return BenjaminiHochberg.passing(BenjaminiHochberg.adjust(p), 0.1);
  }
}
