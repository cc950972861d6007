package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.steps.Steps;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkflowIT extends InTemporaryFolder {
  private Launch launch;

  @BeforeEach
  void prepare() {
    launch = new Launch(directory);
  }

  @Test
  void theTestProfileWritesWhatRunWritesEvenUnderALimitOnAddressSpace() throws Exception {
    Path limited =
        Files.writeString(
            directory.resolve("limited.config"), "process.beforeScript = 'ulimit -v 2000000'\n");

    Command.Result result = testProfile().with("-c", limited).run().assertExit(0);

    assertEquals(List.of(), launch.tasks("FAILED"));
    assertEquals(11, launch.tasks("COMPLETED").size(), "report draws so few replicates itself");
    String results = launch.results("results");
    assertEquals(
        launch.resultsOfRun(
            List.of(
                "--matrix=" + Checkout.MATRIX,
                "--input=" + Checkout.SHEET,
                "--group=group",
                "--batch=batch",
                "--contrast=Normal,Cancer")),
        results);
    for (String table : List.of("samples.tsv", "pairs.tsv", "genes.tsv")) {
      assertEquals(
          Files.readString(directory.resolve("one-jvm").resolve(table)),
          Files.readString(directory.resolve("results").resolve(table)),
          table);
    }
    assertTrue(Files.size(directory.resolve("results/results.h5")) > 0);
    JsonNode json = new ObjectMapper().readTree(results);
    assertEquals(57, json.at("/study/samples").asInt());
    result.assertSays(json.at("/verdict/call").asText());
  }

  @Test
  void threadsAndShardSizeChangeNoByteOfTheResults() throws Exception {
    Path matrix = Files.write(directory.resolve("small.tsv"), SmallStudy.matrixLines());
    Path threads =
        Files.writeString(
            directory.resolve("threads.config"),
            """
            executor.cpus = 6
            process {
                withName: '.*' { cpus = 3; memory = '1 GB' }
            }
            """);
    List<String> options =
        List.of("--matrix=" + matrix, "--simulations=5", "--rotations=99", "--seed=7");
    Command.iidcheck(directory)
        .with("run", "--matrix", matrix, "--input", Checkout.SHEET, "--outdir=results")
        .with("--group=group", "--contrast=Normal,Cancer", "--simulations=0", "--rotations=0")
        .run()
        .assertExit(0);
    assertTrue(Files.exists(directory.resolve("results/genes.tsv")), "an earlier run's");

    launch
        .run(Checkout.MAIN)
        .with("-c", threads, "--jar", Checkout.JAR, "--shard_size=2", "--normal_scores")
        .with("--min_block=3", "--max_block=6")
        .withAll(options)
        .run()
        .assertExit(0);

    assertEquals(
        List.of(
            "eigenratio 0+2",
            "eigenratio 2+2",
            "eigenratio 4+1",
            "rotation 0+40",
            "rotation 40+40",
            "rotation 80+19"),
        launch.tasks("COMPLETED").stream().filter(task -> task.contains("+")).toList());
    List<String> own = List.of("--threads=1", "--normal-scores", "--min-block=3", "--max-block=6");
    assertEquals(
        launch.resultsOfRun(Stream.concat(options.stream(), own.stream()).toList()),
        launch.results("results"));
    assertFalse(Files.exists(directory.resolve("results/genes.tsv")));
  }

  @Test
  void oddTextStaysTextUnderTheStrictParserAndTheGateFailsAfterPublishing() throws Exception {
    String odd = "it's $HOME `pwd` $(pwd) [1]*";
    Path folder = Files.createDirectory(directory.resolve(odd + " \"x\""));
    Path matrix = Files.write(folder.resolve(odd + ".tsv"), SmallStudy.matrixLinesWithDuplicate());
    Path sheet =
        Files.writeString(
            folder.resolve(odd + ".csv"),
            Files.readString(Checkout.SHEET).replace("group", odd).replace("Normal", "-" + odd));
    List<String> options =
        List.of(
            "--matrix=" + matrix,
            "--input=" + sheet,
            "--group=" + odd,
            "--contrast=-" + odd + ",Cancer",
            "--name=" + odd,
            "--simulations=0",
            "--rotations=0");

    Command.Result result =
        launch
            .runStrictly(Checkout.MAIN)
            .with("--jar", Files.copy(Checkout.JAR, folder.resolve("my.jar")))
            .with("--outdir", "out " + odd, "--transpose", false, "--fail_on_dependence", true)
            .with("--fail_on", "redesign,inspect")
            .withAll(options)
            .run()
            .assertExit(1)
            .assertSays("are dependent, and --fail_on_dependence is set")
            .assertSays("has the action 'inspect', which --fail_on names");

    assertFalse(result.out().contains("WARN"), result.out());
    assertEquals(List.of("GATE"), launch.tasks("FAILED"));
    assertEquals(
        List.of(
            "FDR",
            "GENES",
            "HIDDEN",
            "IMPORT",
            "PAIRS",
            "PERMTEST",
            "REPAIR",
            "REPORT",
            "SAMPLES",
            "STANDARDIZE",
            "SVD"),
        launch.tasks("COMPLETED"));
    assertEquals(launch.resultsOfRun(options), launch.results("out " + odd));
  }

  @Test
  void aStepsMessageReachesTheUserIntactInTheCLocale() throws Exception {
    Command.Result result = testProfile().env("LC_ALL", "C").with("--order", "día").run();

    String message =
        Command.iidcheck(directory)
            .with("import", "--matrix", Checkout.MATRIX, "--input", Checkout.SHEET)
            .with("--matrix-name=bladder.tsv.gz", "--input-name=bladder.samples.csv")
            .with("--group=group", "--batch=batch", "--order=día", "--out=study.h5", "--quiet")
            .run()
            .assertExit(2)
            .assertSays("día")
            .err();
    result.assertExit(1).assertSays(message.lines().findFirst().orElseThrow());
    assertFalse(result.out().contains("Command executed"), result.out());
    assertEquals(List.of("GATE", "IMPORT"), launch.tasks("FAILED"), "bad input is not retried");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--shard_size=0       | --shard_size must be a whole number from 1 to 1000000, not '0'",
        "--transpose=maybe    | --transpose must be true or false, not 'maybe'",
        "--permutatons=99     | no parameter --permutatons. Did you mean --permutations?",
        "--fdr=1              | --fdr must be a number above 0 and below 1, not '1'",
        "--transform=log      | not 'log'. Did you mean log2?",
        "--studies=my.csv     | --matrix cannot be used with --studies",
        "--matrix=nowhere.tsv | --matrix names 'nowhere.tsv', which does not exist"
      })
  void aBadParameterIsNamedBeforeAnyTaskStarts(String parameter, String message) throws Exception {
    Command.Result result = testProfile().with(parameter).run().assertExit(1).assertSays(message);

    assertFalse(result.out().contains("Submitted process"), result.out());
  }

  @Test
  void aFileThatIsNotOurJarIsNamedBeforeAnyTaskStarts() throws Exception {
    Command.Result result =
        launch
            .run(Checkout.MAIN)
            .with("-profile", "test", "--jar", Checkout.SHEET)
            .run()
            .assertExit(1)
            .assertSays("bladder.samples.csv is not the jar of this version of iidcheck");

    assertFalse(result.out().contains("Submitted process"), result.out());
  }

  @ParameterizedTest
  @CsvSource({"--outdir", "--name"})
  void aMissingValueIsNamedWhereNextflowLeavesParametersAsText(String parameter) throws Exception {
    testProfile()
        .env("NXF_DISABLE_PARAMS_TYPE_DETECTION", true)
        .with("-stub-run", parameter)
        .run()
        .assertExit(1)
        .assertSays(parameter + " needs a value");
  }

  @Test
  void everyStepIsPassedAllItsAnalysisOptionsAndNoOthers() throws Exception {
    JsonNode table =
        new ObjectMapper().readTree(Checkout.MAIN.resolveSibling("contract.json").toFile());
    String ownedByTheWorkflow =
        "matrix|input|contrasts|study|standardized|spectrum|calibration|pairs|model|first|count|out|outdir"
            + "|samples|hidden|permtest|draw|fail-on|fail-on-dependence|threads|quiet|timings|status|help";
    String steps =
        "aggregate contrasts import standardize svd pairs samples hidden permtest repair calibrate"
            + " simulate-null fdr genes report";

    for (String step : steps.split(" ", -1)) {
      String help = Command.iidcheck(directory).with(step, "--help").run().assertExit(0).out();
      assertEquals(
          firstGroups("^  --([\\w-]+)", help)
              .filter(option -> !option.matches(ownedByTheWorkflow))
              .toList(),
          table
              .get("options")
              .propertyStream()
              .filter(
                  option -> option.getValue().valueStream().anyMatch(s -> s.asText().equals(step)))
              .map(option -> option.getKey().replace('_', '-'))
              .sorted()
              .toList(),
          step);
    }
  }

  @Test
  void theSchemaAndTheHelpHaveEveryOptionWithTheStepsDefault() throws Exception {
    Command.Result help = launch.runStrictly(Checkout.MAIN).with("--help").run().assertExit(0);
    JsonNode schema =
        new ObjectMapper().readTree(Checkout.MAIN.resolveSibling("nextflow_schema.json").toFile());

    for (Option<?> option : Steps.analysisOptions()) {
      String name = option.parameter();
      assertEquals(option.fallback(), schema.findValue(name).path("default").asText(null), name);
      help.assertSays("  --" + name + " ");
    }
  }

  @ParameterizedTest
  @CsvSource({"sge,docker", "lsf,podman", "pbs,singularity", "pbspro,apptainer"})
  void profilesSetTheirExecutorArraysAndImage(String executor, String engine) throws Exception {
    launch
        .nextflow()
        .with("config", "-flat", "-profile", executor + "," + engine, Checkout.MAIN.getParent())
        .run()
        .assertExit(0)
        .assertSays("process.executor = '" + executor + "'")
        .assertSays("array = 100")
        .assertSays("process.container = 'iidcheck'")
        .assertSays(engine + ".enabled = true");
  }

  private static Stream<String> firstGroups(String regex, String text) {
    return Pattern.compile(regex, Pattern.MULTILINE)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .sorted();
  }

  private Command testProfile() throws Exception {
    return launch.run(Checkout.MAIN).with("-profile", "test", "--jar", Checkout.JAR);
  }
}
