package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.bench.Effect;
import org.iidcheck.bench.Model;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
  @TempDir Path folder;

  private JsonNode run(double[][] x, String sheet, Object... options) {
    return Cli.run(
        folder.resolve("out"),
        "--matrix",
        Data.write(folder, "x.tsv", Data.tsv(x)),
        sheet == null
            ? List.of()
            : List.of("--input", Data.write(folder, "s.csv", sheet), "--group", "group"),
        "--simulations",
        "5",
        "--permutations",
        "999",
        List.of(options));
  }

  private static String call(JsonNode results) {
    return results.at("/verdict/call").asText();
  }

  private static String reasons(JsonNode results) {
    return String.join("\n", Cli.strings(results.at("/verdict/reasons")));
  }

  /** Makes two samples correlate at 0.35: far beyond chance in 5,000 genes, and far from a copy. */
  private static double[][] related(double[][] x, int a, int b) {
    for (double[] row : x) {
      double mean = Moments.of(row).mean();
      row[b] = mean + 0.35 * (row[a] - mean) + Math.sqrt(1 - 0.35 * 0.35) * (row[b] - mean);
    }
    return x;
  }

  private static double[][] withCopy(double[][] x, int from, int to, double noise) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(Data.random(99));
    Arrays.stream(x)
        .forEach(
            row -> row[to] = row[from] + noise * Moments.of(row).deviation() * normal.sample());
    return x;
  }

  @Test
  void aCleanStudyIsNeverCalledProofAndPassesTheGate() {
    JsonNode results =
        run(Data.values(500, 20, 1), null, "--level", "0.01", "--fail-on-dependence");
    assertEquals("no_evidence", call(results));
    assertTrue(reasons(results).contains("not proof"));
    assertTrue(results.get("contrast").isNull());
    assertFalse(Files.exists(folder.resolve("out/genes.tsv")));
  }

  @Test
  void aNearDuplicateIsNamed() throws IOException {
    JsonNode results = run(withCopy(Data.values(500, 24, 2), 3, 17, 0.1), null);
    assertEquals("dependent", call(results));
    assertEquals(1, results.get("pairs").size());
    assertTrue(reasons(results).contains("s4 and s18 look like copies"), reasons(results));
    assertTrue(
        Files.readAllLines(folder.resolve("out/pairs.tsv")).get(1).startsWith("s4\ts18\t0.9"));
    assertEquals(
        2,
        Files.readAllLines(folder.resolve("out/samples.tsv")).stream()
            .filter(line -> line.contains("near_duplicate"))
            .count());
  }

  @Test
  void aMerelySimilarPairAsksForReview() {
    JsonNode results =
        run(
            related(
                Model.INDEPENDENT.draw(
                    5000, DoubleStream.generate(() -> 1).limit(60).toArray(), Data.random(3)),
                3,
                47),
            null,
            "--level",
            "0.01");
    assertEquals("review", call(results));
    assertEquals(List.of("s4", "s48"), Cli.strings(results.at("/verdict/findings/0/samples")));
  }

  @Test
  void threeAgainstThreeIsTestedByRandomDirections() {
    JsonNode results =
        run(
            Data.values(500, 6, 4),
            Data.sheet("group=aaabbb"),
            "--fail-on-dependence",
            "--rotations",
            "0");
    assertEquals("no_evidence", call(results));
    assertEquals("directions", results.at("/verdict/p_kind").asText());
    assertTrue(results.at("/verdict/untested").toString().contains("Hidden batches"));
    assertEquals(36, results.at("/verdict/orders").asInt());
    assertTrue(results.at("/verdict/exhaustive").asBoolean());
    assertEquals(6, results.at("/scopes/0/v1").size());
    assertTrue(Files.exists(folder.resolve("out/genes.tsv")));
  }

  @ParameterizedTest
  @CsvSource({"aaabbb,0,4", "aaabbb,0,1", "aabbcc,0,1", "aaaaab,2,5"})
  void identicalColumnsAreDependentInWhicheverGroups(String groups, int from, int to) {
    JsonNode results =
        run(
            withCopy(Data.values(300, 6, 5), from, to, 0),
            Data.sheet("group=" + groups),
            "--rotations",
            "0");
    assertEquals("dependent", call(results));
    assertTrue(
        reasons(results).contains("s" + (from + 1) + " and s" + (to + 1) + " are identical"));
    assertEquals(1, results.at("/pairs/0/correlation").asDouble());
  }

  /**
   * The samples are independent, but one sound study in twenty gets an alarm. More than 5 of 20
   * have a chance of 0.0003.
   */
  @ParameterizedTest
  @CsvSource({
    "300,aa,too_few_samples,20",
    "300,aab,too_few_samples,20",
    "300,aabb,too_few_samples,20",
    "3,aaaaaaaaaaaa,no_evidence,15",
    "8,aaaaaaaabbbbbbbbcccc,no_evidence,15",
    "300,aabbccddeeffgghh,no_evidence,15",
    "300,aaaaaaab,no_evidence,15"
  })
  @Slow
  void degenerateDesignsGiveTheirCall(int genes, String groups, String expected, int least) {
    List<String> calls = new ArrayList<>();
    for (int seed = 0; seed < 20; seed++) {
      JsonNode results =
          run(
              Data.values(genes, groups.length(), seed),
              Data.sheet(
                  "group=" + groups, "lane=" + "xyz".repeat(7).substring(0, groups.length())),
              "--batch",
              "lane",
              "--rotations",
              "0");
      calls.add(call(results));
      double p = results.at("/verdict/p").asDouble();
      assertTrue(p > 0 && p <= 1);
      assertEquals(
          groups.endsWith("ab"), results.get("warnings").toString().contains("alone in its group"));
    }
    assertTrue(Collections.frequency(calls, expected) >= least, calls.toString());
  }

  @Test
  void aConfoundedBatchIsNamedWithItsCrossTableAndGetsNoAllClear() throws IOException {
    Cli cli =
        Cli.succeed(
            "run",
            "--matrix",
            Data.write(folder, "x.tsv", Data.tsv(Data.values(300, 10, 7))),
            "--input",
            Data.write(folder, "s.csv", Data.sheet("tissue=aaaabbbbbb", "lane=1111222222")),
            "--group",
            "tissue",
            "--batch",
            "lane",
            "--outdir",
            folder,
            Cli.QUICK);
    assertTrue(cli.out().contains("'lane' is confounded with group column 'tissue'"), cli.out());
    assertTrue(cli.out().replaceAll(" +", " ").contains(" a 4 0\n b 0 6\n"), cli.out());
    JsonNode batch = Cli.json(folder.resolve("results.json")).at("/batches/0");
    assertEquals("confounded", batch.get("status").asText());
    assertEquals("[[4,0],[0,6]]", batch.at("/cross_table/counts").toString());
    assertTrue(batch.get("p_adjusted").isNull());
    assertEquals("review", call(Cli.json(folder.resolve("results.json"))));
    String page = Files.readString(folder.resolve("report.html"));
    assertTrue(page.contains("Confirm your main results in new samples"));
    assertFalse(page.contains("Go on with your analysis"));
  }

  @Test
  void aBatchsShareOfVarianceIsThePlantedOne() {
    double[][] x =
        Model.INDEPENDENT.draw(
            3000, DoubleStream.generate(() -> 1).limit(40).toArray(), Data.random(8));
    // A shift of one noise deviation for every other sample adds a variance of 1/4.
    for (int gene = 0; gene < x.length; gene++) {
      double[] row = x[gene];
      double shift = (gene % 2 * 2 - 1) * Moments.of(row).deviation();
      Arrays.setAll(row, j -> row[j] + shift * (j % 2));
    }
    JsonNode results =
        run(x, Data.sheet("group=" + "a".repeat(40), "lane=" + "xy".repeat(20)), "--batch", "lane");
    assertEquals("batch", results.at("/verdict/findings/0/kind").asText());
    assertEquals((0.25 + 1.0 / 39) / 1.25, results.at("/batches/0/share").asDouble(), 0.015);
  }

  @Test
  void aHiddenBatchIsNamedWithItsCaveatsAndTripsTheGateAfterWriting() {
    double[][] x = Data.values(1000, 30, 9);
    double[] pattern = new Effect(Effect.Kind.HIDDEN_BATCH, 0.7, 6, false).plant(x, Data.random(9));
    Cli cli =
        Cli.call(
            "run",
            "--matrix",
            Data.write(folder, "x.tsv", Data.tsv(x)),
            "--outdir",
            folder,
            "--fail-on-dependence",
            "--simulations",
            "0");
    assertEquals(3, cli.code());
    JsonNode results = Cli.json(folder.resolve("results.json"));
    assertEquals("block", results.at("/verdict/findings/0/kind").asText());
    assertEquals(
        Indices.pick(Scenario.names("s", 30), Indices.where(30, j -> pattern[j] == 1)),
        Cli.strings(results.at("/verdict/findings/0/samples")));
    assertTrue(
        reasons(results).contains("No --group was given")
            && reasons(results).contains("sorted by their biology"));
  }

  @Test
  void theOrderColumnRevealsADriftThatTheFileHides() {
    double[][] x = Data.values(1000, 20, 10);
    new Effect(Effect.Kind.DRIFT, 0.3, 0, false).plant(x, Data.random(10));
    int[] runAt = Indices.upTo(20);
    ArraySampler.shuffle(Data.random(10), runAt);
    double[][] shuffled =
        Arrays.stream(x)
            .map(row -> Arrays.stream(runAt).mapToDouble(j -> row[j]).toArray())
            .toArray(double[][]::new);
    String sheet =
        "sample,group,run\n"
            + IntStream.range(0, 20)
                .mapToObj(j -> "s" + (j + 1) + ",a," + runAt[j] + "\n")
                .collect(Collectors.joining());
    JsonNode ordered = run(shuffled, sheet, "--order", "run");
    assertEquals("drift", ordered.at("/verdict/findings/0/kind").asText());
    assertEquals(
        run(x, null).at("/scopes/0/tests/drift/statistic").asDouble(),
        ordered.at("/scopes/0/tests/drift/statistic").asDouble(),
        1e-7);
  }
}
