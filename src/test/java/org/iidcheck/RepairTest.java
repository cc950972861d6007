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
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.bench.Effect;
import org.iidcheck.bench.Model;
import org.iidcheck.bench.RealStudy;
import org.iidcheck.bench.Recipe;
import org.iidcheck.bench.RepairStudy;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.testing.Case;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.ReportLines;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The repaired gene list against limma, and against planted truth. */
class RepairTest {
  private static final String READ =
      """
      x <- read.delim("x.tsv", row.names = 1, check.names = FALSE)
      samples <- read.csv("s.csv", row.names = 1, check.names = FALSE)
      ours <- read.delim("genes.tsv", row.names = 1)
      fitted <- read.delim("samples.tsv")
      """;

  @TempDir Path folder;

  private JsonNode run(double[][] x, String sheet, Object... options) {
    return Cli.run(
        folder,
        Data.files(folder, x, sheet),
        "--simulations",
        0,
        "--rotations",
        0,
        "--permutations",
        999,
        List.of(options));
  }

  private Map<String, String> code() {
    return ReportLines.of(folder);
  }

  private static double[][] planted(int samples, String effect) {
    double[][] x = Data.withEffect(Data.values(600, samples, 31), effect, 1.5);
    for (int gene = 0; gene < x.length; gene += 10) {
      for (int j = samples / 2; j < samples; j++) {
        x[gene][j] += 2;
      }
    }
    return x;
  }

  private static double[][] withGaps(double[][] x) {
    UniformRandomProvider random = Data.random(5);
    Arrays.stream(x)
        .forEach(row -> Arrays.setAll(row, j -> random.nextInt(12) == 0 ? Double.NaN : row[j]));
    return x;
  }

