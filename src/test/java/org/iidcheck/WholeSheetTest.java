package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.bench.ColumnStudy;
import org.iidcheck.bench.Plan;
import org.iidcheck.bench.RealStudy;
import org.iidcheck.bench.Recipe;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.study.ColumnName;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.ReportLines;
import org.iidcheck.testing.Shared;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is made of the columns that no option names. No gene differs, unless a test says so. */
class WholeSheetTest {
  private static final String GROUP = "group=" + "ab".repeat(12);
  private static final String CROSSING = "xxyy".repeat(6);

  @TempDir Path folder;

  private JsonNode run(double[][] x, String sheet, Object... options) {
    return Cli.run(
        folder,
        Data.files(folder, x, sheet),
        "--group",
        "group",
        "--simulations",
        0,
        "--rotations",
        0,
        List.of(options));
  }

  private static double[][] noise(int samples) {
    return Data.values(400, samples, 38);
  }

  /** The action, the list, the terms and what was assumed. */
  private static String answer(JsonNode results) {
    List<String> assumed = new ArrayList<>();
    results
        .at("/study/assumed")
        .forEach(one -> assumed.add(one.get("column").asText() + "=" + one.get("role").asText()));
    return String.join(
        " ",
        results.at("/verdict/action").asText(),
        results.at("/repair/use").asText(),
        Cli.strings(results.at("/repair/terms")).toString(),
        assumed.toString());
  }

  private static String numbers(String sheet, String name, IntToDoubleFunction value) {
    List<String> rows = sheet.lines().toList();
    return String.join(
        "\n",
        Lists.each(
            rows.size(),
            i -> rows.get(i) + "," + (i == 0 ? name : "" + value.applyAsDouble(i - 1))));
  }

  @ParameterizedTest
  @CsvSource({
    "Batch, BATCH",
    "seqBatch2, BATCH",
    "TMT plex, BATCH",
    "complex, OTHER",
    "Lane_ID, HANDLING",
    "kit_lot, HANDLING",
    "plate_position, OTHER",
    "study_arm, OTHER",
    "tumor_site, BIOLOGY",
    "date of birth, BIOLOGY",
    "birth_order, BIOLOGY",
    "disorder, OTHER",
    "injectionOrder, ORDER",
    "SeqNr, ORDER",
    "scan date, DATE",
    "extraction_date, HANDLING",
    "RIN, QUALITY",
    "insulin, OTHER",
    "PatientID, SUBJECT",
    "mouse_weight, OTHER"
  })
  void aNameCountsByItsLastWord(String name, ColumnName kind) {
    assertEquals(kind, ColumnName.of(name));
  }

  @Test
  void aBatchThatIsTheGroupsStopsTheStudyUnlessItIsIgnored() {
    String sheet = Data.sheet(GROUP, "batch=" + "xy".repeat(12));
    assertEquals("redesign none [] [batch=batch]", answer(run(noise(24), sheet)));
    assertEquals("proceed repaired [] []", answer(run(noise(24), sheet, "--ignore", "batch")));
    assertEquals("proceed repaired [] []", answer(run(noise(24), sheet, "--ignore", "all")));
    assertEquals(
        "redesign none [] []",
        answer(run(noise(24), sheet, "--ignore", "all", "--batch", "batch")));
    Cli.call("run", Data.files(folder, noise(24), sheet), "--ignore", "bacth", "--outdir", folder)
        .refusedWith("--ignore", "Did you mean 'batch'");
  }

  @Test
  void columnsThatRestateTheGroupsGetOneRemarkAndStopNothing() {
    String sheet =
        Data.sheet(
                "group=" + "AB".repeat(12),
                "title=" + "xy".repeat(12),
                "dose=" + "05".repeat(12),
                "site=" + "AB".repeat(12))
            .replace("A", "colon")
            .replace("B", "liver");
    JsonNode results = run(noise(24), sheet);
    assertEquals("proceed repaired [] []", answer(results));
    assertEquals(
        1,
        Cli.strings(results.at("/verdict/reasons")).stream()
            .filter(line -> line.contains("'title' and 'dose'"))
            .count());
  }

