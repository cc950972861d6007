package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.steps.RotationStep;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Hdf5;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The defaults that follow a study's size. */
class LargeStudyTest {
  private static final String POOLED = "/scopes/0/tests/eigenratio_block";

  @TempDir Path folder;

  private Path file(String name) {
    return folder.resolve(name + ".h5");
  }

  private Path matrix(int genes, int samples) {
    return Data.write(folder, "x.tsv", Data.tsv(Data.values(genes, samples, 3)));
  }

  private JsonNode report(List<Path> parts, String... shards) {
    Path out = folder.resolve("steps");
    Cli.succeed("report", "--outdir", out, parts, Stream.of(shards).map(this::file).toList());
    return Cli.json(out.resolve("results.json"));
  }

  private Path drawn(List<Path> parts) {
    Cli.succeed("report", "--draw", "--outdir", folder.resolve("drawn"), parts);
    return folder.resolve("drawn/results.json");
  }

  @Test
  @Slow
  void theStepsGiveWhatRunGivesWithFewerRotationsAndDirectDraws() {
    Path matrix = matrix(300, 400);
    JsonNode direct = Cli.run(folder.resolve("run"), "--matrix", matrix, "--permutations=99");
    // 1,000 rotations of 200 samples cost what 250 of 400 do, and the level needs a multiple of 20.
    assertEquals(239, direct.at("/parameters/rotations").asInt());
    assertEquals(0, direct.at(POOLED + "/simulated_genes").asInt(-1));

    List<Object> study = List.of("--study", file("study"));
    List<Object> spectrum = List.of("--spectrum", file("svd"));
    Cli.succeed("import", "--matrix", matrix, "--out", file("study"));
    for (String step : List.of("standardize", "pairs", "genes", "samples")) {
      Cli.succeed(step, study, "--out", file(step));
    }
    Cli.succeed("svd", "--standardized", file("standardize"), "--out", file("svd"));
    Cli.succeed("permtest", spectrum, "--permutations=99", "--out", file("permtest"));
    Cli.succeed("fdr", spectrum, "--out", file("fdr"));
    Cli.succeed("calibrate", spectrum, "--out", file("calibrate"));
    Cli.succeed("hidden", study, "--samples", file("samples"), "--out", file("hidden"));
    Cli.succeed(
        "repair",
        study,
        "--hidden",
        file("hidden"),
        spectrum,
        "--samples",
        file("samples"),
        "--permtest",
        file("permtest"),
        "--permutations=99",
        "--out",
        file("repair"));
    List<Object> eigenratio =
        List.of(spectrum.get(0), spectrum.get(1), "--calibration", file("calibrate"));
    Cli.succeed("simulate-null", eigenratio, "--count=7", "--out", file("a"));
    Cli.succeed("simulate-null", eigenratio, "--first=7", "--count=193", "--out", file("b"));
    List<Object> rotation = List.of("--model=rotation", "--pairs", file("pairs"));
    Cli.succeed("simulate-null", rotation, "--count=239", "--out", file("c"));
    Cli.succeed("simulate-null", rotation, "--first=239", "--count=760", "--out", file("d"));
    List<Path> parts =
        Stream.of("svd", "pairs", "genes", "samples", "permtest", "fdr", "calibrate", "repair")
            .map(this::file)
            .toList();

    assertEquals(direct, report(parts, "a", "b", "c"));
    List<Path> unsimulated =
        parts.stream().filter(part -> !part.equals(file("calibrate"))).toList();
    assertEquals(direct, Cli.json(drawn(unsimulated)));
    assertEquals(
        999,
        report(parts, "a", "b", "c", "d").at("/parameters/rotations").asInt(),
        "a script that draws 999 at any size");
  }

  @Test
  void rotationsStayWhereTheyAreAskedFor() {
    GivenOptions none = new GivenOptions(Map.of());
    GivenOptions asked = new GivenOptions(Map.of(OptionCatalog.ROTATIONS, "999"));

    assertEquals(999, RotationStep.sized(none, 200, 0).get(OptionCatalog.ROTATIONS));
    assertEquals(19, RotationStep.sized(none, 3000, 0).get(OptionCatalog.ROTATIONS));
    assertEquals(999, RotationStep.sized(asked, 3000, 0).get(OptionCatalog.ROTATIONS));
  }

  @Test
  void theSimulationsStopAtTheTwentiethThatReachesTheObservedRatio() {
    List<Object> study =
        List.of(
            "--matrix", Data.write(folder, "x.tsv", Data.tsv(blockStudy())), "--permutations=99");
    JsonNode all = Cli.run(folder.resolve("all"), study, "--simulations=200");
    JsonNode stopped = Cli.run(folder.resolve("stopped"), study, "--threads=3");
    JsonNode paper = Cli.run(folder.resolve("paper"), study, "--block-null=full");

    double observed = all.at(POOLED + "/statistic").asDouble();
    List<Object> draws =
        Hdf5.datasets(folder.resolve("all/results.h5"))
            .get("/eigenratios/scopes/0/block")
            .elements();
    int[] reaching = Indices.where(200, k -> (double) draws.get(k) >= observed);
    int used = Math.max(40, reaching[19] + 1);
    assertTrue(used < 200);
    assertEquals(used, stopped.at(POOLED + "/draws").asInt());
    assertEquals(
        (1.0 + Arrays.stream(reaching).filter(k -> k < used).count()) / (1 + used),
        stopped.at(POOLED + "/p").asDouble());
    assertEquals(all.at(POOLED), paper.at(POOLED));
    assertEquals(all.at("/verdict"), stopped.at("/verdict"));
  }

  /** Ten equal blocks spread the correlation more evenly than the model's five, so p is high. */
  private static double[][] blockStudy() {
    UniformRandomProvider random = Data.random(1);
    double[][] shared =
        Stream.generate(() -> random.doubles(60).toArray()).limit(10).toArray(double[][]::new);
    return IntStream.range(0, 500)
        .mapToObj(
            gene ->
                Arrays.stream(shared[gene % 10])
                    .map(value -> value + random.nextDouble())
                    .toArray())
        .toArray(double[][]::new);
  }
}
