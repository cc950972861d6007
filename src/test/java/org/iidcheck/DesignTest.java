package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.rng.sampling.ArraySampler;
import org.iidcheck.bench.DesignStudy;
import org.iidcheck.bench.Effect;
import org.iidcheck.bench.Plan;
import org.iidcheck.bench.RealStudy;
import org.iidcheck.bench.Scenario;
import org.iidcheck.bench.Tally;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Shared;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Paired, blocked and small designs, and designs that confound the groups. */
class DesignTest {
  private static final RealStudy REAL = RealStudy.example();

  @TempDir Path folder;

  private Cli call(double[][] x, String sheet, Object... options) {
    return Cli.call(
        "run",
        Data.files(folder, x, sheet),
        "--outdir",
        folder.resolve("out"),
        "--simulations",
        2,
        "--rotations",
        19,
        "--permutations",
        999,
        List.of(options));
  }

  private JsonNode run(double[][] x, String sheet, Object... options) {
    Cli cli = call(x, sheet, options);
    assertEquals(0, cli.code(), cli.err());
    return Cli.json(folder.resolve("out/results.json"));
  }

  private static List<String> kinds(JsonNode results) {
    return results.at("/verdict/findings").findValuesAsText("kind");
  }

  private static String verdict(JsonNode results) {
    return results.at("/verdict/call").asText() + " " + results.at("/verdict/action").asText();
  }

  private static double[][] noise(int samples) {
    return Data.values(400, samples, 21);
  }

  private String page() throws IOException {
    return Files.readString(folder.resolve("out/report.html"));
  }

  @ParameterizedTest
  @CsvSource({
    "aaabbb,xyxyxy,directions",
    "aaaabbbb,xyyxxyxy,directions",
    "aaaaaabbbbbb,xyxyxyxyxyxy,exact"
  })
  void aLaneIsFoundInASmallStudyAndExactlyWhereOrdersAllow(
      String groups, String lanes, String kind) {
    JsonNode results =
        run(
            Data.withEffect(noise(groups.length()), lanes, 3),
            Data.sheet("group=" + groups, "lane=" + lanes),
            "--group",
            "group",
            "--batch",
            "lane");
    assertEquals("dependent adjust", verdict(results));
    assertEquals(List.of("batch"), kinds(results));
    JsonNode pooled = results.get("scopes").get(results.get("scopes").size() - 1);
    assertEquals(kind, pooled.at("/tests/batch_whitened:lane/p_kind").asText());
  }

  @Test
  void aBatchOfOneSampleIsUntestedAndGetsNoPlainAllClear() throws IOException {
    JsonNode results =
        run(
            noise(8),
            Data.sheet("group=aaaabbbb", "lane=xxxxxyxx", "day=xxyyxxyy"),
            "--group",
            "group",
            "--batch",
            "lane,day");
    assertEquals("no_evidence proceed", verdict(results));
    assertTrue(results.at("/verdict/untested").toString().contains("'lane' cannot be tested"));
    assertTrue(page().contains("Go on with care") && !page().contains("Go on with your analysis"));
  }

  /**
   * With a of group 1 and b of group 2 in a batch, it adds ab/(a + b) to the comparison's
   * precision.
   */
  @ParameterizedTest
  @CsvSource({
    "xxxxxxxxxxyyyyyyyyyx,confounded,redesign,5.5",
    "xxxxxxxxxxyyyyyyyyyy,confounded,redesign,0",
    "xxxxxyyyyyzzzzzwwwww,nested,adjust,0"
  })
  void aBatchThatFollowsTheGroupsIsAFinding(
      String lanes, String kind, String action, double inflation) throws IOException {
    Cli cli =
        call(
            noise(20),
            Data.sheet("group=" + "a".repeat(10) + "b".repeat(10), "lane=" + lanes),
            "--group",
            "group",
            "--batch",
            "lane",
            "--fail-on",
            "redesign,inspect");
    assertEquals(action.equals("redesign") ? 3 : 0, cli.code());
    JsonNode results = Cli.json(folder.resolve("out/results.json"));
    assertEquals("review " + action, verdict(results));
    assertEquals(List.of(kind), kinds(results));
    assertEquals(inflation, results.at("/verdict/findings/0/variance_inflation").asDouble(), 1e-9);
    assertFalse(page().contains("Go on with") || page().contains("to your model"));
  }

  @Test
  void aNestedBatchWithAnEffectIsNotAdvisedAsATerm() throws IOException {
    String lanes = "xxxxxyyyyyzzzzzwwwww";
    JsonNode results =
        run(
            Data.withEffect(noise(20), lanes, 2),
            Data.sheet("group=" + "a".repeat(10) + "b".repeat(10), "lane=" + lanes),
            "--group",
            "group",
            "--batch",
            "lane");
    assertEquals(List.of("batch", "nested"), kinds(results));
    assertTrue(page().contains("as one replicate") && !page().contains("to your model"));
  }