  @Test
  void inAWideSheetATieThatChanceCouldGiveIsNamedAndKeepsItsList() {
    String[] columns = {
      "group=ababab", "operator=xyxyxy", "c=xxyyzz", "d=xyyxxy", "e=xxxyyy", "f=yxxxyy", "g=xxyyxy"
    };
    assertEquals("adjust repaired [] []", answer(run(noise(6), Data.sheet(columns))));
    assertEquals(
        "redesign none [] [operator=batch]",
        answer(run(noise(6), Data.sheet(Arrays.copyOf(columns, 3)))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rin", "age"})
  void aMeasurementThatLeansOnTheGroupsJoinsAndTakesItsFalseGenes(String name) {
    double[] values = Indices.each(24, j -> 5 + j % 2 * 1.5 + (j * 7 % 24) / 8.0);
    double[][] x = noise(24);
    Plan.plant(x, new Covariate("", values), 1.5, Data.random(1));
    JsonNode results =
        run(
            x,
            numbers(Data.sheet(GROUP), name, j -> values[j]),
            "--min-change",
            0,
            "--order",
            "none");
    assertEquals("adjust repaired [" + name + "] [" + name + "=covariate]", answer(results));
    assertTrue(results.at("/repair/discoveries_plain").asInt() > 20);
    assertEquals(0, results.at("/repair/discoveries").asInt());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "unknown", "-999"})
  void agesThatRecurStayAMeasurementBesideOneCellWithoutANumber(String cell) {
    UniformRandomProvider random = Data.random(7);
    double[] ages = Indices.each(80, j -> j == 0 ? 52.5 : 40 + random.nextInt(25));
    double[][] x = noise(80);
    Plan.plant(x, new Covariate("", ages), 1, Data.random(1));
    String sheet =
        numbers(Data.sheet("group=" + "ab".repeat(40)), "age", j -> ages[j]).replace("52.5", cell);
    assertEquals("adjust repaired [age] [age=covariate]", answer(run(x, sheet, "--order", "none")));
  }

  @Test
  void blanksInAnUnnamedColumnCostNoSample() {
    JsonNode results =
        run(
            Data.withEffect(noise(24), CROSSING, 1),
            Data.sheet(GROUP, "diet=__" + CROSSING.substring(2)).replace("_", ""));
    assertEquals("adjust repaired [diet] [diet=batch]", answer(results));
    assertEquals(24, results.at("/repair/replicates").asInt());
  }

  @Test
  void aNamedBatchIsATermWithoutAnEffectWhereThereIsRoom() {
    assertEquals(
        "proceed repaired [box] []",
        answer(run(noise(6), Data.sheet("group=ababab", "box=xxyyzz"), "--batch", "box")));
    JsonNode halfKnown =
        run(
            noise(24),
            Data.sheet(GROUP, "box=" + "xxyy____".repeat(3)).replace("_", ""),
            "--batch",
            "box");
    assertEquals("proceed repaired [] []", answer(halfKnown));
    assertEquals("box", halfKnown.at("/repair/left_out/0/term").asText());
  }

  @Test
  void idsAreTheSubjectsOnceTheCellTypeIsInAndGiveTheDeclaredList() throws IOException {
    String ids = "ccddeeffgghhiijj";
    String types = "tu".repeat(8);
    double[][] x = Data.withEffect(noise(16), ids, 1);
    Plan.plant(x, Factor.of("", List.of(types.split("(?<=.)(?=.)", -1))), 3, Data.random(2));
    String sheet = Data.sheet("group=" + "aabb".repeat(4), "source=" + ids, "cell_type=" + types);
    JsonNode found = run(x, sheet);
    assertEquals(
        "adjust repaired [cell_type, source] [source=subject, cell_type=batch]", answer(found));
    assertEquals(8, found.at("/repair/replicates").asInt());
    ReportLines.assertGiveOurT(List.of(folder));
  }

  @Test
  void copiesInAPairedStudyLeaveItPaired() {
    String patients = "ccddeeffgghhiijjkkll";
    double[][] x = Data.withEffect(noise(20), patients, 1);
    Arrays.stream(x).forEach(row -> System.arraycopy(row, 0, row, 18, 2));
    JsonNode results =
        run(
            x,
            Data.sheet("group=" + "ab".repeat(10), "patient=" + patients),
            "--subject",
            "patient");
    assertEquals("inspect repaired [original] []", answer(results));
    assertEquals(
        "18 [\"original\"]",
        results.at("/repair/replicates") + " " + results.at("/repair/paired_by"));
    ReportLines.assertGiveOurT(List.of(folder));
  }

  @Test
  void spellingsAreOneLevelInTheSheetAndTheQuestionButGenotypesAreNot() {
    String sheet =
        Data.sheet("group=" + "WXWYWZ".repeat(2))
            .replace("W", "control")
            .replace("X", "drug a")
            .replace("Y", "Drug A")
            .replace("Z", "drugA");
    JsonNode results = run(noise(12), sheet, "--contrast", "Control,drug a");
    assertEquals(2, Set.copyOf(Cli.strings(results.at("/study/groups"))).size());
    String genotypes =
        Data.sheet("group=" + "XYZ".repeat(4))
            .replace("X", "AA")
            .replace("Y", "Aa")
            .replace("Z", "aa");
    assertEquals(
        "aa", run(noise(12), genotypes, "--contrast", "Aa,aa").at("/contrast/target").asText());
  }

  @Test
  void orderNoneLooksForNoDriftAndStillChecksTheRest() {
    double[][] x = noise(24);
    Plan.plant(x, new Covariate("", Indices.each(24, j -> j)), 0.4, Data.random(3));
    assertEquals("drift", run(x, Data.sheet(GROUP)).at("/verdict/findings/0/kind").asText());
    JsonNode none =
        run(
            x,
            numbers(Data.sheet(GROUP), "run_order", j -> j),
            "--order",
            "none",
            "--ignore",
            "all");
    assertEquals(
        "no_evidence proceed repaired [] []",
        none.at("/verdict/call").asText() + " " + answer(none));
    assertTrue(none.at("/verdict/untested").toString().contains("--order is none"));
    JsonNode batch =
        run(
            Data.withEffect(x, CROSSING, 1),
            Data.sheet(GROUP, "lane=" + CROSSING),
            "--order",
            "none");
    assertEquals(List.of("batch"), batch.at("/verdict/findings").findValuesAsText("kind"));
  }

  @Test
  void theLargestPatternIsAccountedFor() {
    String sheet = Data.sheet(GROUP, "diet=" + CROSSING);
    assertTrue(
        run(Data.withEffect(noise(24), "ab".repeat(12), 2), sheet)
            .at("/verdict/reasons")
            .toString()
            .contains("follows the groups"));
    assertTrue(
        run(Data.withEffect(noise(24), CROSSING, 2), sheet)
            .at("/verdict/reasons")
            .toString()
            .contains("follows 'diet'"));
    String nothing = run(noise(24), sheet).at("/verdict/reasons").toString();
    assertTrue(
        nothing.contains("is unexplained") && nothing.contains("labels could not be checked"),
        nothing);
  }

  @Test
  void aPatternThatFollowsTheDepthIsNoAllClear() {
    double[] depths = Indices.each(24, j -> (j * 7 % 24) / 8.0);
    double[][] x = noise(24);
    Plan.plant(x, new Covariate("", depths), 1, Data.random(4));
    Arrays.stream(x)
        .forEach(
            row -> {
              double mean = Moments.of(row).mean();
              Arrays.setAll(row, j -> Math.rint(Math.pow(2, 8 + depths[j] + (row[j] - mean) / 3)));
            });
    JsonNode results = run(x, Data.sheet(GROUP), "--order", "none");
    assertEquals("adjust", results.at("/verdict/action").asText());
    assertTrue(results.at("/verdict/findings").findValuesAsText("column").contains("library size"));
  }

  @Test
  void aBatchThatLeansOnPairsIsOneBatchAndNoWrongLabel() {
    String patients = "ccddeeffgghhiijjkkllmmnnooppqqrr";
    String batch = "xyxyyyxyxxxyxyyyxyxxxyxyyyxyxxxy";
    double[][] x = Data.withEffect(noise(32), patients, 0.7);
    Plan.plant(x, Factor.of("", List.of(batch.split("(?<=.)(?=.)", -1))), 2, Data.random(5));
    JsonNode results =
        run(
            x,
            Data.sheet("group=" + "ab".repeat(16), "patient=" + patients),
            "--subject",
            "patient");
    assertEquals(List.of("hidden_batch"), results.at("/verdict/findings").findValuesAsText("kind"));
    assertEquals(
        "[\"hidden_batch\"] repaired",
        results.at("/repair/terms") + " " + results.at("/repair/use").asText());
  }

  @Test
  @Slow
  void madeUpColumnsCostASoundStudyLittle() {
    try (Workers workers = new Workers(2, Progress.NONE)) {
      ColumnStudy.Score alone = ColumnStudy.score(RealStudy.example(), 12, false, 50, workers);
      ColumnStudy.Score wide = ColumnStudy.score(RealStudy.example(), 12, true, 50, workers);
      assertTrue(
          wide.power() >= 0.9 * alone.power() && wide.stopped() <= alone.stopped() + 0.021,
          alone + " " + wide);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 4", "3, 2"})
  @Slow
  void mostSwapsAreNamedInSmallStudies(int times, int replicates) {
    try (Workers workers = new Workers(2, Progress.NONE)) {
      assertTrue(
          ColumnStudy.named(RealStudy.example(), times, replicates, true, 20, workers) > 0.5);
    }
  }

  @Test
  @Slow
  void aFileInAlphabeticalOrderLosesNoGeneToIt() throws IOException {
    Path study = Shared.file("studies/cultivars");
    List<Object> options =
        List.of(
            "run",
            "--matrix",
            study.resolve("matrix.tsv.gz"),
            "--input",
            study.resolve("sheet.csv"),
            "--contrasts",
            study.resolve("contrasts.csv"),
            "--simulations",
            0);
    Cli.succeed(options, "--outdir", folder.resolve("sorted"));
    Cli.succeed(options, "--outdir", folder.resolve("none"), "--order", "none");
    for (String id : List.of("C_9v6", "I5_9v6", "I5vC_6", "I8vC_6", "I5vC_all")) {
      JsonNode sorted = Cli.json(folder.resolve("sorted/" + id + "/results.json"));
      assertEquals("repaired", sorted.at("/repair/use").asText());
      assertEquals(
          Cli.json(folder.resolve("none/" + id + "/results.json")).at("/repair/discoveries"),
          sorted.at("/repair/discoveries"));
    }
  }

  @Test
  @Slow
  void shallowCulturesAreNoTechnicalReplicates() {
    UniformRandomProvider random = Data.random(6);
    double[][] x =
        RealStudy.read(Shared.file("data/yeast_wt.tsv.gz").toString()).raw().draw(6000, 12, random);
    Arrays.stream(x)
        .forEach(
            row ->
                Arrays.setAll(row, j -> Recipe.thinned(row[j], j % 2 == 0 ? 0.1 : 0.02, random)));
    assertFalse(
        run(x, Data.sheet("group=" + "ab".repeat(6)))
            .get("pairs")
            .toString()
            .contains("technical"));
  }
}
