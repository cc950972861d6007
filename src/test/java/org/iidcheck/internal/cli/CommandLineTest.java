package org.iidcheck.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.iidcheck.bench.Designs;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.pipeline.TimeEstimate;
import org.iidcheck.internal.steps.Steps;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Version;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "import",
        "standardize",
        "svd",
        "pairs",
        "permtest",
        "calibrate",
        "simulate-null",
        "fdr",
        "genes",
        "samples",
        "hidden",
        "repair",
        "report"
      })
  void everyCommandHasHelpWithAnExample(String command) {
    String help = Cli.succeed(command, "--help").out();
    assertTrue(
        help.startsWith("Usage: iidcheck " + command)
            && help.contains("Examples:\n  iidcheck " + command + " --"),
        help);
    assertTrue(Cli.succeed("--help").out().contains("\n  " + command + " "));
    Cli.call(command).refusedWith();
  }

  @Test
  void mistakesGetOneMessageAndASuggestion() {
    List<Object> run = List.of("run", "--matrix", Cli.EXAMPLE, "--outdir", folder);
    Cli.call("rnu").refusedWith("Did you mean 'run'");
    Cli.call(run, "--permutatoins", 5).refusedWith("Did you mean '--permutations'");
    Cli.call(run, "--sim", 5).refusedWith("Did you mean '--simulations'");
    Cli.call(run, "--normal_scores").refusedWith("Did you mean '--normal-scores'");
    Cli.call(run, "--level", "5").refusedWith("--level must be a number between 0 and 1");
    Cli.call(run, "--fdr", "NaN").refusedWith("--fdr must be");
    Cli.call(run, "--rotations", "-1").refusedWith("--rotations must be a whole number");
    Cli.call(run, "--transform", "log").refusedWith("Did you mean 'log2'");
    Cli.call(run, "--seed").refusedWith("--seed needs a value");
    Cli.call(run, "--seed", 1, "--seed", 2).refusedWith("more than once");
    Cli.call(run, "--group", "a", "b").refusedWith("'b' follows no option");
    Cli.call(run, "--group", "group").refusedWith("--input");
    Cli.call(run, "--input", Cli.EXAMPLE_SHEET, "--group", "group", "--contrast", "Normal,Cancers")
        .refusedWith("'Normal', 'Cancer' and 'Biopsy'");
    Cli.call("run", "--matrix", Cli.EXAMPLE, "--outdir", Cli.EXAMPLE.resolve("x"))
        .refusedWith("is a file");
  }

  @Test
  void quietPrintsNothingAndVersionPrintsTheVersion() {
    Cli cli =
        Cli.succeed(
            "run",
            "--matrix",
            Data.write(folder, "x.tsv", Data.tsv(Data.values(50, 6, 1)).replace("g2\t", "g1\t")),
            "--outdir",
            folder,
            "--quiet",
            Cli.QUICK);
    assertEquals("", cli.out() + cli.err());
    assertTrue(Cli.succeed("--version").out().matches("iidcheck \\d+\\.\\d+\\.\\d+\\R"));
  }

  @Test
  void theWorkflowIsToldOfOptionsInItsOwnSpelling() {
    assertEquals(
        "Name 'a-b' in --drop_columns.", Steps.asParameters("Name 'a-b' in --drop-columns."));
  }

  @Test
  void aLongRunIsAnnouncedAndAShortOneIsNot() {
    List<String> notes = new ArrayList<>();
    Progress listener =
        new Progress() {
          @Override
          public void note(String text) {
            notes.add(text);
          }
        };
    GivenOptions full = new GivenOptions(Map.of(OptionCatalog.BLOCK_NULL, "full"));
    try (Workers workers = new Workers(1, listener)) {
      for (int samples : new int[] {44, 1000}) {
        GeneMatrix unread = new GeneMatrix.View(60_000, samples, null);
        TimeEstimate.announce(
            new Study(
                null,
                Designs.plain(Scenario.names("s", samples)),
                null,
                unread,
                null,
                null,
                null,
                null,
                null),
            samples > 44 ? full : new GivenOptions(Map.of()),
            workers);
      }
    }
    assertEquals(1, notes.size());
    assertTrue(
        notes.get(0).matches("This will take roughly \\d+ minutes.*--simulations 0.*"),
        notes.get(0));
  }

  @Test
  void theRehearsalOfTheClassArchiveRunsEveryCommand(@TempDir Path stage) throws IOException {
    assertEquals(0, Rehearsal.perform(stage));
    assertEquals(
        "adjust",
        Cli.json(stage.resolve("counts.out/results.json")).at("/verdict/action").asText());
  }

  private static String progress(boolean terminal, boolean quiet, long millisecondsPerPart) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    AtomicLong clock = new AtomicLong();
    Console console =
        new Console(System.out, new PrintStream(err, true, UTF_8), terminal, clock::get);
    console.follow(new GivenOptions(Map.of(OptionCatalog.QUIET, String.valueOf(quiet))));
    for (int done = 0; done <= 1000; done++) {
      console.advance("rotations", done, 1000);
      clock.addAndGet(millisecondsPerPart * 1_000_000);
    }
    return err.toString(UTF_8);
  }

  @Test
  void progressIsABarOnATerminalAndSparseLinesInALog() {
    String bar = progress(true, false, 100);
    assertTrue(
        bar.contains("[############------------] 50%, about 50 seconds left")
            && !bar.contains("\n")
            && bar.endsWith("\r\033[K"));
    String log = progress(false, false, 100);
    assertTrue(
        log.startsWith("rotations: 5%, about 2 minutes left")
            && log.lines().count() < 12
            && !log.contains("\r"),
        log);
    assertEquals("", progress(false, false, 1) + progress(true, true, 100));
  }

  @Test
  void theStatusFileGivesTheSizeOrTheMessageAndSparesOtherFiles() {
    Path status = folder.resolve("status.json");
    List<Object> rest = List.of("--out", folder.resolve("study.h5"), "--quiet", "--status");
    Path matrix = Data.write(folder, "x.tsv", Data.tsv(Data.values(50, 6, 1)));
    Cli.succeed("import", "--matrix", matrix, rest, status);
    assertEquals(
        "{\"format_version\":1,\"outcome\":\"done\",\"message\":null,\"genes\":50,\"samples\":6,\"version\":\""
            + Version.CURRENT
            + "\"}",
        Cli.json(status).toString());
    Cli.call("import", "--matrix", "absent.tsv", rest, status).refusedWith("does not exist");
    assertEquals("bad_input", Cli.json(status).get("outcome").asText());
    assertTrue(Cli.json(status).get("message").asText().startsWith("absent.tsv does not exist"));
    Cli.call("import", "--matrix", matrix, rest, matrix).refusedWith("another --status");
  }

  @Test
  void aStepCannotReadAnOptionThatItDoesNotDeclare() {
    GivenOptions limited = new GivenOptions(Map.of()).only(List.of(OptionCatalog.SEED));
    assertEquals(1, limited.get(OptionCatalog.SEED));
    assertThrows(IllegalStateException.class, () -> limited.get(OptionCatalog.LEVEL));
  }
}