  @ParameterizedTest
  @CsvSource({"11112222,true", "12345678,true", "13572468,false"})
  void groupsThatWereRunInTurnAreConfoundedOnlyByAGivenOrder(String days, boolean confounded) {
    String sheet = Data.sheet("group=aaaabbbb", "day=" + days);
    assertEquals(
        confounded,
        kinds(run(noise(8), sheet, "--group", "group", "--order", "day")).contains("confounded"));
    assertFalse(kinds(run(noise(8), sheet, "--group", "group")).contains("confounded"));
  }

  @Test
  void aBatchInSortedColumnsIsOneFindingAndADriftBesideItIsAnother() {
    String lanes = "x".repeat(10) + "y".repeat(10) + "z".repeat(10);
    String sheet = Data.sheet("group=" + "ab".repeat(15), "lane=" + lanes);
    double[][] x = Data.withEffect(noise(30), lanes, 1.5);
    assertFalse(kinds(run(x, sheet, "--group", "group")).isEmpty());
    assertEquals(List.of("batch"), kinds(run(x, sheet, "--group", "group", "--batch", "lane")));
    assertEquals(List.of(), kinds(run(x, sheet, "--group", "group", "--adjust", "lane")));
    new Effect(Effect.Kind.DRIFT, 1, 0, false).plant(x, Data.random(3));
    assertEquals(
        List.of("batch", "drift"), kinds(run(x, sheet, "--group", "group", "--batch", "lane")));
  }

  @Test
  void tiedSamplesHaveNoOrderAndTheScreenFindsWhatTheyWereSortedBy() throws IOException {
    String sexes = "f".repeat(12) + "m".repeat(12);
    double[][] x = Data.withEffect(noise(24), sexes, 1);
    JsonNode sorted =
        run(
            x,
            Data.sheet("sex=" + sexes, "day=" + "12".repeat(12), "cage=" + "xxyyzz".repeat(4)),
            "--order",
            "day");
    assertTrue(sorted.at("/verdict/p").asDouble() > 0.05);
    assertEquals(List.of("sheet_column"), sorted.at("/verdict/findings").findValuesAsText("kind"));
    assertEquals(List.of("sex"), Cli.strings(sorted.at("/repair/terms")));
    assertEquals(
        List.of("sex", "cage", "overall level"), sorted.get("screen").findValuesAsText("column"));
    assertTrue(
        sorted.at("/screen/0/p_adjusted").asDouble() < 0.01
            && sorted.at("/screen/1/p_adjusted").asDouble() > 0.05);
    assertEquals(2.0 / 23, sorted.at("/screen/1/chance_share").asDouble(), 1e-12);
    assertFalse(page().contains("Go on with your analysis"));

    int[] order = Indices.upTo(24);
    ArraySampler.shuffle(Data.random(2), order);
    Path shuffled =
        Data.write(
            folder,
            "y.tsv",
            Data.tsv(
                Arrays.stream(x).map(row -> Indices.pick(row, order)).toArray(double[][]::new),
                Indices.pick(Scenario.names("s", 24), order)));
    JsonNode again =
        Cli.run(
            folder.resolve("again"),
            "--matrix",
            shuffled,
            "--input",
            folder.resolve("s.csv"),
            "--order",
            "day",
            "--simulations",
            0,
            "--permutations",
            999);
    assertEquals(sorted.at("/verdict/p"), again.at("/verdict/p"));
  }

  private double firstT() throws IOException {
    return Double.parseDouble(
        Files.readAllLines(folder.resolve("out/genes.tsv")).get(1).split("\t", -1)[2]);
  }

  @Test
  void aPairedStudyGetsThePairedTTestAndExactPermutationsOfWholePairs() throws IOException {
    String patients = "ccddeeffgghh";
    double[][] x = Data.withEffect(noise(12), patients, 3);
    JsonNode results =
        run(
            x,
            Data.sheet("group=" + "ab".repeat(6), "patient=" + patients),
            "--group",
            "group",
            "--subject",
            "patient");
    assertEquals("no_evidence proceed", verdict(results));
    assertEquals(720, results.at("/verdict/orders").asInt());
    assertEquals("exact", results.at("/verdict/p_kind").asText());
    assertEquals(5, results.at("/scopes/0/rank").asInt());
    assertEquals(
        new TTest()
            .pairedT(
                Indices.pick(x[0], Indices.where(12, j -> j % 2 == 1)),
                Indices.pick(x[0], Indices.where(12, j -> j % 2 == 0))),
        firstT(),
        1e-9);
  }

  @Test
  void nestedSubjectsAreComparedByTheirMeans() throws IOException {
    String donors = "cccddeeefffgghh";
    double[][] x = Data.withEffect(noise(15), donors, 3);
    assertEquals(
        "no_evidence proceed",
        verdict(
            run(
                x,
                Data.sheet("group=aaaaaaaabbbbbbb", "donor=" + donors),
                "--group",
                "group",
                "--subject",
                "donor")));
    double[] means =
        "cdefgh"
            .chars()
            .mapToDouble(
                donor ->
                    StatUtils.mean(
                        Indices.pick(x[0], Indices.where(15, j -> donors.charAt(j) == donor))))
            .toArray();
    assertEquals(
        new TTest().homoscedasticT(Arrays.copyOfRange(means, 3, 6), Arrays.copyOf(means, 3)),
        firstT(),
        1e-9);
  }

