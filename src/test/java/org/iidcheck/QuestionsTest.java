package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.bench.QuestionStudy;
import org.iidcheck.bench.RealStudy;
import org.iidcheck.internal.util.RText;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.ReportLines;
import org.iidcheck.testing.Shared;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Slopes, and weighted sums of groups. */
class QuestionsTest {
  private static final String INTERACTION = "(a:1 - a:0) - (b:1 - b:0)";

  /** Twelve patients in two arms, each at two times. Dose varies within them, and age does not. */
  private static final String SHEET =
      Data.sheet(
          "arm=" + "aabb".repeat(6),
          "time=" + "01".repeat(12),
          "patient=ccddeeffgghhiijjkkllmmnn",
          "dose=314159265358979323846264",
          "age=227711883355994466112288");

  @TempDir Path folder;

  private List<Object> study(double[][] x, String sheet, String options, String contrast) {
    return List.of(
        Stream.of(
                Data.files(folder, x, sheet),
                Cli.QUICK,
                List.of(options.split(" ")),
                List.of("--contrast=" + contrast))
            .flatMap(List::stream)
            .toArray());
  }

  private JsonNode run(String sheet, String options, String contrast) {
    int samples = (int) sheet.lines().count() - 1;
    return Cli.run(folder, study(Data.values(300, samples, 21), sheet, options, contrast));
  }

