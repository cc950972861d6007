package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.iidcheck.bench.NoiseStudy;
import org.iidcheck.bench.RealStudy;
import org.iidcheck.bench.RepairStudy;
import org.iidcheck.bench.Uneven;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.genes.Reads;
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
import org.junit.jupiter.params.provider.ValueSource;

/** The gene list where groups differ in depth, noise or level; its margin, and its firm genes. */
class GeneNoiseTest {
  private static final String SHEET = Data.sheet("group=" + "ab".repeat(6));

  @TempDir Path folder;

  private JsonNode run(Path in, double[][] x, String sheet, String options) {
    return Cli.run(in, Data.files(in, x, sheet), Cli.QUICK, List.of(options.split(" ")));
  }

  private List<String> column(String table, String name) throws IOException {
    List<String[]> rows =
        Files.readAllLines(folder.resolve(table)).stream().map(row -> row.split("\t", -1)).toList();
    int column = List.of(rows.get(0)).indexOf(name);
    return rows.stream().skip(1).map(row -> row[column]).toList();
  }

  /** The first 60 of 600 genes are 3 higher in b. */
  private static double[][] changed() {
    double[][] x = Data.values(600, 12, 41);
    Arrays.stream(x, 0, 60).forEach(row -> Arrays.setAll(row, j -> row[j] + 3 * (j % 2)));
    return x;
  }

  /** No gene differs in any of these. */
  @ParameterizedTest
  @CsvSource({
    "rare-cell-type,counts,12",
    "unequal-variance,logged,20",
    "quiet-third-group,logged,24",
    "subject-slopes,logged,8",
    "logged-level-shift,logged,24",
    "clr-depth-follows-group,proportions,30",
    "tpm-as-intensities,expression,12"
  })
  void aCaseWithoutDifferencesGetsEmptyLists(String name, String kind, int replicates)
      throws IOException {
    Path files = Shared.file("cases/" + name);
    List<Object> words = new ArrayList<>();
    // A space within quotes does not part words.
    for (String word :
        Files.readString(files.resolve("options"))
            .strip()
            .split(" (?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1)) {
      words.add(Files.exists(files.resolve(word)) ? files.resolve(word) : word.replace("\"", ""));
    }
    JsonNode results = Cli.run(folder, words, Cli.QUICK);

    assertEquals(kind, results.at("/study/kind").asText());
    assertEquals(replicates, results.at("/repair/replicates").asInt());
    assertEquals("0", results.at("/repair/discoveries").toString());
    assertEquals("0", results.at("/repair/discoveries_robust").toString());
  }

  /** Summed over Poisson counts. Without the second term the gap would be up to 0.09. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 1, 2, 5, 20})
  void theMeanLogarithmHardlyDependsOnTheDepth(double shallowReads) {
    Reads reads = new Reads(new double[] {1, 50}, new double[] {1, 1.0 / 50}, 2);
    double[] means = new double[2];
    for (int sample = 0; sample < 2; sample++) {
      PoissonDistribution counts = new PoissonDistribution(shallowReads * reads.scales()[sample]);
      for (int count = 0; count < 2000; count++) {
        means[sample] += counts.probability(count) * reads.logarithm(count, sample);
      }
    }
    assertEquals(means[1], means[0], 0.025);
  }

  /** The groups have the same residuals, so every weight is 1 and both variances agree. */
  @Test
  @Slow
  void withEvenNoiseTheTestIsLimmasTreat() {
    double[][] x = Data.values(600, 12, 42);
    for (int gene = 0; gene < x.length; gene++) {
      for (int j = 1; j < 12; j += 2) {
        x[gene][j] = x[gene][(j + 1 + 2 * gene) % 12] + gene % 7 / 3.0;
      }
    }
    JsonNode repair =
        run(folder, x, SHEET, "--group group --normalize none --min-change 0.4").get("repair");
    assertEquals(0.4, repair.get("min_change").asDouble());

    String script =
        """
        fit <- limma::lmFit(read.delim("x.tsv", row.names = 1), cbind(1, rep(0:1, 6)))
        ours <- read.delim("genes.tsv")
        cat(max(abs(limma::eBayes(fit)$t[, 2] - ours$repaired_t),
          abs(limma::treat(fit, lfc = 0.4)$p.value[, 2] / ours$repaired_p - 1)) < 1e-6)
        """;
    assertEquals("TRUE", Tools.r(folder, "limma", script), repair.toString());
  }

  @Test
  void theMarginIsAThirdOfTheTypicalChangeAndTheSummarySaysSo() {
    Cli cli =
        Cli.succeed(
            "run",
            "--outdir",
            folder,
            Data.files(folder, changed(), SHEET),
            Cli.QUICK,
            "--group=group");
    JsonNode repair = Cli.json(folder.resolve("results.json")).get("repair");

    assertEquals(Math.sqrt(0.1 * 3 * 3) / 3, repair.get("min_change").asDouble(), 0.04);
    assertTrue(
        cli.out().contains("margin of 0.3") && cli.out().contains(repair.get("firm") + " are firm"),
        cli.out());
  }

  @Test
  void countsGetNoMarginUnlessOneIsGiven() {
    double[][] counts = Data.mapped(changed(), log -> Math.rint(Math.pow(2, 6 + log)));
    JsonNode without = run(folder, counts, SHEET, "--group group").get("repair");
    JsonNode with = run(folder, counts, SHEET, "--group group --min-change 4").get("repair");

    assertEquals(0, without.get("min_change").asDouble());
    assertTrue(without.get("discoveries").asInt() >= 40, without.toString());
    assertEquals(0, with.get("discoveries").asInt() + with.get("discoveries_plain").asInt());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "half", "1,5", "NaN"})
  void aMarginThatIsNoAmountIsRefused(String margin) {
    Cli.call("run", "--matrix", Cli.EXAMPLE, "--outdir", folder, "--min-change=" + margin)
        .refusedWith("--min-change", "auto, or a number of at least 0");
  }

