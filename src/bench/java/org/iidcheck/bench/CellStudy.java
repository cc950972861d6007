package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.iidcheck.IidCheck;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;

/**
 * Studies of single cells whose labels were shuffled among the donors, so that any gene in a list
 * is false and any finding is a false alarm.
 */
public final class CellStudy {
  private static final int GENES = 2000;
  private static final List<String> KINDS =
      List.of(
          "outlier",
          "technical_replicates",
          "near_duplicate",
          "similar_pair",
          "hidden_batch",
          "mislabelled",
          "mixture");

  /** How many cells the samples have, and how many counts a cell has in these genes. */
  public enum Depth {
    EVEN(80, 120, 1000),
    UNEQUAL(10, 1000, 1000),
    SHALLOW(10, 60, 300),
    /** But two samples have 1,000 cells. */
    TWO_LARGE(15, 40, 2000);

    private final int fewest;
    private final int most;
    private final double counts;

    Depth(int fewest, int most, double counts) {
      this.fewest = fewest;
      this.most = most;
      this.counts = counts;
    }

    int[] cells(int n, UniformRandomProvider random) {
      int[] cells =
          random
              .doubles(n)
              .mapToInt(u -> (int) Math.round(fewest * Math.pow((double) most / fewest, u)))
              .toArray();
      Arrays.fill(cells, 0, this == TWO_LARGE ? 2 : 0, 1000);
      ArraySampler.shuffle(random, cells);
      return cells;
    }
  }

  /** What is wrong with the first sample. */
  public enum Fault {
    NONE,
    /** Each of its genes is off by a random factor, typically 4. */
    OUTLIER
  }

