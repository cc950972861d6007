package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.iidcheck.bench.Plan;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One planted cause is one finding, whichever detectors it trips, and two are two. */
class CausesTest {
  private static final String SORTED = "a".repeat(20) + "b".repeat(20);

  @TempDir Path folder;

  private JsonNode run(double[][] x, String groups) {
    return Cli.run(
        folder,
        Data.files(folder, x, Data.sheet("group=" + groups)),
        "--group",
        "group",
        Cli.QUICK);
  }

  private static List<String> kinds(JsonNode results) {
    return results.at("/verdict/findings").findValuesAsText("kind");
  }

  /** The four stand side by side and are alike, which the tests along the run see too. */
  @Test
  void aSlipInASortedSheetIsNoBlockAndKeepsTheCallOfOne() {
    double[][] x = Data.withEffect(Data.values(500, 40, 3), SORTED, 1);
    JsonNode results = run(x, "a".repeat(24) + "b".repeat(16));
    assertEquals(List.of("mislabelled"), kinds(results));
    assertEquals(
        "[\"s21\",\"s22\",\"s23\",\"s24\"]", results.at("/verdict/findings/0/samples").toString());
    assertEquals("dependent", results.at("/verdict/call").asText());
    assertEquals("inspect", results.at("/verdict/action").asText());
    assertTrue(results.at("/repair/discoveries").asInt() > 0);
  }

  @Test
  void aBlockInOneGroupStandsBesideABatchAcrossBoth() throws IOException {
    String block = "o".repeat(4) + "i".repeat(8) + "o".repeat(28);
    String batch = "xyyxyxxy".repeat(5);
    double[][] x = Data.withEffect(Data.values(500, 40, 3), batch, 1);
    Plan.plant(x, Factor.of("", List.of(block.split(""))), 0.6, Data.random(5));
    JsonNode results = run(x, SORTED);
    assertEquals(List.of("hidden_batch", "block"), kinds(results));
    assertEquals(8, results.at("/verdict/findings/1/samples").size());
    assertTrue(
        Files.readString(folder.resolve("report.html")).contains("Block along the run: found"));
  }
}
