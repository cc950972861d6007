package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Shared;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The example and two larger real studies against the NumPy reference, the paper and locfdr. */
class ReferenceTest {
  @TempDir static Path folder;
  private static final Map<String, JsonNode> RESULTS = new HashMap<>();

  /**
   * What src/bench/reference.py prints for the files of test-profiles/bladder, with {@code --group
   * group --contrast Normal,Cancer}.
   */
  private static final Path EXAMPLE_EXPECTED = Path.of("src/test/resources/example.expected.json");

  private static JsonNode expected(String study) {
    return Cli.json(
        study.equals("example")
            ? EXAMPLE_EXPECTED
            : Shared.file("data/" + study + ".expected.json"));
  }

  private static JsonNode results(String study) {
    boolean example = study.equals("example");
    List<String> options =
        example || study.equals("bladder")
            ? List.of("--batch", "batch", "--contrast", "Normal,Cancer")
            : List.of();
    Path matrix = example ? Cli.EXAMPLE : Shared.file("data/" + study + ".tsv.gz");
    Path sheet = example ? Cli.EXAMPLE_SHEET : Shared.file("data/" + study + ".samples.csv");
    return RESULTS.computeIfAbsent(
        study,
        name ->
            Cli.run(
                folder.resolve(name),
                "--matrix",
                matrix,
                "--input",
                sheet,
                "--group",
                "group",
                options));
  }

  private static void assertClose(JsonNode expected, JsonNode actual, String... pointers) {
    for (String pointer : pointers) {
      assertTrue(actual.at(pointer).isNumber(), pointer);
      assertEquals(
          expected.at(pointer).asDouble(),
          actual.at(pointer).asDouble(),
          1e-5 * Math.max(1, Math.abs(expected.at(pointer).asDouble())),
          pointer);
    }
  }

  /** Two Monte Carlo p-values agree within four standard errors of their difference. */
  private static void assertSameP(JsonNode expected, JsonNode actual, int draws) {
    double p = (expected.get("p").asDouble() + actual.get("p").asDouble()) / 2;
    assertEquals(
        expected.get("p").asDouble(),
        actual.get("p").asDouble(),
        4 * Math.sqrt(2 * p * (1 - p) / draws) + 1.0 / draws);
  }

  @ParameterizedTest
  @ValueSource(strings = {"example", "prostate", "bladder"})
  void everyFigureMatchesTheReference(String study) {
    JsonNode expected = expected(study);
    JsonNode actual = results(study);
    assertEquals(expected.get("scopes").size() + 1, actual.get("scopes").size());
    for (int i = 0; i < expected.get("scopes").size(); i++) {
      JsonNode want = expected.get("scopes").get(i);
      JsonNode got = actual.get("scopes").get(i);
      assertEquals(want.get("group"), got.get("group"));
      assertEquals(want.get("pair_discoveries"), got.get("pair_discoveries"));
      assertClose(
          want,
          got,
          "/genes",
          "/samples",
          "/c2",
          "/alpha",
          "/m_eff",
          "/eigenratio",
          "/tests/eigenratio_block/statistic");
      for (int k = 0; k < want.get("samples").asInt(); k++) {
        assertClose(want, got, "/eigenvalues/" + k, "/v1/" + k);
      }
      for (String test : List.of("v1_block", "v1_trend", "trace_block")) {
        assertClose(want, got, "/tests/" + test + "/statistic");
        assertSameP(want.at("/tests/" + test), got.at("/tests/" + test), 9999);
      }
      // With under ten samples the reference's γ rests on eight noisy studies.
      double nullMean = want.at("/tests/eigenratio_block/null_mean").asDouble();
      assertEquals(
          nullMean,
          got.at("/tests/eigenratio_block/null_mean").asDouble(),
          nullMean * (want.get("samples").asInt() < 10 ? 0.15 : 0.05));
    }
    assertClose(
        expected, actual, "/contrast/tau", "/contrast/z_max", "/contrast/discoveries_theoretical");
  }

  @Test
  void prostateDriftsInBothGroupsAsInFigure2() {
    JsonNode results = results("prostate");
    assertEquals(0.939, results.at("/scopes/0/tests/v1_trend/statistic").asDouble(), 5e-4);
    assertEquals(0.946, results.at("/scopes/1/tests/v1_trend/statistic").asDouble(), 5e-4);
    assertEquals(1e-4, results.at("/scopes/0/tests/v1_trend/p").asDouble());
    assertEquals(1e-4, results.at("/scopes/1/tests/v1_trend/p").asDouble());
    assertEquals("dependent", results.at("/verdict/call").asText());
    List<String> drifting =
        results
            .at("/verdict/findings")
            .valueStream()
            .filter(finding -> finding.get("kind").asText().equals("drift"))
            .map(finding -> finding.get("group").asText())
            .toList();
    assertEquals(List.of("healthy", "cancer"), drifting);
  }

  @Test
  @Slow
  void prostateGenesMatchThePaperAndLocfdr() throws IOException {
    JsonNode contrast = results("prostate").get("contrast");
    assertEquals(5.247, contrast.get("z_max").asDouble(), 5e-4);
    assertEquals(59, contrast.get("discoveries_theoretical").asInt());
    // locfdr 1.1-8, maximum-likelihood null.
    assertEquals(0.004, contrast.at("/empirical_null/delta").asDouble(), 0.02);
    assertEquals(1.086, contrast.at("/empirical_null/sigma").asDouble(), 0.02);
    assertEquals(0.997, contrast.at("/empirical_null/p0").asDouble(), 0.02);
    assertEquals(20, contrast.get("discoveries_local_fdr").asInt());
    String[] gene610 =
        Files.readAllLines(folder.resolve("prostate/genes.tsv")).get(610).split("\t", -1);
    assertEquals("g0610", gene610[0]);
    assertEquals(5.247, Double.parseDouble(gene610[3]), 5e-4);
  }

  @Test
  void bladderIsDependentThroughItsBatches() {
    JsonNode results = results("bladder");
    assertEquals("dependent", results.at("/verdict/call").asText());
    assertEquals("batch", results.at("/verdict/findings/0/kind").asText());
    assertTrue(results.at("/contrast/cautions/0").asText().contains("fits poorly"));
  }
}
