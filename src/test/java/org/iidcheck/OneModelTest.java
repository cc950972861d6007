package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.iidcheck.bench.Effect;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.testing.Case;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What a replicate is, what is in the model, and which list comes of it. Each test runs on its own
 * {@link Case}, and on the shared case of that name if it is there.
 */
class OneModelTest {
  @TempDir Path folder;

  private record Run(Cli cli, JsonNode results, Path out) {
    String verdict() {
      return text("/verdict/call") + " " + text("/verdict/action");
    }

    String text(String field) {
      JsonNode node = results.at(field);
      return node.isValueNode() ? node.asText() : node.toString();
    }

    List<String> kinds() {
      return results.at("/verdict/findings").findValuesAsText("kind").stream().distinct().toList();
    }

    List<String> leftOut() {
      return results.at("/repair/left_out").findValuesAsText("term");
    }

    String file(String name) {
      try {
        return Files.readString(out.resolve(name));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    void hasNoList(String why) {
      assertEquals("none null", text("/repair/use") + " " + text("/repair/discoveries"));
      assertTrue(text("/repair/use_reason").contains(why), text("/repair/use_reason"));
      assertFalse(cli.out().contains("_q in genes.tsv"), cli.out());
    }

    /** No gene differs, and at a rate of 0.1 more than two pass in about one study of 200. */
    void hasAnEmptyListFrom(int replicates) {
      assertEquals(
          "repaired " + replicates, text("/repair/use") + " " + text("/repair/replicates"));
      assertTrue(results.at("/repair/discoveries").asInt() <= 2, cli.out());
    }
  }

  private Run run(Object... options) {
    Path out = folder.resolve("out");
    Cli cli =
        Cli.call(
            "run",
            "--simulations",
            0,
            "--outdir",
            out,
            Arrays.asList(options).stream()
                .flatMap(
                    option -> option instanceof List<?> list ? list.stream() : Stream.of(option))
                .toList());
    assertNotEquals(2, cli.code(), cli.err());
    return new Run(cli, Cli.json(out.resolve("results.json")), out);
  }

  private static List<Object> shared(Path study) throws IOException {
    return Stream.of(Files.readString(study.resolve("options")).strip().split(" ", -1))
        .<Object>map(word -> word.endsWith("sv") ? study.resolve(word) : word)
        .toList();
  }

  private void check(Case study, Consumer<Run> holds) throws IOException {
    holds.accept(run(study.in(folder)));
    Path other = Shared.FOLDER.resolve("cases").resolve(study.label());
    if (Files.exists(other)) {
      holds.accept(run(shared(other)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EVERY_SAMPLE_DUPLICATED", "EVERY_SAMPLE_IN_TRIPLICATE"})
  void copiesAreSeenWhereEverySampleHasOne(Case study) throws IOException {
    check(
        study,
        run -> {
          assertEquals("dependent inspect", run.verdict());
          assertEquals(List.of("near_duplicate"), run.kinds());
          assertTrue(
              run.file("samples.tsv")
                  .lines()
                  .skip(1)
                  .allMatch(row -> row.contains("near_duplicate")));
          run.hasAnEmptyListFrom(study == Case.EVERY_SAMPLE_DUPLICATED ? 8 : 6);
        });
  }

  @Test
  void neighboursThatShareAStrongFaultAreOneBlock() throws IOException {
    check(
        Case.STRONG_BLOCK_PASSES_GATE,
        run -> {
          assertEquals("dependent", run.text("/verdict/call"));
          assertEquals(List.of("block"), run.kinds());
          assertEquals(5, run.results.at("/verdict/findings/0/samples").size());
        });
  }

  @Test
  void aNestedBatchAddsToTheSubjectsAndNeverReplacesThem() throws IOException {
    check(Case.NESTED_BATCH_REPLACES_SUBJECT, run -> run.hasAnEmptyListFrom(6));
  }

  @Test
  void repeatsOfOnePatientAndConditionAreOneValue() throws IOException {
    check(Case.PAIRED_TECHNICAL_REPLICATES, run -> run.hasAnEmptyListFrom(8));
  }

  @Test
  void numbersThatEachGroupReusesGetAWarning() throws IOException {
    check(
        Case.SUBJECT_IDS_REUSED,
        run -> {
          run.hasAnEmptyListFrom(6);
          assertTrue(run.text("/warnings").contains("look reused"), run.text("/warnings"));
        });
  }

  @Test
  void twoBatchesThatAreTheGroupsTogetherAreBothNamed() throws IOException {
    check(
        Case.TWO_BATCHES_JOINTLY_CONFOUNDED,
        run -> {
          assertEquals("redesign", run.text("/verdict/action"));
          assertEquals(List.of("kit", "lane"), run.leftOut());
          run.hasNoList("confounded");
        });
  }

  @Test
  void blanksAreNoBatchThatBridgesTheGroups() throws IOException {
    check(
        Case.BLANK_LABELS_HIDE_CONFOUNDING,
        run -> {
          assertEquals("redesign", run.text("/verdict/action"));
          run.hasNoList("confounded");
        });
  }

  @Test
  void aBatchThatIsUnknownForOneGroupLeavesConfoundingUntested() throws IOException {
    check(
        Case.BLANK_LABELS_INVENT_CONFOUNDING,
        run -> {
          assertEquals("no_evidence proceed", run.verdict());
          assertTrue(run.text("/verdict/untested").contains("confounded"), run.text("/verdict"));
          run.hasAnEmptyListFrom(16);
        });
  }

  @Test
  void groupsThatWereRunInTurnAreConfoundedWithoutAContrastToo() throws IOException {
    check(
        Case.GROUPS_IN_TURN_WITHOUT_CONTRAST,
        run -> assertEquals(List.of("confounded"), run.kinds()));
    assertEquals(
        List.of("confounded"),
        run(Case.GROUPS_IN_TURN_WITHOUT_CONTRAST.in(folder), "--contrast", "A,B").kinds());
  }

  @Test
  void theChecksOfSamplesSeeWhatIsAdjustedFor() throws IOException {
    check(Case.ADJUSTED_SITE_GIVES_SWAPS, run -> assertEquals(List.of(), run.kinds()));
  }

  @Test
  void aBatchWithinSubjectsIsNotAdvisedAsATerm() throws IOException {
    check(
        Case.ADVICE_CANNOT_BE_FOLLOWED,
        run -> {
          run.hasAnEmptyListFrom(6);
          assertEquals(
              "The means of each 'donor' already allow for it.",
              run.text("/repair/left_out/0/reason"));
          String page = run.file("report.html");
          assertFalse(page.contains("--adjust plate") || page.contains("plate&#39; to your model"));
        });
  }

  @Test
  void adviceNamesOnlyWhatWasAddedAndSaysWhyTheRestWasNot() throws IOException {
    check(
        Case.ADVICE_NAMES_ABSENT_COLUMN,
        run -> {
          List<String> added = Cli.strings(run.results.at("/repair/terms"));
          assertEquals(
              String.join("\t", Stream.concat(Stream.of("sample"), added.stream()).toList()),
              run.file("covariates.tsv").lines().findFirst().orElseThrow());
          String page = run.file("report.html").replace("&#39;", "'");
          assertFalse(run.leftOut().isEmpty());
          for (String term : run.leftOut()) {
            assertTrue(page.contains("'" + term + "' was not added. "));
            assertFalse(page.matches("(?s).*Add [^<]*'" + term + "'[^<]* to your model.*"));
          }
        });
  }

  @Test
  void theOrderOfSortedColumnsIsAFindingAndNoTerm() {
    Run run = run(Case.DRIFT_THROUGH_SORTED_GROUPS.in(folder));
    assertEquals(List.of("drift"), run.kinds());
    assertEquals("[]", run.text("/repair/terms"));
    assertEquals(0, run.results.at("/repair/discoveries").asInt());
    assertTrue(run.results.at("/repair/discoveries_plain").asInt() > 100);
  }

  /** Virgin and lactating mice lie four columns apart within each of the two cell types. */
  @Test
  void aTissueThatPassesForADriftIsNamedByItsColumn() {
    Run run =
        run(
            List.of("--matrix", Shared.file("data/mammary.tsv.gz")),
            List.of("--input", Shared.file("data/mammary.samples.csv")),
            List.of("--group", "status", "--contrast", "virgin,lactate", "--ignore", "lane"));
    List<String> terms = Cli.strings(run.results.at("/repair/terms"));
    assertTrue(terms.contains("celltype") && !terms.contains("run_order"), terms.toString());
    assertEquals("dependent", run.text("/verdict/call"));
  }

  @Test
  void aSlopeThroughAFileThatIsSortedTwiceIsNoTerm() {
    double[][] x = Data.values(400, 18, 3);
    new Effect(Effect.Kind.DRIFT, 1, 0, false).plant(x, Data.random(3));
    Run run =
        run(
            Data.files(folder, x, Data.sheet("grp=" + "AAABBBCCC".repeat(2))),
            List.of("--group", "grp", "--contrast", "A,C"));
    assertTrue(run.leftOut().contains("run_order"));
    assertEquals("[]", run.text("/repair/numeric_terms"));
  }

  /** A fifth of the genes differ, and just as they also vary within the groups. */
  @Test
  void aShortRobustListIsNeitherAdvisedNorExplainedByWhatWasNotMeasured() throws IOException {
    double[][] x = Data.values(1000, 14, 3);
    double[] activity = Data.random(3).doubles(14).toArray();
    for (int gene = 0; gene < 200; gene++) {
      double[] row = x[gene];
      double size = 30 * Moments.of(row).deviation();
      Arrays.setAll(row, j -> row[j] + size * (activity[j] + (j < 7 ? 0 : 1)));
    }
    Consumer<Run> holds =
        run -> {
          assertNotEquals("robust", run.text("/repair/use"));
          assertTrue(
              run.text("/repair/notes").contains("also varies within them"), run.text("/repair"));
          assertFalse(run.file("report.html").contains("nearly every"));
        };
    holds.accept(run(Data.files(folder, x, Data.sheet("grp=AAAAAAABBBBBBB")), "--group", "grp"));
    holds.accept(run(shared(Shared.file("cases/robust-collapse-misexplained"))));
  }

  @Test
  void constantGenesChangeNoOtherGenesTests() {
    double[][] x = Data.withEffect(Data.values(600, 8, 4), "ABABABAB", 1);
    double[][] padded = Arrays.copyOf(x, 1400);
    Arrays.fill(padded, x.length, padded.length, new double[8]);
    List<List<String>> tests = new ArrayList<>();
    for (double[][] values : List.of(x, padded)) {
      Run run = run(Data.files(folder, values, Data.sheet("grp=ABABABAB")), "--group", "grp");
      assertEquals(
          values == padded, run.text("/warnings").contains("800 genes"), run.text("/warnings"));
      assertTrue(run.results.at("/repair/discoveries").asInt() > 20);
      int column = List.of(run.file("genes.tsv").split("[\t\n]", -1)).indexOf("repaired_q");
      tests.add(
          run.file("genes.tsv")
              .lines()
              .limit(601)
              .map(row -> row.split("\t", -1)[column])
              .toList());
    }
    assertEquals(tests.get(0), tests.get(1));
  }

  @Test
  void aColumnThatLooksLikeSubjectsCountsAsIfItWereDeclared() {
    String animals = "abcdefghij".repeat(3);
    List<Object> study =
        Data.files(
            folder,
            Data.withEffect(Data.values(400, 30, 5), animals, 1),
            Data.sheet("grp=" + "AB".repeat(15), "animal=" + animals));
    run(study, "--group", "grp").hasAnEmptyListFrom(10);
    run(study, "--group", "grp", "--subject", "animal").hasAnEmptyListFrom(10);
  }

  /** The example study's similar pair is a side issue beside its batches. */
  @Test
  void theEvidenceOpensWithWhatDecidedTheVerdict() {
    Run run =
        run(
            List.of("--matrix", Cli.EXAMPLE, "--input", Cli.EXAMPLE_SHEET),
            List.of("--group", "group", "--batch", "batch", "--rotations", 0));
    assertEquals(List.of("batch", "similar_pair"), run.kinds());
    String evidence = run.file("report.html").replaceFirst("(?s).*>The evidence<.*?<h3>", "");
    assertTrue(evidence.startsWith("The samples, coloured by &#39;batch&#39;"));
  }

  @Test
  void onePatientsRepeatsAreNoReplicates() {
    Run run =
        run(
            Data.files(folder, Data.values(400, 6, 6), Data.sheet("grp=AAABBB", "patient=pppppp")),
            List.of("--group", "grp", "--subject", "patient"));
    run.hasNoList("too few replicates");
    assertTrue(run.cli.out().contains("too_few_samples (no single sample stands out"));
  }
}
