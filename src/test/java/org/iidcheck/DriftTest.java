package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.bench.DriftStudy;
import org.iidcheck.bench.PlantedRun;
import org.iidcheck.bench.RealStudy;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.permtest.Draws;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.Tested;
import org.iidcheck.internal.stats.spectrum.BlockCatalog;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.MassSpec;
import org.iidcheck.testing.ReportLines;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The order within batches, the shape of a drift, and the size of a batch. */
class DriftTest {
  private static final List<String> SAMPLES = List.of("--group", "group", "--exclude", "type=QC");

  @TempDir Path folder;

  private static Map<String, Double> means(PlantedRun.Setting setting, int studies) {
    try (Workers workers = new Workers(2, Progress.NONE)) {
      return DriftStudy.means(RealStudy.example(), setting, studies, workers);
    }
  }

  @Test
  void laterColumnsOrderTheSamplesWithinEarlierOnes() {
    MassSpec run =
        MassSpec.sound(1)
            .drifting(x -> x, 1)
            .with("batch", (i, row) -> i < MassSpec.LENGTH ? "plate 10 B" : "plate 9 A")
            .with(
                "whole, in order", (i, row) -> "" + (i + MassSpec.LENGTH) % (2 * MassSpec.LENGTH));
    JsonNode two = run.run(folder, SAMPLES, "--order", "batch,injection");
    JsonNode one = run.run(folder, SAMPLES, "--order", "whole, in order", "--batch", "batch");
    assertEquals("s33", two.at("/study/run_order/0").asText());
    assertEquals(one.at("/study/run_order"), two.at("/study/run_order"));
    assertEquals(one.at("/verdict/findings"), two.at("/verdict/findings"));
    assertEquals(one.at("/repair/terms"), two.at("/repair/terms"));
  }

  @Test
  void anOrderThatStartsAgainRunsThroughTheBatchesButDaysThatSubjectsShareDoNot() {
    MassSpec run =
        MassSpec.sound(2)
            .with("day", (i, row) -> "" + i % 5)
            .with("donor", (i, row) -> "d" + i / 5 + row.get("batch"));
    assertEquals(
        "batch,injection",
        run.run(folder, SAMPLES, "--order", "injection").at("/study/order_column").asText());
    assertEquals(
        "day",
        run.run(folder, SAMPLES, "--order", "day", "--batch", "batch")
            .at("/study/order_column")
            .asText());
  }

  @Test
  void theTermsHoldEachBatchsBendWhateverTheOrderOfTheColumns() throws IOException {
    DoubleUnaryOperator wave = x -> Math.sin(3 * x);
    MassSpec run = MassSpec.sound(3).drifting(wave, 2);
    JsonNode results = run.run(folder, SAMPLES, "--order", "batch,injection");
    assertEquals("no_evidence", results.at("/repair/recheck/call").asText());
    assertTrue(results.at("/repair/numeric_terms").size() <= 6, "A cubic in each batch will do.");
    String missed =
        Tools.r(
            folder,
            "stats",
            """
            d <- merge(read.csv("s.csv")[c("sample", "batch", "injection")], read.delim("covariates.tsv"), by = "sample", suffixes = c("", ".term"))
            wave <- sin(3 * ((d$injection - 1) / 15 - 1))
            cat(max(sapply(unique(d$batch), function(b) 1 - summary(lm(wave * (batch == b) ~ batch + as.matrix(d[grep("drift", names(d))]), d))$r.squared)))
            """);
    assertTrue(Double.parseDouble(missed) < 0.02, missed);
    ReportLines.assertGiveOurT(List.of(folder));

    int[] order =
        IntStream.range(0, 2 * MassSpec.LENGTH).map(i -> i * 7 % (2 * MassSpec.LENGTH)).toArray();
    MassSpec shuffled =
        new MassSpec(
                Arrays.stream(run.x())
                    .map(gene -> Indices.pick(gene, order))
                    .toArray(double[][]::new),
                Indices.pick(run.rows(), order))
            .with("sample", (i, row) -> "s" + (i + 1));
    JsonNode again = shuffled.run(folder, SAMPLES, "--order", "batch,injection");
    assertEquals(results.at("/repair/drift"), again.at("/repair/drift"));
    assertEquals(
        results.at("/repair/discoveries_repaired"), again.at("/repair/discoveries_repaired"));
  }