  /**
   * lmFit gets a model that is written here, and must give our difference under our weights. The
   * report's lines must give our t and p.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "xyxyxyxyxyxy|--batch lane|lane|lmFit(y, model.matrix(~ group + lane, samples), weights ="
            + " w)",
        "xxxxxxxxxxxx|--covariate age||lmFit(y, model.matrix(~ group + age, samples), weights = w)",
        "cdefghcdefgh|--subject lane||lmFit(y, model.matrix(~ group + lane, samples))",
        "ccddeeffgghh|--batch lane|lane|lmFit(sapply(split(colnames(y), samples$lane), function(j)"
            + " rowMeans(y[, j], na.rm = TRUE)), cbind(1, rep(0:1, each = 3)))"
      })
  @Slow
  void theFitIsLimmasOnTheObservedValues(String lanes, String options, String terms, String fit)
      throws IOException {
    JsonNode results =
        run(
            withGaps(planted(12, lanes)),
            Data.sheet("group=aaaaaabbbbbb", "lane=" + lanes, "age=314159265358"),
            "--group",
            "group",
            "--max-missing",
            0.45,
            options.split(" ", -1)[0],
            options.split(" ", -1)[1]);
    assertEquals(Stream.ofNullable(terms).toList(), Cli.strings(results.at("/repair/terms")));
    assertEquals("no_evidence", results.at("/repair/recheck/call").asText());
    String compare =
        "cat(max(abs(genes$t - ours[rownames(genes), 'repaired_t']), abs(genes$P.Value /"
            + " ours[rownames(genes), 'repaired_p'] - 1)) < 1e-6, '')\n";
    assertEquals(
        "TRUE TRUE",
        Tools.r(
                folder,
                "limma",
                READ
                    + "options(warn = -1); library(limma); w <- 1 / fitted$noise\n"
                    + "y <- t(t(x[rownames(ours), ]) - fitted$level)\n"
                    + "cat(max(abs("
                    + fit
                    + "$coefficients[, 2] - ours$repaired_difference)) < 1e-9, '')\n"
                    + code().get("The model")
                    + code().get("limma")
                    + compare)
            .strip());
  }

  /**
   * lmFit gets means that are taken here. Where donors and plates cross, the difference is the
   * donors'.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "PAIRED_TECHNICAL_REPLICATES|means(paste(samples$patient, samples$grp), ~ grp + patient)",
        "NESTED_BATCH_REPLACES_SUBJECT|means(samples$donor)",
        "UNKNOWN_LANES|means(rownames(samples), ~ grp + lane, samples$lane != '')"
      })
  @Slow
  void theReportsLinesCountTheSameReplicates(Case study, String expected) throws IOException {
    Cli.run(folder, study.in(folder), "--simulations", 0, "--rotations", 0);
    String script =
        READ
            + """
            means <- function(unit, formula = ~grp, kept = TRUE) {
              rows <- split(seq_along(unit)[kept], unit[kept])
              y <- sapply(rows, function(j) rowMeans(x[j]) - mean(fitted$level[j]))
              design <- model.matrix(formula, samples[sapply(rows, min), ])
              abs(limma::lmFit(y, design, weights = 1 / fitted$noise[sapply(rows, min)])$coefficients[, 2])
            }
            """
            + "cat(max(abs("
            + expected
            + " - abs(ours$repaired_difference))) < 1e-6, '')\n"
            + code().get("The model")
            + code().get("limma")
            + "genes <- genes[rownames(ours), ]\n"
            + "cat(max(abs(genes$t - ours$repaired_t), abs(genes$P.Value / ours$repaired_p - 1)) <"
            + " 1e-6)";
    assertEquals("TRUE TRUE", Tools.r(folder, "limma", script).strip());
  }

  @Test
  @Slow
  void countsGetATrendAndTheReportsLinesRunInAllThreePackagesWhateverTheNames() throws IOException {
    double[][] x = planted(8, "xyxyxyxy");
    Model.COUNTS.measure(x, Data.random(6));
    JsonNode results =
        run(
            x,
            Data.sheet("my group=aaaabbbb", "2 lane$=12121212"),
            "--group",
            "my group",
            "--batch",
            "2 lane$");
    assertEquals(List.of("2 lane$"), Cli.strings(results.at("/repair/terms")));
    Map<String, String> code = code();
    String agrees = "cat(cor(genes[rownames(ours), %s], ours$repaired_difference) > 0.95, '')\n";
    assertEquals(
        "TRUE TRUE TRUE TRUE",
        Tools.r(
                folder,
                "DESeq2",
                READ
                    + code.get("The model")
                    + code.get("limma")
                    + "cat(max(abs(genes[rownames(ours), 't'] - ours$repaired_t)) < 1e-6, '')\n"
                    + "own <- edgeR::cpm(edgeR::calcNormFactors(edgeR::DGEList(x)), log = TRUE)\n"
                    + "fit <- limma::eBayes(limma::lmFit(own, model.matrix(~ ., lapply(samples,"
                    + " factor))), trend = TRUE)\n"
                    + "cat(cor(fit$t[, 2], ours$repaired_t) > 0.98, '')\n"
                    + code.get("edgeR")
                    + agrees.formatted("'logFC'")
                    + "suppressMessages({"
                    + code.get("DESeq2")
                    + "})\n"
                    + agrees.formatted("'log2FoldChange'"))
            .strip());
  }

  @Test
  void aFilledValueDoesNotShrinkTheDifference() throws IOException {
    double[][] x = planted(12, "x".repeat(12));
    x[0][0] = Double.NaN;
    run(x, Data.sheet("group=aaaaaabbbbbb"), "--group", "group", "--normalize", "none");
    double expected = Arrays.stream(x[0], 6, 12).sum() / 6 - Arrays.stream(x[0], 1, 6).sum() / 5;
    String[] row = Files.readAllLines(folder.resolve("genes.tsv")).get(1).split("\t", -1);
    assertEquals(expected, Double.parseDouble(row[1]), 1e-12);
    assertEquals(expected, Double.parseDouble(row[8]), 1e-12);
  }

  @Test
  void anUnmodelledBatchNarrowsTheEmpiricalNullAndTheRepairedListStaysEmpty() {
    JsonNode results =
        run(
            Data.withEffect(Data.values(1000, 8, 32), "xyyxxyxy", 2),
            Data.sheet("group=aaaabbbb", "lane=xyyxxyxy"),
            "--group",
            "group",
            "--batch",
            "lane");
    assertTrue(results.at("/contrast/cautions").toString().contains("narrower than theory"));
    assertTrue(results.at("/repair/discoveries_repaired").asInt() <= 2);
  }

  @Test
  void aConfoundedStudyGetsNoListAndIsToldWhy() throws IOException {
    JsonNode repair =
        run(
                planted(12, "xxxxxxyyyyyy"),
                Data.sheet("group=aaaaaabbbbbb", "lane=xxxxxxyyyyyy"),
                "--group",
                "group",
                "--batch",
                "lane")
            .get("repair");
    assertTrue(repair.get("discoveries_repaired").isNull() && repair.get("recheck").isNull());
    assertTrue(repair.get("notes").toString().contains("the groups are confounded"));
    assertTrue(
        Files.readAllLines(folder.resolve("genes.tsv")).get(1).matches(".*(\tNA){9}\t[^\t]+\tNA"));
    assertFalse(Files.exists(folder.resolve("gene_list.tsv")));
  }

  @Test
  void aDriftBecomesACovariateInTheMatrixsOrderAndOnlyOurOwnTableIsReplaced() throws IOException {
    double[][] x = Data.values(600, 20, 33);
    new Effect(Effect.Kind.DRIFT, 0.6, 0, false).plant(x, Data.random(33));
    String sheet = Data.sheet("group=" + "abcd".repeat(5));
    run(x, sheet, "--group", "group");
    assertEquals(
        "no_evidence", run(x, sheet, "--group", "group").at("/repair/recheck/call").asText());
    assertEquals(
        List.of("sample\trun_order", "s1\t1.0", "s2\t2.0"),
        Files.readAllLines(folder.resolve("covariates.tsv")).subList(0, 3));
    Data.write(folder, "covariates.tsv", "sample\trun_order\ns1\t7\n");
    Cli.call("run", "--matrix", folder.resolve("x.tsv"), "--outdir", folder)
        .refusedWith("covariates.tsv", "did not write");
  }

  /**
   * The bound is the rate plus three of the mean's standard errors. Plain limma is above 0.4 in
   * all. There is no margin, which would hold the rate down and hide a fault.
   */
  @ParameterizedTest
  @CsvSource({"LEANING,robust", "BATCH,repaired", "BATCH,recommended", "DRIFT,robust"})
  @Slow
  void theListsHoldTheirRateOnRealSamples(Recipe recipe, String list) {
    RealStudy real = RealStudy.example();
    List<RepairStudy.Score> scores =
        IntStream.range(0, 12)
            .parallel()
            .mapToObj(
                index ->
                    RepairStudy.ours(
                            RepairStudy.draw(real, 40, recipe, index),
                            index,
                            Map.of(OptionCatalog.MIN_CHANGE, "0"))
                        .get(list))
            .toList();
    Moments wrong =
        Moments.of(scores.stream().mapToDouble(RepairStudy.Score::falseShare).toArray());
    assertTrue(wrong.mean() <= 0.1 + 3 * wrong.deviation() / Math.sqrt(11), wrong.toString());
    assertTrue(
        scores.stream().mapToDouble(RepairStudy.Score::power).average().orElseThrow() > 0.15);
  }
}