  @Test
  void aCovariateAndABlockEnterEachGenesRegression() throws IOException {
    String ages = "314159265358";
    double[][] x = noise(12);
    JsonNode results =
        run(
            x,
            Data.sheet("group=aaaaaabbbbbb", "age=" + ages, "sex=" + "fmm".repeat(4)),
            "--group",
            "group",
            "--covariate",
            "age",
            "--adjust",
            "sex");
    assertEquals(8, results.at("/scopes/0/rank").asInt());
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.newSampleData(
        x[0],
        IntStream.range(0, 12)
            .mapToObj(j -> new double[] {j < 6 ? 0 : 1, ages.charAt(j) - '0', j % 3 == 0 ? 0 : 1})
            .toArray(double[][]::new));
    assertEquals(
        fit.estimateRegressionParameters()[1] / fit.estimateRegressionParametersStandardErrors()[1],
        firstT(),
        1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--group group --adjust lane|'lane' cannot be told from the groups of 'group'",
        "--group group --adjust sex,gender|'gender' follows from 'sex'",
        "--group group --adjust sex,id|--covariate",
        "--group id|--covariate",
        "--group group --covariate sex|line 2, column 'sex': 'f' is not a number",
        "--group group --subject lane|no group has a true replicate",
        "--group group --fail-on stop|one or more of redesign, inspect, adjust, proceed"
      })
  void aDesignThatCannotBeFittedIsRefusedByItsColumns(String options, String message) {
    call(
            noise(8),
            Data.sheet(
                "group=aaaabbbb",
                "lane=xxxxyyyy",
                "sex=fmfmfmfm",
                "gender=wvwvwvwv",
                "id=12345678"),
            (Object[]) options.split(" ", -1))
        .refusedWith(message);
  }

  @Test
  void copiesGiveAHeadlineWithoutAPValueThatDisagrees() {
    double[][] x = noise(12);
    Arrays.stream(x).forEach(row -> row[1] = row[0]);
    assertTrue(
        call(x, Data.sheet("group=aaabbbcccddd"), "--group", "group")
            .out()
            .contains(
                "Action: inspect (look at the named samples)\nVerdict: dependent (identical)"));
  }

  @Test
  void theRealSmallStudiesGetTheirKnownAnswers() {
    List<Object> pasilla =
        List.of(
            "--matrix",
            Shared.file("inputs/pasilla_gene_counts.tsv"),
            "--input",
            Shared.file("data/pasilla.samples.csv"),
            "--group",
            "condition",
            "--batch",
            "type",
            "--simulations",
            0);
    assertEquals(List.of("batch"), kinds(Cli.run(folder, pasilla)));
    assertEquals(List.of(), kinds(Cli.run(folder, pasilla, "--adjust", "type")));
    assertEquals(
        "review redesign",
        verdict(
            Cli.run(
                folder,
                "--matrix",
                Shared.file("data/mammary.tsv.gz"),
                "--input",
                Shared.file("data/mammary.samples.csv"),
                "--group",
                "celltype,status",
                "--batch",
                "lane",
                "--simulations",
                0)));
  }

  /**
   * Of 900 sound studies, a true rate of 5% gives more than 66 alarms with a chance below 0.001,
   * and one of 10% gives no more with a chance of 0.003. So too with 17 of one design's 150, which
   * a rate of 15% exceeds nine times in ten.
   */
  @Test
  @Slow
  void soundRealSamplesSeldomAlarmInAnyDesign() {
    List<Long> alarms =
        Stream.of(
                new DesignStudy.Cell(Plan.GROUPS, 6, 0),
                new DesignStudy.Cell(Plan.GROUPS, 8, 0),
                new DesignStudy.Cell(Plan.COVARIATE_ALONG_RUN, 24, 0),
                new DesignStudy.Cell(Plan.ADJUSTED, 12, 0),
                new DesignStudy.Cell(Plan.PAIRED, 12, 0),
                new DesignStudy.Cell(Plan.NESTED, 18, 0))
            .map(cell -> (long) tally(cell, 150).rejections(Tally.DEPENDENT))
            .toList();
    assertTrue(Collections.max(alarms) <= 17, alarms.toString());
    assertTrue(alarms.stream().mapToLong(Long::longValue).sum() <= 66, alarms.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "GROUPS,6,1.5,17",
    "GROUPS,8,1,17",
    "GROUPS,12,0.5,15",
    "PAIRED,12,1,17",
    "REPEATED,24,1.5,17"
  })
  @Slow
  void aLaneIsFoundInMostSmallStudiesOfRealSamples(
      Plan plan, int samples, double effect, int least) {
    assertTrue(
        tally(new DesignStudy.Cell(plan, samples, effect), 20).rejections(Tally.BATCH) >= least);
  }

  private static Tally tally(DesignStudy.Cell cell, int studies) {
    try (Workers workers = new Workers(2, Progress.NONE)) {
      return cell.tally(REAL, studies, workers);
    }
  }
}
