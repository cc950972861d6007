package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.steps.CalibrateStep;
import org.iidcheck.internal.steps.ImportStep;
import org.iidcheck.internal.steps.ShardedStep;
import org.iidcheck.internal.steps.Step;
import org.iidcheck.internal.steps.Steps;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Hdf5;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The steps on their own, chained through their files. */
class StepsTest {
  @TempDir static Path folder;
  private static final List<Object> STUDY =
      List.of(
          "--matrix",
          Cli.EXAMPLE,
          "--input",
          Cli.EXAMPLE_SHEET,
          "--group",
          "group",
          "--batch",
          "batch");

  private static Path at(String name) {
    return folder.resolve(name + ".h5");
  }

  private static void simulate(String name, int first, int count) {
    Cli.succeed(
        "simulate-null",
        "--spectrum",
        at("spectrum"),
        "--calibration",
        at("calibration"),
        "--first",
        first,
        "--count",
        count,
        "--out",
        at(name));
  }

  @BeforeAll
  static void runTheSteps() {
    Cli.succeed("import", STUDY, "--out", at("study"));
    Cli.succeed(
        "standardize", "--study", at("study"), "--normal-scores", "--out", at("standardized"));
    Cli.succeed("svd", "--standardized", at("standardized"), "--out", at("spectrum"));
    Cli.succeed("pairs", "--study", at("study"), "--normal-scores", "--out", at("pairs"));
    Cli.succeed(
        "permtest",
        "--spectrum",
        at("spectrum"),
        "--permutations",
        499,
        "--max-block",
        6,
        "--out",
        at("permtest"));
    Cli.succeed("calibrate", "--spectrum", at("spectrum"), "--out", at("calibration"));
    simulate("early", 0, 3);
    simulate("late", 3, 4);
    Cli.succeed(
        "simulate-null",
        "--model",
        "rotation",
        "--pairs",
        at("pairs"),
        "--count",
        30,
        "--out",
        at("turn1"));
    Cli.succeed(
        "simulate-null",
        "--model",
        "rotation",
        "--pairs",
        at("pairs"),
        "--first",
        30,
        "--count",
        9,
        "--out",
        at("turn2"));
    Cli.succeed("fdr", "--spectrum", at("spectrum"), "--fdr", "0.20", "--out", at("fdr"));
    Cli.succeed(
        "genes",
        "--study",
        at("study"),
        "--contrast",
        "Biopsy,Normal",
        "--fdr",
        "0.2",
        "--normal-scores",
        "--out",
        at("genes"));
    Cli.succeed("samples", "--study", at("study"), "--out", at("samples"));
    Cli.succeed(
        "hidden", "--study", at("study"), "--samples", at("samples"), "--out", at("hidden"));
    Cli.succeed(
        "repair",
        List.of(
            "--hidden",
            at("hidden"),
            "--study",
            at("study"),
            "--samples",
            at("samples"),
            "--spectrum",
            at("spectrum"),
            "--permtest",
            at("permtest")),
        List.of(
            "--contrast",
            "Biopsy,Normal",
            "--fdr",
            0.2,
            "--normal-scores",
            "--permutations",
            499,
            "--max-block",
            6),
        "--out",
        at("repair"));
  }

  private static Cli report(String outdir, String... shards) {
    List<Path> files =
        Stream.concat(
                Stream.of(
                    "genes",
                    "samples",
                    "repair",
                    "turn2",
                    "spectrum",
                    "pairs",
                    "permtest",
                    "fdr",
                    "calibration",
                    "turn1"),
                Arrays.stream(shards))
            .map(StepsTest::at)
            .toList();
    return Cli.call(
        "report", "--simulations", 7, "--rotations", 39, "--outdir", folder.resolve(outdir), files);
  }

  @Test
  void theStepsWriteTheSameBytesAsRun() throws IOException {
    assertEquals(0, report("steps", "late", "early").code());
    Cli.run(
        folder.resolve("run"),
        STUDY,
        "--normal-scores",
        "--permutations",
        499,
        "--max-block",
        6,
        "--simulations",
        7,
        "--rotations",
        39,
        "--fdr",
        0.2,
        "--contrast",
        "Biopsy,Normal");
    try (Stream<Path> files = Files.list(folder.resolve("run"))) {
      for (Path file : files.toList()) {
        assertEquals(
            -1,
            Files.mismatch(file, folder.resolve("steps").resolve(file.getFileName())),
            file.toString());
      }
    }
  }