  @Test
  void groupsAtTheEndsAndInTheMiddleAreConfoundedOnlyIfTheRunBends() {
    BiFunction<Integer, Map<String, String>, String> ends =
        (i, row) -> Math.abs(i % MassSpec.LENGTH - 15) > 10 ? "a" : "b";
    JsonNode straight =
        MassSpec.sound(4).drifting(x -> x, 1).with("group", ends).run(folder, MassSpec.OPTIONS);
    assertEquals("repaired", straight.at("/repair/use").asText());
    JsonNode bent =
        MassSpec.sound(4).drifting(x -> x * x, 3).with("group", ends).run(folder, MassSpec.OPTIONS);
    assertEquals("redesign", bent.at("/verdict/action").asText());
    assertEquals("none", bent.at("/repair/use").asText());
  }

  @Test
  @Slow
  void underBendsThatLeanOnTheGroupsTheListIsNearlyThatOfAModelToldTheShapes() {
    Map<String, Double> means =
        means(new PlantedRun.Setting(40, 2, PlantedRun.Drift.WAVES, 0.8, true, false), 10);
    assertTrue(means.get("plain_fdr") > 0.25, means.toString());
    // Ten studies know a rate only roughly, but both lists err in the same ones.
    assertTrue(means.get("recommended_fdr") <= means.get("told_fdr") + 0.05, means.toString());
    assertTrue(means.get("recommended_power") >= 0.9 * means.get("told_power"), means.toString());
    assertTrue(means.get("recheck_clears") >= 0.8, means.toString());
  }

  @Test
  @Slow
  void aStraightDriftMostlyKeepsItsLine() {
    Map<String, Double> means =
        means(new PlantedRun.Setting(40, 2, PlantedRun.Drift.STRAIGHT, 0.5, false, true), 8);
    assertTrue(means.get("curved") <= 0.25, means.toString());
    assertTrue(means.get("recommended_power") >= 0.95 * means.get("told_power"), means.toString());
  }

  @Test
  @Slow
  void theTestsOfCurvesAndOfPoolsKeepTheirLevel() {
    RealStudy real = RealStudy.example();
    PlantedRun.Setting sound =
        new PlantedRun.Setting(40, 2, PlantedRun.Drift.NOTHING, 0, false, true);
    Map<String, Long> rejections =
        IntStream.range(0, 100)
            .parallel()
            .mapToObj(
                index ->
                    Spectra.standardizing(
                        PlantedRun.draw(real, sound, index).study(), false, Workers.SERIAL))
            .map(
                spectra ->
                    PermutationTests.of(
                        spectra, new BlockCatalog(2, 10), Draws.all(99, 1), Workers.SERIAL))
            .flatMap(
                tests -> Stream.concat(tests.pooled().tests().stream(), tests.ofPools().stream()))
            .filter(test -> test.p() <= 0.2)
            .collect(Collectors.groupingBy(Tested::key, Collectors.counting()));
    // Three standard deviations of a binomial count, around 20.
    for (String key : List.of("drift_curved", "pools_drift")) {
      assertEquals(20.0, rejections.get(key), 12, key);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void withSubjectsABatchsSizeIsTheMeanGenesRSquaredAmongTheSamples(int step) {
    // With a step of 1 each subject is in one batch, and with 2 in both.
    int n = 48;
    String subjects =
        IntStream.range(0, n)
            .mapToObj(i -> "" + (char) ('A' + i / 4))
            .collect(Collectors.joining());
    String batches =
        IntStream.range(0, n)
            .mapToObj(i -> (step == 1 ? i / 4 : i) % 2 == 0 ? "x" : "y")
            .collect(Collectors.joining());
    double[][] x =
        Data.withEffect(Data.withEffect(Data.values(200, n, step), subjects, 1), batches, 1);
    List<Object> files =
        Data.files(
            folder,
            x,
            Data.sheet(
                "group=" + "a".repeat(24) + "b".repeat(24),
                "donor=" + subjects,
                "lane=" + batches));
    double expected =
        Double.parseDouble(
            Tools.r(
                folder,
                "stats",
                """
                y <- t(read.delim("x.tsv", row.names = 1))
                squares <- function(formula) colSums(resid(lm(formula, read.csv("s.csv")))^2)
                cat(sprintf("%.12f", mean(1 - squares(y ~ group + lane) / squares(y ~ group))))
                """));
    JsonNode results =
        Cli.run(
            folder, files, Cli.QUICK, "--group", "group", "--batch", "lane", "--subject", "donor");
    assertEquals(expected, results.at("/batches/0/share").asDouble(), 1e-9);
  }
}