  @Test
  void levelsLeaveTheListAndStayInThePapersTests() throws IOException {
    double[][] x = changed();
    int listed = run(folder, x, SHEET, "--group group").at("/repair/discoveries").asInt();
    List<String> before = column("genes.tsv", "difference");
    Arrays.stream(x).forEach(row -> Arrays.setAll(row, j -> row[j] + 2 * (j % 2)));

    assertEquals(
        listed, run(folder, x, SHEET, "--group group").at("/repair/discoveries").asInt(), 3);
    assertEquals(
        Double.parseDouble(before.get(99)) + 2,
        Double.parseDouble(column("genes.tsv", "difference").get(99)),
        1e-9);
    assertTrue(
        run(folder, x, SHEET, "--group group --normalize none").at("/repair/discoveries").asInt()
            > 3 * listed);
  }

  @Test
  void aListedGeneIsFirmIfTheRobustTestPassesItAndTheReportSaysWhatTheOthersRestOn()
      throws IOException {
    JsonNode repair =
        Cli.run(
                folder,
                "--matrix",
                Cli.EXAMPLE,
                "--input",
                Cli.EXAMPLE_SHEET,
                "--group=group",
                "--batch=batch",
                "--contrast=Normal,Cancer",
                Cli.QUICK)
            .get("repair");
    List<String> q = column("genes.tsv", "repaired_q");
    List<String> robust = column("genes.tsv", "robust_q");
    List<String> firm =
        IntStream.range(0, q.size())
            .mapToObj(
                i ->
                    Double.parseDouble(q.get(i)) > 0.1
                        ? "NA"
                        : Double.parseDouble(robust.get(i)) <= 0.1 ? "TRUE" : "FALSE")
            .toList();

    assertEquals(firm, column("genes.tsv", "firm"));
    assertEquals(firm.stream().filter("TRUE"::equals).count(), repair.get("firm").asLong());
    assertTrue(
        Files.readString(folder.resolve("report.html")).contains("that are not firm rest on"));
    assertFalse(run(folder, changed(), SHEET, "--group group").toString().contains("not firm"));
    assertTrue(
        run(folder, Arrays.copyOf(changed(), 90), SHEET, "--group group")
            .at("/repair/firm")
            .isNull());
  }

