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
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.iidcheck.bench.Effect;
import org.iidcheck.bench.HiddenStudy;
import org.iidcheck.bench.Model;
import org.iidcheck.bench.Plan;
import org.iidcheck.bench.RealStudy;
import org.iidcheck.bench.Recipe;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Batches that nobody recorded, and those that were already removed. The truth is what was planted.
 */
class HiddenBatchesTest {
  private static final String GROUPS = "ab".repeat(12);

  /** Three of group a's twelve samples, and nine of b's. */
  private static final String LOPSIDED = "xyyxxyxyyyxxxyxyyyxyxxxy";

  @TempDir Path folder;

  private JsonNode run(double[][] x, String sheet, Object... options) {
    return Cli.run(
        folder, Data.files(folder, x, sheet), "--group", "group", Cli.QUICK, List.of(options));
  }

  private static List<String> kinds(JsonNode results) {
    return results.at("/verdict/findings").findValuesAsText("kind");
  }

  private static String verdict(JsonNode results) {
    return results.at("/verdict/call").asText() + " " + results.at("/verdict/action").asText();
  }

  /** A table's column, with a number for each label in order of appearance. */
  private String column(String table, String name) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(folder.resolve(table)).stream()
            .map(row -> List.of(row.split("\t", -1)))
            .toList();
    int at = rows.get(0).indexOf(name);
    return Arrays.toString(
        Factor.of("", rows.stream().skip(1).map(row -> row.get(at)).toList()).codes());
  }

  private static Factor factor(String letters) {
    return Factor.of("", letters.chars().mapToObj(Character::toString).toList());
  }

  private static String numbers(String letters) {
    return Arrays.toString(factor(letters).codes());
  }

  /** The first {@code count} genes are higher in group b. */
  private static double[][] differing(double[][] x, String groups, int count, double by) {
    for (int gene = 0; gene < count; gene++) {
      for (int j = 0; j < groups.length(); j++) {
        x[gene][j] += groups.charAt(j) == 'b' ? by : 0;
      }
    }
    return x;
  }

  private static double[][] noise(int samples) {
    return Data.values(500, samples, 7);
  }

  @Test
  void aLopsidedBatchIsNamedAndGivesTheListOfAModelThatWasTold() throws IOException {
    double[][] x = differing(Data.withEffect(noise(24), LOPSIDED, 1.5), GROUPS, 25, 2);
    JsonNode told =
        run(
            x,
            Data.sheet("group=" + GROUPS, "kit=" + LOPSIDED),
            "--adjust",
            "kit",
            "--min-change=0");
    assertEquals(0, told.get("hidden_batches").size());
    assertTrue(
        Files.readString(folder.resolve("samples.tsv"))
            .matches(
                "(?s).*\\thidden_batch\\tnoise\\tcluster\\tfold\\n"
                    + ".*\\tNA\\t[0-9.]+\\t\\d+\\t\\d\\n"));

    JsonNode results = run(x, Data.sheet("group=" + GROUPS), "--min-change=0");
    assertEquals(List.of("hidden_batch"), kinds(results));
    assertEquals("review adjust", verdict(results));
    assertEquals(numbers(LOPSIDED), column("samples.tsv", "hidden_batch"));
    assertEquals(numbers(LOPSIDED), column("covariates.tsv", "hidden_batch"));
    assertEquals(told.at("/repair/discoveries"), results.at("/repair/discoveries"));
    assertTrue(results.at("/repair/discoveries_plain").asInt() > 3 * 25);
    JsonNode split = results.at("/hidden_batches/0");
    assertTrue(split.get("added").asBoolean() && split.get("z").asDouble() > 3);
    assertEquals("[[9,3],[3,9]]", split.at("/cross_table/counts").toString());
    String page = Files.readString(folder.resolve("report.html"));
    assertTrue(
        page.contains("It may be a batch or a subtype") && page.contains("against the groups"));
  }

  @Test
  void severalBatchesAreOneFindingAndOneColumn() throws IOException {
    String plates = "pqrsqprsspqrrsqpsrpqqrps";
    JsonNode results = run(Data.withEffect(noise(24), plates, 1.5), Data.sheet("group=" + GROUPS));
    assertEquals(List.of("hidden_batch"), kinds(results));
    assertEquals(numbers(plates), column("covariates.tsv", "hidden_batch"));
  }

  @Test
  void aColumnThatMatchesIsNamedAndUsed() throws IOException {
    String sheet = Data.sheet("group=" + GROUPS, "cage=" + "ccddeeff".repeat(3), "box=" + LOPSIDED);
    JsonNode results = run(Data.withEffect(noise(24), LOPSIDED, 1.5), sheet);
    assertEquals("box", results.at("/hidden_batches/0/column").asText());
    assertEquals(List.of("box"), Cli.strings(results.at("/repair/terms")));
    assertEquals(numbers(LOPSIDED), column("covariates.tsv", "box"));
  }

  @Test
  void aBatchIsSoughtInWhatARecordedOneLeaves() throws IOException {
    String lanes = "llmmnn".repeat(4);
    double[][] x = Data.withEffect(noise(24), LOPSIDED, 1.5);
    Plan.plant(x, factor(lanes), 1, Data.random(5));
    JsonNode results = run(x, Data.sheet("group=" + GROUPS, "lane=" + lanes), "--batch", "lane");
    assertEquals(List.of("lane", "hidden_batch"), Cli.strings(results.at("/repair/terms")));
    assertEquals(numbers(LOPSIDED), column("samples.tsv", "hidden_batch"));
  }

  @Test
  void aGroupThatLiesWhollyInOneBatchIsPutThere() throws IOException {
    for (String third : List.of("xxxxxx", "yyyyyy")) {
      run(
          Data.withEffect(noise(30), LOPSIDED + third, 1.5),
          Data.sheet("group=" + GROUPS + "cccccc"));
      assertEquals(numbers(LOPSIDED + third), column("samples.tsv", "hidden_batch"));
    }
  }

  @Test
  void aBatchThatPassesForADriftTakesItsPlaceAndItsCall() {
    String late = "xxxxxxxxxyxxyyxyyyyyyyyy";
    JsonNode results = run(Data.withEffect(noise(24), late, 1.5), Data.sheet("group=" + GROUPS));
    assertEquals(List.of("hidden_batch"), kinds(results));
    assertEquals(List.of("hidden_batch"), Cli.strings(results.at("/repair/terms")));
    assertEquals("dependent adjust", verdict(results));
  }

  @Test
  void aTrueDriftIsNotCutIntoBatches() {
    double[][] x = noise(40);
    new Effect(Effect.Kind.DRIFT, 1.5, 0, false).plant(x, Data.random(1));
    JsonNode results = run(x, Data.sheet("group=" + "ab".repeat(20)));
    assertEquals(Set.of("drift"), Set.copyOf(kinds(results)));
  }

  @Test
  void aSubgroupIsNotAddedAndCostsTheListOnlyWhereItCouldBeAllOfIt() {
    String subtype = "yxxxyxxxxxyxyxxxxxxxyxxx";
    String sheet = Data.sheet("group=" + GROUPS);
    JsonNode clear =
        run(differing(Data.withEffect(noise(24), subtype, 1.5), GROUPS, 250, 2), sheet);
    assertEquals(
        List.of("s1", "s5", "s11", "s13", "s21"),
        Cli.strings(clear.at("/hidden_batches/0/samples")));
    assertEquals("a", clear.at("/hidden_batches/0/group").asText());
    assertFalse(clear.at("/hidden_batches/0/added").asBoolean());
    assertEquals("[] repaired", clear.at("/repair/terms") + " " + clear.at("/repair/use").asText());

    String plates = "pqprprpqprpq".repeat(2);
    JsonNode named =
        run(
            Data.withEffect(noise(24), plates, 1.5),
            Data.sheet("group=" + GROUPS, "subtype=" + plates));
    assertEquals(List.of("sheet_column"), kinds(named));
    assertEquals("[]", named.at("/repair/terms").toString());
    assertEquals("subtype", named.at("/verdict/findings/0/column").asText());

    JsonNode alone = run(Data.withEffect(noise(24), subtype, 3), sheet, "--min-change", 0);
    assertTrue(alone.at("/repair/discoveries_plain").asInt() > 20);
    assertTrue(alone.at("/repair/discoveries").asInt() < 3, alone.get("repair").toString());
  }

  @Test
  @Slow
  void subjectsAreNoBatchesAndGetTheRobustListWhereNoColumnNamesThem() throws IOException {
    String donors = "cdefghijklmnopqr".repeat(3);
    String sheet = Data.sheet("group=" + "ab".repeat(24), "donor=" + donors);
    double[][] x = Data.withEffect(noise(48), donors, 1);
    assertEquals(0, run(x, sheet, "--subject", "donor").get("hidden_batches").size());
    JsonNode unknown =
        run(x, Data.sheet("group=" + "ab".repeat(24)), "--min-change", 0).get("repair");
    assertTrue(
        10 * unknown.get("discoveries").asInt() < unknown.get("discoveries_repaired").asInt());

    for (String batch : List.of("xyyxxyxyyyxxxyxy".repeat(3), LOPSIDED + LOPSIDED)) {
      double[][] y = Data.withEffect(noise(48), donors, 1);
      Plan.plant(y, factor(batch), 1.5, Data.random(5));
      run(y, sheet, "--subject", "donor");
      assertEquals(numbers(batch), column("samples.tsv", "hidden_batch"));
    }
  }

  @Test
  void aTissueThatLeansOnTheGroupsDoesNotBuryTwoSwaps() {
    String groups = "ab".repeat(40);
    String tissues = "xyxyxyyxxyxyxyxyyyxx".repeat(4);
    double[][] x = Data.withEffect(Data.values(1000, 80, 7), tissues, 3);
    JsonNode results =
        run(differing(x, "ba" + groups.substring(2), 8, 6), Data.sheet("group=" + groups));
    assertEquals(List.of("mislabelled", "hidden_batch"), kinds(results));
    assertEquals(List.of("s1", "s2"), Cli.strings(results.at("/verdict/findings/0/samples")));
  }

  @Test
  void manyWrongLabelsStillAskForALook() {
    JsonNode results = run(Data.withEffect(noise(24), LOPSIDED, 3), Data.sheet("group=" + GROUPS));
    assertEquals(List.of("hidden_batch"), kinds(results));
    assertEquals("review inspect", verdict(results));
  }

  @Test
  void aCorrectedMatrixIsAFindingAndGetsNoListWhileItsBatchesAreSmall() {
    double[][] x = noise(24);
    String sheet = Data.sheet("group=" + GROUPS, "kit=" + LOPSIDED);
    assertEquals(List.of(), kinds(run(x, sheet, "--batch", "kit")));

    UnaryOperator<double[]> correction =
        ResidualSpace.of(24, List.of(factor(GROUPS))).removalOf(List.of(factor(LOPSIDED)));
    double[][] corrected = Arrays.stream(x).map(correction).toArray(double[][]::new);
    for (List<String> options : List.of(List.of("--batch", "kit"), List.<String>of())) {
      JsonNode results = run(corrected, sheet, options.toArray());
      assertEquals(List.of("overcorrected"), kinds(results));
      assertEquals("review adjust", verdict(results));
      assertEquals("none", results.at("/repair/use").asText());
    }
  }

  @Test
  void replicatesThatAreSpreadOverTheLanesAreNoCorrection() {
    String sheet = Data.sheet("group=" + GROUPS, "lane=" + "x".repeat(12) + "y".repeat(12));
    double[][] x =
        Model.INDEPENDENT.draw(500, Indices.indicator(24, Indices.upTo(24)), Data.random(1));
    List<String> kinds =
        kinds(run(Data.withEffect(x, "cdefghijklmn".repeat(2), 2), sheet, "--batch", "lane"));
    assertEquals(Set.of("similar_pair"), Set.copyOf(kinds));
  }

  @ParameterizedTest
  @EnumSource(HiddenStudy.Spread.class)
  @Slow
  void continuousFactorsSeldomMakeASplit(HiddenStudy.Spread spread) {
    long split =
        IntStream.range(0, 40)
            .filter(index -> !splits(HiddenStudy.continuous(spread, 16, index)).isEmpty())
            .count();
    assertTrue(split <= (spread == HiddenStudy.Spread.HEAVY_TAILS ? 4 : 2), split + " of 40");
  }

  @Test
  @Slow
  void theMembersOfALopsidedBatchAmongTwentyRealSamplesAreRight() {
    RealStudy real = RealStudy.example();
    long right =
        IntStream.range(0, 20)
            .mapToObj(index -> HiddenStudy.shuffled(real, 20, Recipe.HIDDEN_BATCH, index))
            .filter(
                one ->
                    splits(one.study()).stream()
                        .anyMatch(split -> split.hasSide(one.batch().members(0))))
            .count();
    assertTrue(right >= 18, right + " of 20");
  }

  private static List<Split> splits(Study study) {
    return HiddenBatches.of(study, SampleChecks.of(study, Workers.SERIAL), 1, Workers.SERIAL)
        .splits();
  }
}
