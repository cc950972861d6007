package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.MassSpec;
import org.iidcheck.testing.ReportLines;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Injections of a pooled sample, and rows that look like them. */
class PoolsTest {
  private static final List<String> DESIGN = MassSpec.OPTIONS.subList(0, 6);

  @TempDir Path folder;

  private static String warnings(JsonNode results) {
    return String.join("\n", Cli.strings(results.get("warnings")));
  }

  @Test
  void theErrorsAreThoseOfRefittingWithoutEachPool() {
    MassSpec run =
        MassSpec.sound(1).drifting(x -> 1, 1).drifting(x -> x, 1).drifting(x -> x * x, 2);
    IntStream.range(0, 30).forEach(gene -> run.x()[gene][5 * (1 + gene % 5)] = Double.NaN);
    JsonNode results = run.run(folder, MassSpec.OPTIONS);
    assertEquals(
        "each_batch 2",
        results.at("/repair/drift/kind").asText() + " " + results.at("/repair/drift/degrees"));
    String[] expected =
        Tools.r(
                folder,
                "stats",
                """
                sheet <- subset(read.csv("s.csv"), type == "QC")
                x <- as.matrix(read.delim("x.tsv", row.names = 1))[, sheet$sample]
                error <- function(formula) {
                  design <- model.matrix(formula, sheet)
                  median(apply(x, 1, function(y) {
                    seen <- which(!is.na(y))
                    sqrt(mean(sapply(seen, function(i) {
                      others <- setdiff(seen, i)
                      y[i] - sum(design[i, ] * qr.solve(design[others, , drop = FALSE], y[others]))
                    })^2))
                  }))
                }
                cat(sprintf("%.12f", c(error(~1), error(~ batch * poly(injection, 2)))))
                """)
            .split(" ", -1);
    assertEquals(MassSpec.POOLS, results.at("/pools/count").asInt());
    assertEquals(Double.parseDouble(expected[0]), results.at("/pools/sd_before").asDouble(), 1e-9);
    assertEquals(Double.parseDouble(expected[1]), results.at("/pools/sd_after").asDouble(), 1e-9);
    ReportLines.assertGiveOurT(List.of(folder));
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "log2", "asinh", "logcpm", "clr"})
  void poolsAreNoSamplesAndLeaveTheSamplesValuesAlone(String transform) throws IOException {
    MassSpec logged = MassSpec.sound(2);
    MassSpec run =
        transform.equals("none")
            ? logged
            : new MassSpec(Data.mapped(logged.x(), x -> Math.rint(Math.pow(2, x))), logged.rows());
    JsonNode results = run.run(folder, MassSpec.OPTIONS, "--transform", transform);
    List<String> genes = Files.readAllLines(folder.resolve("genes.tsv"));
    assertEquals(48, results.at("/repair/replicates").asInt());
    assertEquals(0, results.get("pairs").size());
    // Leaving one of 14 out widens a noise of 0.05 by 4%.
    assertEquals(0.052, results.at("/pools/sd_before").asDouble(), 0.008);
    run.run(folder, DESIGN, "--exclude", "type=QC", "--transform", transform);
    assertEquals(genes, Files.readAllLines(folder.resolve("genes.tsv")));
  }

  @Test
  void aFallInAllFeaturesCountsAsMeasuredAndIsGoneAtOneLevel() {
    MassSpec run = MassSpec.sound(3);
    for (double[] gene : run.x()) {
      Arrays.setAll(gene, i -> Math.pow(2, gene[i] + 10 - i % MassSpec.LENGTH / 10.0));
    }
    JsonNode pools = run.run(folder, MassSpec.OPTIONS, "--transform", "log2").get("pools");
    // The pools fall by 0, 0.5 and so on to 3, whose standard deviation is 1.
    assertEquals(14.0 / 13, pools.get("sd_before").asDouble(), 0.02);
    assertEquals(0.052, pools.get("sd_levelled").asDouble(), 0.008);
  }

  @ParameterizedTest
  @CsvSource({"1, drift, batch drift_1 drift_2", "0, batch, batch"})
  void poolsShowWhatTheSamplesCannot(int power, String kind, String terms) {
    MassSpec run = MassSpec.sound(4).drifting(x -> Math.pow(x, power), 0.06);
    assertEquals(
        "no_evidence",
        run.run(folder, DESIGN, "--exclude", "type=QC").at("/verdict/call").asText());
    JsonNode results = run.run(folder, MassSpec.OPTIONS);
    assertEquals("dependent", results.at("/verdict/call").asText());
    assertTrue(results.at("/verdict/p").asDouble() <= 0.05);
    assertEquals(List.of(kind), results.at("/verdict/findings").findValuesAsText("kind"));
    assertTrue(results.at("/verdict/findings/0/text").asText().startsWith("The pools"));
    assertEquals(terms, String.join(" ", Cli.strings(results.at("/repair/terms"))));
  }

  @Test
  void aFailedPoolIsNamedAndDoesNotHideTheShape() {
    MassSpec run = MassSpec.sound(5).drifting(x -> x, 0.1);
    double[][] noise = Data.values(120, 2, 50);
    IntStream.range(0, 120).forEach(gene -> run.x()[gene][15] += 3 * noise[gene][0]);
    JsonNode results = run.run(folder, MassSpec.OPTIONS);
    assertTrue(warnings(results).contains("failed injection: 's16'."), warnings(results));
    assertEquals("each_batch", results.at("/repair/drift/kind").asText());
  }

  @Test
  void poolsNeedNoValueInTheDesignAndSurviveTheExclusionOfEmptyCells() {
    MassSpec run =
        MassSpec.sound(6)
            .with(
                "age",
                (i, row) -> row.get("type").equals("QC") || i == 1 ? "NA" : "" + (20 + i * 7 % 31))
            .with("donor", (i, row) -> row.get("type").equals("QC") ? "" : "d" + i / 3)
            .with("kit", (i, row) -> row.get("type").equals("QC") ? "pool" : "k" + i % 2)
            .with("run", (i, row) -> i == 0 ? "" : "" + i)
            .with("batch", (i, row) -> i == 10 ? "" : row.get("batch"));
    JsonNode results =
        run.run(
            folder,
            "--group",
            "group",
            "--covariate",
            "age",
            "--subject",
            "donor",
            "--batch",
            "batch,kit",
            "--order",
            "run",
            "--pools",
            "type=QC",
            "--exclude",
            "age=NA");
    assertEquals(47, results.at("/study/samples").asInt());
    assertEquals(MassSpec.POOLS - 1, results.at("/pools/count").asInt());
    assertTrue(warnings(results).contains("no place in the run: s1."), warnings(results));
  }

  @Test
  void eachOfTwoPooledSamplesHasItsOwnMean() {
    MassSpec run =
        MassSpec.sound(7)
            .with(
                "type",
                (i, row) -> row.get("type").equals("QC") && i % 2 == 0 ? "LQC" : row.get("type"));
    for (double[] gene : run.x()) {
      Arrays.setAll(gene, i -> gene[i] + (run.rows().get(i).get("type").equals("LQC") ? 3 : 0));
    }
    JsonNode results = run.run(folder, MassSpec.OPTIONS, "--pools", "type=LQC");
    assertEquals(0.054, results.at("/pools/sd_before").asDouble(), 0.008);
  }

  @Test
  void aSinglePoolJudgesNothingAndPoolsWithoutAnOrderJudgeTheBatches() {
    MassSpec run =
        MassSpec.sound(8)
            .drifting(x -> 1, 1)
            .with("first", (i, row) -> i == 0 ? "yes" : row.get("type"));
    JsonNode one =
        run.run(folder, DESIGN, "--pools", "first=yes", "--exclude", "first=QC").get("pools");
    assertTrue(one.get("sd_before").isNull() && one.get("sd_after").isNull(), one.toString());
    JsonNode unordered =
        run.run(
            folder, "--group", "group", "--batch", "batch", "--pools", "type=QC", "--order",
            "none");
    assertEquals(0.054, unordered.at("/pools/sd_after").asDouble(), 0.008);
    assertTrue(warnings(unordered).contains("--order"), warnings(unordered));
  }

  @Test
  void rowsThatLookLikeControlsAreSetAsideOrElseGetOneNote() {
    MassSpec run =
        MassSpec.sound(9)
            .with(
                "type",
                (i, row) ->
                    i == 1
                        ? "Solvent blank"
                        : i == 2
                            ? "CAL_1"
                            : i == 3 ? "LQC" : i == 4 ? "standard" : row.get("type"));
    List<String> notes =
        Cli.strings(run.run(folder, "--ignore", "type").get("warnings")).stream()
            .filter(note -> note.contains("--pools"))
            .toList();
    String exclusions = "type=Solvent blank,type=CAL_1,type=LQC,type=standard";
    assertEquals(1, notes.size());
    assertTrue(
        notes.get(0).endsWith("add --pools type=QC --exclude='" + exclusions + "'."), notes.get(0));
    JsonNode told = run.run(folder, "--pools", "type=QC", "--exclude", exclusions);
    assertFalse(warnings(told).contains("blanks"));
    JsonNode untold = run.run(folder);
    assertEquals(told.at("/study/sample_ids"), untold.at("/study/sample_ids"));
    assertEquals(told.get("pools"), untold.get("pools"));
  }

  @Test
  void blanksWhoseNamesAloneMatchLooselyAreLeftOutAsBlanks() {
    MassSpec run = MassSpec.sound(9).with("type", (i, row) -> i == 0 ? "blank" : row.get("type"));
    JsonNode exact = run.run(folder, DESIGN);
    JsonNode loose =
        run.with("sample", (i, row) -> i == 0 ? "S1" : row.get("sample")).run(folder, DESIGN);
    String notes = loose.at("/study/notes").toString();
    assertTrue(notes.contains("Left out 1 sample with 'type=blank'"), notes);
    assertEquals(exact.at("/study/sample_ids"), loose.at("/study/sample_ids"));
    assertEquals(exact.get("pools"), loose.get("pools"));
  }

  @Test
  void aStandardDietAndPoolsOfLibrariesAreNoControls() {
    MassSpec run =
        MassSpec.sound(10)
            .with("type", (i, row) -> i % 2 == 0 ? "standard" : "fat")
            .with("library", (i, row) -> "pool" + i % 3);
    assertFalse(warnings(run.run(folder)).contains("--pools"));
  }

  @Test
  void mistakesAreRefusedWithTheOptionsThatMendThem() {
    List<Object> files = MassSpec.sound(11).with("all", (i, row) -> "x").files(folder);
    Cli.call("run", files, DESIGN, "--ignore", "type", "--outdir", folder)
        .refusedWith("s.csv", "'s1' has no group", "--exclude", "--pools type=QC");
    Cli.call("run", files, "--pools", "type=QCs", "--outdir", folder)
        .refusedWith("s.csv", "--pools", "'QC'");
    Cli.call("run", files, "--pools", "all=x", "--outdir", folder).refusedWith("x.tsv", "no pools");
  }

  @Test
  void theStepsGiveWhatOneRunGivesAndTheReportShowsThePools() throws IOException {
    MassSpec run = MassSpec.sound(12).drifting(x -> x * x, 2);
    JsonNode whole = run.run(folder, MassSpec.OPTIONS);
    Function<String, Path> file = name -> folder.resolve("step_" + name + ".h5");
    List<Object> study = List.of("--study", file.apply("study"));
    List<Object> spectrum = List.of("--spectrum", file.apply("spectrum"));
    Cli.succeed("import", run.files(folder), MassSpec.OPTIONS, "--out", file.apply("study"));
    Cli.succeed("standardize", study, "--out", file.apply("standardized"));
    Cli.succeed(
        "svd", "--standardized", file.apply("standardized"), "--out", file.apply("spectrum"));
    Cli.succeed("permtest", spectrum, "--permutations", 999, "--out", file.apply("permtest"));
    Cli.succeed("samples", study, "--out", file.apply("samples"));
    Cli.succeed("hidden", study, "--samples", file.apply("samples"), "--out", file.apply("hidden"));
    Cli.succeed(
        "repair",
        study,
        spectrum,
        "--hidden",
        file.apply("hidden"),
        "--samples",
        file.apply("samples"),
        "--permtest",
        file.apply("permtest"),
        "--permutations",
        999,
        "--out",
        file.apply("repair"));
    Cli.succeed("pairs", study, "--out", file.apply("pairs"));
    Cli.succeed("fdr", spectrum, "--out", file.apply("fdr"));
    Cli.succeed("genes", study, "--out", file.apply("genes"));
    Cli.succeed(
        "report",
        Stream.of("spectrum", "permtest", "samples", "repair", "pairs", "fdr", "genes")
            .map(file)
            .toList(),
        "--draw",
        "--simulations",
        0,
        "--rotations",
        0,
        "--outdir",
        folder.resolve("steps"));
    JsonNode steps = Cli.json(folder.resolve("steps/results.json"));
    assertEquals(whole.get("pools"), steps.get("pools"));
    assertEquals(whole.get("repair"), steps.get("repair"));
    String page = Files.readString(folder.resolve("steps/report.html"));
    assertTrue(page.contains("relative standard deviations"));
    // A pool is a mark in the two pictures before and the two after, and nowhere else.
    assertEquals(4, Pattern.compile("<title>s6\\b").matcher(page).results().count());
  }
}
