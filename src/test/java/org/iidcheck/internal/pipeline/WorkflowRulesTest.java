package org.iidcheck.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.iidcheck.bench.Model;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.report.ContrastSummary;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.util.Json;
import org.iidcheck.internal.util.Records;
import org.iidcheck.testing.Released;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkflowRulesTest {
  @TempDir Path folder;

  private static final String HEADER =
      "id\tcall\tp\tgenes\tsamples\tpairs\tfolder\tstep\tmessage\taction";

  /** The checksums are md5sum's. */
  @Test
  void anIdThatIsNoPlainNameKeepsItsStartAndGetsAChecksum() {
    assertEquals("GSE1_liver-v1.2", WorkflowRules.folder("GSE1_liver-v1.2"));
    assertEquals("___58b9e70b", WorkflowRules.folder(".."));
    assertEquals("a___3cfca004", WorkflowRules.folder("a/é"));
    assertEquals("x".repeat(100), WorkflowRules.folder("x".repeat(100)));
    assertEquals("x".repeat(40) + "_608367d7", WorkflowRules.folder("x".repeat(101)));
  }

  @Test
  void foldersClashWhateverTheirCaseAndWithTheSummary() {
    assertEquals(
        List.of("A", "Summary.tsv"),
        WorkflowRules.clashing(List.of("a", "a b", "a/b", "A", "Summary.tsv")));
  }

  @Test
  void theSummaryHasAFinishedAFailedAndAStubbedStudy() throws IOException {
    Map<String, ?> results =
        Map.of(
            "verdict",
                Map.of(
                    "call",
                    "review",
                    "action",
                    "inspect",
                    "p",
                    new BigDecimal("0.25"),
                    "reasons",
                    List.of("One.", "Two, too.")),
            "study", Map.of("genes", 300, "samples", 12),
            "pairs", List.of());
    List<Map<String, ?>> rows =
        List.of(
            WorkflowRules.finished(Map.of("id", "a"), "a", results),
            // As Groovy's interpolated text, it is no String.
            WorkflowRules.failed(Map.of("id", new StringBuilder("=b")), "import", "No \"x\"."),
            WorkflowRules.finished(
                Map.of("id", "c"), "c", Map.of("verdict", Map.of("call", "stub"))));

    ProjectFolder project = WorkflowRules.project(folder, List.of(), unused -> {});
    project.summarize(rows, List.of(), false, false);
    String text = Files.readString(folder.resolve("summary.tsv"));

    assertEquals(
        List.of(
            HEADER,
            "a\treview\t0.25\t300\t12\t0\ta\tNA\t\"One. Two, too.\"\tinspect",
            "\"'=b\"\terror\tNA\tNA\tNA\tNA\tNA\timport\t\"No \"\"x\"\".\"\tNA",
            "c\tstub\tNA\tNA\tNA\tNA\tc\tNA\tNA\tNA",
            ""),
        List.of(text.split("\n", -1)));
    project.summarize(List.of(), List.of(), true, false);
    assertEquals(
        HEADER + "\tvariable\treference\ttarget\tdiscoveries\n",
        Files.readString(folder.resolve("summary.tsv")));
  }

  @Test
  void resultsAndTheirJsonGiveTheSameRow() throws IOException {
    Results results = Scenario.of(Model.INDEPENDENT, 1, 6).analyse(0, 199, 39, 0);
    Map<String, Object> parsed =
        new ObjectMapper().readValue(Json.of(results), new TypeReference<>() {});

    Map<String, Object> row = ContrastSummary.finished(Map.of(), "a", results);

    assertEquals(6, row.get("samples"));
    assertEquals(row, WorkflowRules.finished(Map.of(), "a", parsed));
    assertThrows(IllegalArgumentException.class, () -> Records.at(results, "verdict.cal"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true  | redesign          | dependent | adjust  | true  | false",
        "false | redesign, inspect | dependent | inspect | false | true",
        "true  | inspect,adjust    | review    | inspect | false | true",
        "true  | proceed           | stub      | stub    | false | false"
      })
  void eachGateLooksAtItsOwnOption(
      boolean dependence, String named, String call, String action, boolean first, boolean second) {
    Map<String, ?> results = Map.of("verdict", Map.of("call", call, "action", action));

    assertEquals(
        new Gate(first, second),
        WorkflowRules.gate(Map.of("fail_on_dependence", dependence, "fail_on", named), results));
    assertEquals(new Gate(false, false), WorkflowRules.gate(Map.of(), results));
  }

  @Test
  void aGivenSizeCutsSimulationsAndTwentyTimesAsManyRotations() {
    assertEquals(
        new Shards(
            false,
            List.of(List.of(0, 2), List.of(2, 2), List.of(4, 1)),
            List.of(List.of(0, 40), List.of(40, 40))),
        WorkflowRules.shards(
            Map.of("shard_size", 2L, "simulations", 5L, "rotations", 80L), 300, 12));
  }

  @Test
  void aSmallStudyGetsNoShardsButAStubDoes() {
    assertEquals(new Shards(true, List.of(), List.of()), WorkflowRules.shards(Map.of(), 3000, 57));
    assertEquals(
        new Shards(false, List.of(), List.of(List.of(0, 999))),
        WorkflowRules.shards(Map.of("simulations", 0L), 0, 0));
  }

  /** At 25 ns times the samples squared a rotation takes 0.225 s, and 266 fit in a minute. */
  @Test
  void aLargeStudyGetsItsOwnDefaultAndShardsOfAMinute() {
    Shards byDefault = WorkflowRules.shards(Map.of("block_null", "full"), 20_000, 3000);
    assertFalse(byDefault.drawnByReport());
    assertEquals(List.of(List.of(0, 19)), byDefault.rotation());
    assertEquals(200, byDefault.eigenratio().stream().mapToInt(shard -> shard.get(1)).sum());

    assertEquals(
        List.of(List.of(0, 266), List.of(266, 266), List.of(532, 68)),
        WorkflowRules.shards(Map.of("rotations", 600L), 20_000, 3000).rotation());
  }

  /**
   * A zip file's paths stand in for an object store's: they are no files, and cannot be renamed
   * into.
   */
  @Test
  void resultsGoToAnotherFileSystemWithoutTheirEarlierOnesOrLoss() throws IOException {
    Path task = Files.createDirectory(folder.resolve("task"));
    for (String name : List.of("results.json", "samples.tsv", "genes.tsv")) {
      Files.copy(Released.RESULTS.resolve(name), task.resolve(name));
    }
    try (FileSystem store =
        FileSystems.newFileSystem(folder.resolve("store.zip"), Map.of("create", "true"))) {
      Path out = store.getPath("/bucket/out");
      assertNull(
          WorkflowRules.unsafe(List.of(out), null, false, List.of(task.resolve("genes.tsv"))));
      assertNull(WorkflowRules.publish(task, out));
      assertEquals(
          Files.readString(task.resolve("genes.tsv")), Files.readString(out.resolve("genes.tsv")));

      Files.delete(task.resolve("genes.tsv"));
      assertNull(WorkflowRules.publish(task, out));
      assertTrue(Files.notExists(out.resolve("genes.tsv")));

      Files.writeString(out.resolve("samples.tsv"), "mine");
      assertTrue(WorkflowRules.publish(task, out).contains("did not write"));
      assertEquals("mine", Files.readString(out.resolve("samples.tsv")));
    }
  }
}