  /** {@code genes} is the length of the recommended list, or -1 if there is none. */
  public record Outcome(int genes, int genesByCells, String call, List<String> kinds) {
    static Outcome of(Tissue tissue, IidCheck check, IntPredicate treated) {
      try {
        JsonNode results = new ObjectMapper().readTree(check.option("group", "group").run().json());
        return new Outcome(
            results.at("/repair/discoveries").asInt(-1),
            tissue.genesByCells(treated),
            results.at("/verdict/call").asText(),
            results.at("/verdict/findings").findValuesAsText("kind"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private CellStudy() {}

  /** Where the donors' expression comes from, in log2. */
  public record Donors(String name, BiFunction<Integer, UniformRandomProvider, double[][]> draw) {
    /** They differ by 7% in the typical gene. */
    public static final Donors INBRED =
        new Donors("inbred", (n, random) -> Tissue.donors(GENES, n, 0.1, random));

    static Donors of(RealStudy real) {
      return new Donors(real.name(), (n, random) -> real.draw(GENES, n, random));
    }
  }

  /** The same index gives the same study. */
  public static Outcome simulated(Donors donors, int n, Depth depth, Fault fault, int index) {
    UniformRandomProvider random =
        RandomSource.XO_SHI_RO_256_PP.create(
            RandomStreams.mix((donors.name() + n + depth).hashCode()) + index);
    double[][] y = donors.draw().apply(n, random);
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    for (double[] gene : y) {
      gene[0] += fault == Fault.OUTLIER ? 2 * normal.sample() : 0;
    }
    Tissue tissue = Tissue.of(y, depth.cells(n, random), depth.counts, random);
    int[] order = Indices.upTo(n);
    ArraySampler.shuffle(random, order);
    IntPredicate treated = j -> order[j] % 2 == 0;
    return Outcome.of(
        tissue, tissue.check(Map.of("group", treated::test)).option("seed", "" + index), treated);
  }

  /**
   * Real cells of five patients, each with and without a drug. Half of the studies have the
   * controls alone, two against three. In the others the labels are swapped within two or three
   * patients. Each sample keeps from 10 to all of its cells.
   */
  private static Outcome real(Tissue all, boolean paired, int index) {
    UniformRandomProvider random =
        RandomSource.XO_SHI_RO_256_PP.create(RandomStreams.mix(paired ? 1 : 2) + index);
    int[] patients = Indices.upTo(5);
    ArraySampler.shuffle(random, patients);
    IntPredicate treated = j -> (patients[j / 2] < 2) == (j % 2 == 0);
    int[] kept =
        IntStream.range(0, 10)
            .filter(j -> paired || j % 2 == 0)
            .flatMap(
                j -> {
                  int[] cells =
                      Indices.where(all.sampleOf().length, cell -> all.sampleOf()[cell] == j);
                  ArraySampler.shuffle(random, cells);
                  return Arrays.stream(cells)
                      .limit(Math.round(10 * Math.pow(cells.length / 10.0, random.nextDouble())));
                })
            .toArray();
    Tissue tissue = all.keep(kept);
    IidCheck check =
        tissue
            .check(Map.of("group", treated::test, "patient", j -> "p" + j / 2))
            .option("seed", "" + index);
    return Outcome.of(tissue, paired ? check.option("subject", "patient") : check, treated);
  }

  /** Sample 2k is patient k's control. The sheet's columns are cell, patient and condition. */
  private static Tissue readCells(Path folder) throws IOException {
    List<String[]> sheet =
        Files.readAllLines(folder.resolve("sheet.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
    int[] patients = Factor.codesOf(sheet.size(), cell -> sheet.get(cell)[1]);
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(folder.resolve("matrix.tsv.gz"))),
                UTF_8))) {
      return new Tissue(
          in.lines()
              .skip(1)
              .map(
                  line ->
                      Arrays.stream(line.split("\t", -1))
                          .skip(1)
                          .mapToDouble(Double::parseDouble)
                          .toArray())
              .toArray(double[][]::new),
          IntStream.range(0, sheet.size())
              .map(cell -> 2 * patients[cell] + (sheet.get(cell)[2].equals("ctrl") ? 0 : 1))
              .toArray());
    }
  }

  private static void print(String scenario, int studies, IntFunction<Outcome> study) {
    List<Outcome> all = IntStream.range(0, studies).parallel().mapToObj(study).toList();
    Stream<Predicate<Outcome>> tests =
        Stream.concat(
            Stream.<Predicate<Outcome>>of(
                one -> one.genes() > 0,
                one -> one.genes() < 0,
                one -> one.genesByCells() > 0,
                one -> one.call().equals("dependent")),
            KINDS.stream().map(kind -> one -> one.kinds().contains(kind)));
    System.out.println(
        scenario
            + "\t"
            + studies
            + "\t"
            + Words.fixed(
                Sorted.median(all.stream().mapToDouble(Outcome::genesByCells).toArray()), 0)
            + "\t"
            + tests
                .map(test -> Words.fixed(all.stream().filter(test).count() / (double) studies, 3))
                .collect(Collectors.joining("\t")));
  }

  /**
   * Arguments: the studies in a cell, the folder of gbm_cells, then real studies as {@link
   * RealStudy#read} takes them, whose samples stand for donors. Prints a TSV.
   */
  public static void main(String[] args) throws IOException {
    int studies = Integer.parseInt(args[0]);
    System.out.println(
        "donors\tsamples\tdepth\tfault\tstudies\tgenes_by_cells\tfdr\tno_list\tfdr_by_cells"
            + "\tdependent\t"
            + String.join("\t", KINDS));
    Tissue cells = readCells(Path.of(args[1]));
    print("gbm_cells\t5\tunequal\tnone", studies, index -> real(cells, false, index));
    print("gbm_cells\t10\tunequal\tnone", studies, index -> real(cells, true, index));
    for (Donors donors :
        Stream.concat(
                Stream.of(Donors.INBRED),
                Arrays.stream(args).skip(2).map(RealStudy::read).map(Donors::of))
            .toList()) {
      for (Fault fault : Fault.values()) {
        for (int n : fault == Fault.NONE ? new int[] {8, 24} : new int[] {8}) {
          for (Depth depth : Depth.values()) {
            print(
                String.join("\t", donors.name(), "" + n, Records.word(depth), Records.word(fault)),
                fault == Fault.NONE ? studies : studies / 4,
                index -> simulated(donors, n, depth, fault, index));
          }
        }
      }
    }
  }
}
