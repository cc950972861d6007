package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.iidcheck.testing.Case;
import org.iidcheck.testing.Cli;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds today's verdicts to those of the releases. releases.tsv has what their jars gave with the
 * options below: the call, the action if the release had one, and the exit code. Where ours
 * differs, the row gives it, and why it is the right one.
 */
class ReleasesTest {
  private static final List<String> GATE = List.of("--simulations", "0", "--fail-on-dependence");

  /** The release did not have one of the study's options. */
  private static final String REFUSED = "refused 2";

  @TempDir Path folder;

  private static List<String> row(Case study) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/releases.tsv")).stream()
        .map(line -> List.of(line.split("\t", -1)))
        .filter(cells -> cells.get(0).equals(study.label()))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource
  void aStudyGetsWhatTheReleasesGaveOrItsListedCorrection(Case study) throws IOException {
    List<String> row = row(study);
    String first = row.get(1);
    String second = row.get(2);
    String corrected = row.get(3);
    Path out = folder.resolve("out");

    int code = Cli.call("run", study.in(folder), GATE, "--outdir", out).code();

    JsonNode verdict = Cli.json(out.resolve("results.json")).get("verdict");
    String call = verdict.get("call").asText();
    String today = call + " " + verdict.get("action").asText() + " " + code;
    assertEquals(corrected.isEmpty() ? second : corrected, today);
    boolean differs = !today.equals(second) || !List.of(REFUSED, call + " " + code).contains(first);
    assertEquals(differs, !row.get(4).isEmpty(), "A difference needs its reason, and only that.");
    if (first.endsWith(" 3") || second.endsWith(" 3")) {
      assertEquals(3, code, "A release stopped this study.");
    }
  }
}