  @Test
  void missingRepeatedAndSurplusShardsAreNamed() {
    report("none", "late").refusedWith("shard is missing", "replicates 0 to 2");
    report("none", "early").refusedWith("shard is missing", "--first 3 --count 4");
    report("none", "early", "late", "late").refusedWith("late.h5 repeats replicate 3");
    simulate("surplus", 7, 1);
    report("none", "early", "late", "surplus").refusedWith("surplus.h5", "--simulations is 7");
    assertFalse(Files.exists(folder.resolve("none")));
  }

  @Test
  void filesOfAnotherRunAreRefused() {
    Cli.succeed(
        "simulate-null",
        "--model",
        "rotation",
        "--pairs",
        at("pairs"),
        "--seed",
        2,
        "--count",
        1,
        "--out",
        at("reseeded"));
    report("none", "early", "late", "reseeded")
        .refusedWith("reseeded.h5 is from another run", "--seed");
    Cli.succeed("import", STUDY, "--transform", "asinh", "--out", at("other"));
    Cli.succeed("pairs", "--study", at("other"), "--out", at("foreign"));
    report("none", "early", "late", "foreign")
        .refusedWith("foreign.h5 is from another run", "matrices or designs differ");
    Cli.call(
            "simulate-null",
            "--spectrum",
            at("spectrum"),
            "--calibration",
            at("calibration"),
            "--seed",
            5,
            "--count",
            1,
            "--out",
            at("none"))
        .refusedWith("--seed 1, not 5");
  }

  @Test
  void theWrongKindOfFileIsNamedWithTheStepThatMakesTheRightOne() {
    Cli.call("svd", "--standardized", at("study"), "--out", at("none"))
        .refusedWith("study.h5 is a 'study' file", "iidcheck standardize");
    Cli.call("svd", "--standardized", Cli.EXAMPLE, "--out", at("none"))
        .refusedWith("not an HDF5 file");
    Cli.call("svd", "--standardized", folder, "--out", at("none")).refusedWith("is a folder");
    Cli.call("svd", "--standardized", at("absent"), "--out", at("none"))
        .refusedWith("does not exist");
    Cli.call("svd", "--standardized", at("standardized"), "--out", at("standardized"))
        .refusedWith("would replace the input");
    report("none", "early", "late", "study").refusedWith("study.h5 is a 'study' file");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.00001, 0.5, 0.99999})
  void aTruncatedFileIsCalledThat(double share) throws IOException {
    byte[] whole = Files.readAllBytes(at("study"));
    Path cut = Data.write(folder, "cut.h5", Arrays.copyOf(whole, (int) (share * whole.length)));
    Cli.call("standardize", "--study", cut, "--out", at("none")).refusedWith("cut.h5 is truncated");
    assertFalse(Files.exists(at("none")));
  }

  @Test
  void aNewerFormatAsksForAnUpgrade() {
    try (io.jhdf.WritableHdfFile file = io.jhdf.HdfFile.write(at("future"))) {
      file.putAttribute("iidcheck_kind", "study");
      file.putAttribute("format_version", FileKind.FORMAT_VERSION + 1);
    }
    Cli.call("standardize", "--study", at("future"), "--out", at("none"))
        .refusedWith("format version " + (FileKind.FORMAT_VERSION + 1), "Upgrade");
  }

  /** Empty lists and records are groups with no members, which jhdf by itself can corrupt. */
  @ParameterizedTest
  @ValueSource(strings = {"--quiet", "--group=group", "--covariate=age", "--subject=donor"})
  void aStudyWithLittleToRecordGivesTheSameResultsThroughItsFiles(String design, @TempDir Path here)
      throws IOException {
    List<Object> study =
        new ArrayList<>(
            Data.files(
                here,
                Data.values(150, 8, 3),
                Data.sheet("group=abababab", "age=31415926", "donor=ccddeeff")));
    study.add(design);
    Cli.succeed("import", study, "--out", here.resolve("study.h5"));
    List<Path> gathered = new ArrayList<>();
    for (Step<?> step : Steps.ALL) {
      if (step instanceof ImportStep
          || step instanceof CalibrateStep
          || step instanceof ShardedStep<?>) {
        continue;
      }
      Path out = here.resolve(step.output().name() + ".h5");
      Cli.succeed(
          step.name(),
          step.inputs().stream()
              .map(kind -> "--" + kind.name() + "=" + here.resolve(kind.name() + ".h5"))
              .toList(),
          "--out",
          out);
      if (step.partName() != null) {
        gathered.add(out);
      }
    }
    List<Object> few = List.of("--simulations", 0, "--rotations", 0);
    Cli.succeed("report", few, "--outdir", here.resolve("steps"), gathered);
    assertEquals(
        Cli.run(here.resolve("run"), study, few), Cli.json(here.resolve("steps/results.json")));
    assertFalse(Hdf5.datasets(here.resolve("steps/results.h5")).isEmpty());
  }
}
