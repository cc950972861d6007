package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.iidcheck.bench.Plan;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.Stratification;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Units;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.TsvFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The columns cluster and fold of samples.tsv. */
class FoldsTest {

  @TempDir Path folder;
  private TsvFile samples;

  private JsonNode run(double[][] x, String sheet, Object... more) {
    JsonNode results =
        Cli.run(
            folder.resolve("out"),
            Data.files(folder, x, sheet),
            "--group=group",
            Cli.QUICK,
            List.of(more));
    samples = TsvFile.read(folder.resolve("out/samples.tsv"));
    return results.get("folds");
  }

  private int[] codes(String column) {
    return Factor.of("", samples.column(column)).codes();
  }

  private static int[] codesOf(String letters) {
    return Factor.codesOf(letters.length(), letters::charAt);
  }

  private List<Long> sizes(String group) {
    return IntStream.range(0, samples.rows().size())
        .filter(i -> samples.column("group").get(i).equals(group))
        .mapToObj(samples.column("fold")::get)
        .collect(Collectors.groupingBy(fold -> fold, Collectors.counting()))
        .values()
        .stream()
        .sorted()
        .toList();
  }

  /** The share of samples that the nearest centroid of the other folds gets right. */
  private static double accuracy(double[][] x, int[] groups, int[] folds) {
    int right = 0;
    for (int tested = 0; tested < groups.length; tested++) {
      int fold = folds[tested];
      double[] distances = new double[2];
      for (int group : new int[] {0, 1}) {
        int[] learned = Indices.where(groups.length, j -> folds[j] != fold && groups[j] == group);
        for (double[] gene : x) {
          distances[group] +=
              Math.pow(gene[tested] - Moments.of(Indices.pick(gene, learned)).mean(), 2);
        }
      }
      right += (distances[1] < distances[0] ? 1 : 0) == groups[tested] ? 1 : 0;
    }
    return (double) right / groups.length;
  }

  /**
   * Ten plates of six, each with five of one group. Knowing the plate scores 5/6, and chance 1/2. A
   * study has ten independent guesses, so the mean of 20 has a standard error of at most 0.035.
   */
  @Test
  void aBatchThatLeansOnTheGroupsFoolsRandomFoldsAndNotOurs() {
    String groups = "aaaaabbbbbba".repeat(5);
    String plates = "cdefghijkl".replaceAll("(.)", "$1".repeat(6));
    double ours = 0;
    double random = 0;
    for (int seed = 0; seed < 20; seed++) {
      double[][] x = Data.values(200, 60, seed);
      Plan.plant(x, Factor.of("", List.of(plates.split("", 60))), 1.5, Data.random(100 + seed));
      run(x, Data.sheet("group=" + groups, "plate=" + plates), "--order=none");
      int[] shuffled = IntStream.range(0, 60).map(j -> j % 5).toArray();
      ArraySampler.shuffle(Data.random(200 + seed), shuffled);
      ours += accuracy(x, codesOf(groups), codes("fold")) / 20;
      random += accuracy(x, codesOf(groups), shuffled) / 20;
    }
    assertTrue(ours < 0.5 + 2 * 0.035 && random > 0.5 + 5 * 0.035, ours + " and " + random);
    assertEquals(List.of(6L, 6L, 6L, 6L, 6L), sizes("a"));
  }

  @Test
  void independentSamplesAreStratifiedAtRandom() {
    double[][] x = Data.values(200, 22, 1);
    String sheet = Data.sheet("group=" + "a".repeat(8) + "b".repeat(14));
    assertEquals(22, run(x, sheet, "--folds=4").get("clusters").asInt());
    assertEquals(
        List.of(List.of(2L, 2L, 2L, 2L), List.of(3L, 3L, 4L, 4L)), List.of(sizes("a"), sizes("b")));
    int[] first = codes("fold");
    run(x, sheet, "--folds=4", "--seed=2");
    assertFalse(Arrays.equals(first, codes("fold")));
  }

  @Test
  void subjectsAndCopiesStayTogetherAndATraitJoinsNobody() {
    String donors = "ccddeeffgghhiijj";
    String sex = "ffmm".repeat(4);
    double[][] x = Data.withEffect(Data.values(300, 16, 2), sex, 1);
    Arrays.stream(x).forEach(gene -> gene[14] = gene[0]);
    run(
        x,
        Data.sheet("group=" + "ab".repeat(8), "donor=" + donors, "sex=" + sex),
        "--subject=donor",
        "--adjust=sex",
        "--order=none");
    assertArrayEquals(codesOf(donors.replace('j', 'c')), codes("cluster"));
    assertTrue(
        Factor.of("", samples.column("fold"))
            .constantWithin(Units.by(Indices.upTo(16), samples.column("cluster")::get)));
  }

  @Test
  void aBatchThatNobodyRecordedIsACluster() {
    String hidden = "xyyxxyxyyxyxxyyxyxxyxyyx";
    JsonNode folds =
        run(
            Data.withEffect(Data.values(500, 24, 3), hidden, 1.5),
            Data.sheet("group=" + "ab".repeat(12)));
    assertArrayEquals(codesOf(hidden), codes("cluster"));
    assertArrayEquals(codesOf(hidden), codes("fold"));
    assertTrue(folds.get("note").asText().contains("form 2 clusters"));
  }

  @ParameterizedTest
  @CsvSource({
    "aaaaaabbbbbb, xxxxxxyyyyyy, cdefghijklmn, is confounded",
    "aaaaaabbbbbb, xxxxxxxxxyyy, cdefghijklmn, 'Then ''a'' would lie in one fold'",
    "abababababab, xyyxxyyxxyyx, ccddeeffgghh, joins them all"
  })
  void withoutHonestFoldsThereAreNoneAndAReason(
      String groups, String lanes, String donors, String reason) {
    JsonNode folds =
        run(
            Data.withEffect(Data.values(300, 12, 4), lanes, 2),
            Data.sheet("group=" + groups, "lane=" + lanes, "donor=" + donors),
            "--batch=lane",
            "--subject=donor",
            "--order=none");
    assertTrue(
        folds.get("count").isNull() && folds.get("note").asText().contains(reason),
        folds.toString());
    assertEquals(Set.of("NA"), Set.copyOf(samples.column("fold")));
  }

  /** Dealing the largest first gives 3 + 2 + 2 against 3 + 2. */
  @Test
  void setsAreSwappedUntilTheFoldsAreEven() {
    int[][] sets = Units.by(Indices.upTo(12), "aaabbbccddee"::charAt);
    assertEquals(6, Arrays.stream(Stratification.of(sets, new int[12], 2)).sum());
  }
}