  /** lmFit gets a model that is written here. The list's t and p come from the report's lines. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--covariate dose | dose | x | ~ dose",
        "--group arm --covariate age,dose | dose | x | ~ arm + age + dose",
        "--group time --covariate dose --subject patient | dose | x | ~ patient + time + dose",
        "--group time --covariate age --subject patient | age | means | ~ age",
        "--group arm --covariate arm:dose | b:dose - a:dose | x | ~ arm * dose",
        "--covariate arm:time --subject patient | b:time - a:time | x | ~ patient + time + I(time *"
            + " (arm == 'b'))",
        "--group arm,time | " + INTERACTION + " | x | ~ arm + time + I(time * (arm == 'a'))",
        "--group arm,time --subject patient | "
            + INTERACTION
            + " | x | ~ patient + time + I(time * (arm == 'a'))",
        "--group arm,time --subject patient | (b:0 + b:1)/2 - (a:0 + a:1)/2 | means | ~ arm"
      })
  @Slow
  void theOrdinaryTIsLimmasWithPairsAndGaps(
      String options, String contrast, String values, String formula) {
    UniformRandomProvider random = Data.random(5);
    double[][] x =
        Data.mapped(
            Data.values(300, 24, 21), value -> random.nextInt(10) == 0 ? Double.NaN : value);
    assertEquals(
        "[]",
        Cli.run(folder, study(x, SHEET, options, contrast), "--ignore", "all")
            .at("/repair/terms")
            .toString());

    String script =
        """
        options(warn = -1)
        ours <- read.delim("genes.tsv", row.names = 1)
        x <- as.matrix(read.delim("x.tsv", row.names = 1))[rownames(ours), ]
        samples <- read.csv("s.csv")
        means <- sapply(split(1:24, samples$patient), function(j) rowMeans(x[, j], na.rm = TRUE))
        y <- %s
        design <- model.matrix(%s, samples[if (ncol(y) == 24) TRUE else samples$time == 0, ])
        invisible(capture.output(fit <- limma::lmFit(y, design)))
        difference <- fit$coefficients[, ncol(design)]
        t <- difference / fit$stdev.unscaled[, ncol(design)] / fit$sigma
        cat(max(abs(t - ours$t), abs(difference - ours$difference), na.rm = TRUE) < 1e-6 && mean(is.na(t - ours$t)) < 0.01)
        """;
    assertEquals("TRUE", Tools.r(folder, "limma", script.formatted(values, formula)));
    ReportLines.assertGiveOurT(List.of(folder));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sacurine | --covariate age,bmi --adjust gender --batch batch --order injectionOrder"
            + " --exclude sampleType=pool | age | eBayes(lmFit(t(t(log2(x)) - level),"
            + " model.matrix(~ ., cbind(added, samples[c('bmi', 'gender', 'age')]))))",
        "fission | --group strain,minute | (mut:30 - mut:0) - (wt:30 - wt:0) |"
            + " eBayes(contrasts.fit(lmFit(edgeR::cpm(x, lib.size = sizes, log = TRUE),"
            + " model.matrix(~ relevel(factor(strain), 'wt') * factor(minute), samples)),"
            + " coefficients = 9), trend = TRUE)"
      })
  @Slow
  void realStudiesGetNearlyLimmasT(String name, String options, String contrast, String fit)
      throws IOException {
    Path matrix = Shared.file("studies/" + name + "/matrix.tsv.gz").toAbsolutePath();
    Path sheet = matrix.resolveSibling("sheet.csv");
    Cli.run(
        folder,
        "--matrix",
        matrix,
        "--input",
        sheet,
        Cli.QUICK,
        List.of(options.split(" ")),
        "--contrast",
        contrast);

    String script =
        """
        library(limma)
        ours <- read.delim("genes.tsv", row.names = 1)
        added <- read.delim("covariates.tsv", row.names = 1)
        sizes <- read.delim("samples.tsv")$library_size
        level <- read.delim("samples.tsv")$level
        x <- as.matrix(read.delim(%s, row.names = 1, quote = ""))[rownames(ours), rownames(added)]
        samples <- read.csv(%s, row.names = 1)[rownames(added), ]
        fit <- %s
        cat(cor(fit$t[, ncol(fit)], ours$repaired_t) > 0.95)
        """
            .formatted(RText.string(matrix.toString()), RText.string(sheet.toString()), fit);
    assertEquals("TRUE", Tools.r(folder, "limma edgeR", script));
    try (InputStream in = new GZIPInputStream(Files.newInputStream(matrix))) {
      Files.copy(in, folder.resolve("x.tsv"));
    }
    ReportLines.assertGiveOurT(List.of(folder));
  }

  /** Each of these has the weights of equation 5.15, whose τ other tests hold to the paper. */
  @Test
  void tauFollowsTheWeights() {
    String sheet =
        Data.sheet("two=" + "xxy".repeat(6), "three=" + "abc".repeat(6), "dose=" + "337".repeat(6));
    double tau = run(sheet, "--group two", "x,y").at("/contrast/tau").asDouble();

    assertEquals(tau, run(sheet, "--covariate dose", "dose").at("/contrast/tau").asDouble(), 1e-9);
    assertEquals(
        tau, run(sheet, "--group three", "(a + b)/2 - c").at("/contrast/tau").asDouble(), 1e-9);
    assertNotEquals(
        tau, run(sheet, "--group three", "(a + c)/2 - b").at("/contrast/tau").asDouble(), 1e-3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // The lanes are the young and the old, the arms, the times, and the interaction itself.
        "--covariate age --batch lane | age | xxxxxxxxyyyyyyyy | confounded | nearly confounded"
            + " with covariate 'age'",
        "--covariate age --batch lane | age | xyyxxyyxxyyxxyyx | | The slope on age",
        "--covariate age --order age | age | xyyxxyyxxyyxxyyx | confounded | The run order",
        "--covariate time --batch lane | time | cdcdefefghghijij | nested | at most 8 true"
            + " replicates",
        "--group arm,time --batch lane | a:0,b:0 | xxyyxxyyxxyyxxyy | confounded | tells a:0 and"
            + " b:0 apart",
        "--group arm,time --batch lane | "
            + INTERACTION
            + " | xxyyxxyyxxyyxxyy | | The contrast (a:1",
        "--group arm,time --batch lane | "
            + INTERACTION
            + " | xyyxxyyxxyyxxyyx | confounded | all of the contrast",
        // One arm after the other leaves the interaction alone. One group ahead of the rest does
        // not.
        "--group arm,time --order lane | "
            + INTERACTION
            + " | 1122112211221122 | | The contrast (a:1",
        "--group arm,time --order lane | "
            + INTERACTION
            + " | 1234134214231234 | confounded | one after the other"
      })
  void confoundingIsJudgedForTheQuestion(
      String options, String contrast, String lanes, String kind, String words) {
    String sheet =
        Data.sheet(
            "arm=" + "aabb".repeat(4),
            "time=" + "01".repeat(8),
            "age=1122334466778899",
            "lane=" + lanes);
    JsonNode results = run(sheet, options, contrast);

    assertEquals(
        Stream.ofNullable(kind).toList(), results.at("/verdict/findings").findValuesAsText("kind"));
    assertEquals("confounded".equals(kind), results.at("/repair/discoveries").isNull());
    assertTrue(results.toString().contains(words), results.at("/verdict/reasons").toString());
  }