  /** The last four samples are 20 times as shallow. */
  @Test
  @Slow
  void theReportsLinesFollowUnevenDepthInEveryForm() throws IOException {
    UniformRandomProvider random = Data.random(7);
    double[][] counts = Data.values(400, 16, 43);
    for (int gene = 0; gene < counts.length; gene++) {
      for (int j = 0; j < 16; j++) {
        counts[gene][j] =
            PoissonSampler.of(
                    random, Math.pow(2, 3 + gene % 9 + counts[gene][j] / 3) / (j < 12 ? 1 : 20))
                .sample();
      }
    }
    double[] totals = new double[16];
    Arrays.setAll(totals, j -> Arrays.stream(counts).mapToDouble(row -> row[j]).sum());
    double[][] cpm = Data.mapped(counts, count -> count);
    Arrays.stream(cpm).forEach(row -> Arrays.setAll(row, j -> row[j] / totals[j] * 1e6));
    String sheet =
        Data.sheet(
            "group=" + "a".repeat(12) + "bbbb",
            "mouse=ccddeeffgghhiijj",
            "pt=ppppqqqqrrrrssss",
            "week=0137024801360259");
    List<Path> folders = new ArrayList<>();
    for (double[][] x :
        List.of(counts, cpm, Data.mapped(cpm, value -> Math.log1p(value / 20) / Math.log(2)))) {
      for (String options :
          List.of(
              "--group group",
              "--group group --subject mouse --min-change 0.1",
              "--covariate week --subject pt --contrast week")) {
        folders.add(Files.createDirectory(folder.resolve("run" + folders.size())));
        JsonNode results = run(folders.get(folders.size() - 1), x, sheet, options);
        assertEquals(0, results.at("/repair/discoveries_repaired").asInt(), 2, options);
        assertTrue(
            Files.readString(folders.get(folders.size() - 1).resolve("samples.tsv"))
                .contains("\tone_read\t"));
      }
    }
    ReportLines.assertGiveOurT(folders);
  }

  /** The bound is the rate plus three of the mean's standard errors. */
  @ParameterizedTest
  @CsvSource({
    "DEPTH,16,4,10",
    "DEPTH,10,4,50",
    "DEPTH_AS_TPM,16,4,10",
    "NOISE,16,4,2.5",
    "SLOPES_AT_ANY_TIMES,5,3,0.7"
  })
  @Slow
  void theListsHoldTheirRateOnRealSamplesWhereTheOrdinaryTestDoesNot(
      Uneven.Kind kind, int first, int second, double times) {
    Uneven cell = new Uneven(kind, List.of(first, second), times);
    RealStudy real =
        cell.ofCounts()
            ? RealStudy.read(Shared.file("data/pickrell.tsv.gz").toString())
            : RealStudy.example();
    List<Map<String, RepairStudy.Score>> studies =
        IntStream.range(0, 12)
            .parallel()
            .mapToObj(index -> NoiseStudy.ours(real, cell, index))
            .toList();

    for (String list : List.of("recommended", "robust", "firm", "ordinary t")) {
      Moments wrong =
          Moments.of(
              studies.stream().mapToDouble(scores -> scores.get(list).falseShare()).toArray());
      assertEquals(
          !list.equals("ordinary t"),
          wrong.mean() <= 0.1 + 3 * wrong.deviation() / Math.sqrt(11),
          list + " " + wrong);
    }
    assertTrue(studies.stream().mapToInt(scores -> scores.get("firm").trueFound()).sum() > 12 * 5);
  }
}