  /** Pairing hides the lanes from the tests, and does nothing for a slope between patients. */
  @Test
  void aSlopeBetweenPairsAllowsForTheirBatch() {
    String lanes = "xxyyxxyyxxxxyyxxyyxxyyyy";
    double[][] x = Data.withEffect(Data.values(300, 24, 21), lanes, 5);
    String sheet =
        Data.sheet(
            "time=" + "01".repeat(12),
            "patient=ccddeeffgghhiijjkkllmmnn",
            "age=227711883355994466112288",
            "lane=" + lanes);
    String options = "--group time --covariate age --subject patient --batch lane";

    JsonNode repair = Cli.run(folder, study(x, sheet, options, "age")).get("repair");

    assertEquals(List.of("lane"), Cli.strings(repair.get("terms")));
    assertTrue(
        repair.get("discoveries_plain").asInt() > 30 && repair.get("discoveries").asInt() < 3,
        repair.toString());
    assertEquals(
        "[]", Cli.run(folder, study(x, sheet, options, "0,1")).at("/repair/terms").toString());
  }

  @Test
  void donorsThatAreNotDeclaredAreStillTheReplicatesOfASlope() {
    double[][] x = Data.withEffect(Data.values(300, 24, 21), "ccddeeffgghhiijjkkllmmnn", 1);
    JsonNode repair =
        Cli.run(folder, study(x, SHEET, "--group time --covariate age", "age")).get("repair");

    assertEquals(
        "[\"patient\"] 12 0",
        repair.get("units") + " " + repair.get("replicates") + " " + repair.get("discoveries"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--group arm,time | a:0 + a:1 - b:0 | do not sum to 0",
        "--group arm,time | a:0 - a:0 | compares nothing",
        "--group arm,time | a:0 - c:0 | names 'c:0', which is unknown",
        "--group arm | age | give the column as --covariate too",
        "--covariate dose | age | choose from 'dose'",
        "--group arm --covariate time --adjust time | time | 'time' follows from",
        "--group time --covariate age --adjust patient | age | nothing of it is left beside"
            + " 'patient'",
        "--covariate arm:patient | dose | has no column of numbers"
      })
  void aQuestionThatCannotBeAskedIsRefused(String options, String contrast, String message) {
    Cli.call("run", "--outdir", folder, study(Data.values(100, 24, 1), SHEET, options, contrast))
        .refusedWith(message);
  }

  /**
   * Ages recur by chance. A long time course, with a lost sample and more controls, is a design.
   */
  @Test
  void aMeasurementIsNoGroupHoweverManySamplesShareAValue() {
    UniformRandomProvider random = Data.random(2);
    String sheet =
        IntStream.range(0, 120)
            .mapToObj(
                i ->
                    "s"
                        + (i + 1)
                        + ","
                        + (20 + random.nextInt(40))
                        + ","
                        + 5 * Math.max(0, (i + 1) / 6 - 2))
            .collect(Collectors.joining("\n", "sample,age,minute\n", "\n"));
    List<Object> files = Data.files(folder, Data.values(50, 120, 1), sheet);
    Path out = folder.resolve("study.h5");

    Cli.call("import", files, "--group=age", "--out", out)
        .refusedWith("--group 'age'", "--covariate");
    assertEquals("", Cli.succeed("import", files, "--group=minute", "--out", out).err());
    assertTrue(
        Cli.succeed("import", files, "--adjust=age", "--out", out)
            .err()
            .contains("If it is a measurement"));
  }

  /** With no effect, any list is false. The bound is the rate plus three standard errors. */
  @ParameterizedTest
  @EnumSource(names = {"SLOPE", "PAIRED_INTERACTION"})
  @Slow
  void withNoEffectTheListHoldsItsRateOnRealSamples(QuestionStudy.Kind kind) {
    RealStudy real = RealStudy.example();
    long wrong =
        IntStream.range(0, 60)
            .parallel()
            .filter(index -> QuestionStudy.genes(real, kind, 24, index) > 0)
            .count();
    assertTrue(wrong <= 60 * 0.1 + 3 * Math.sqrt(60 * 0.1 * 0.9), wrong + " of 60");
  }
}
