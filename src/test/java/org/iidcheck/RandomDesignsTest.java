package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.iidcheck.bench.Plan;
import org.iidcheck.bench.RandomDesign;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.ReportLines;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must hold of any design. See {@link RandomDesign}. */
@Slow
class RandomDesignsTest {
  private static final int DESIGNS = 100;

  @TempDir static Path root;

  /** The designs that can be fitted, each run once. */
  private static List<Run> runs;

  /** Half of them, asked for a slope or a weighted sum. */
  private static List<Run> otherwise;

  private record Run(RandomDesign design, Path folder, Cli cli) {
    static Run of(RandomDesign design, double[][] values, String sheet, List<String> options) {
      try {
        Path folder = Files.createTempDirectory(root, "run");
        return new Run(
            design,
            folder,
            Cli.call(
                "run",
                Data.files(folder, values, sheet),
                options,
                List.of("--permutations", 499, "--rotations", 0, "--simulations", 0),
                List.of("--threads", 1, "--outdir", folder)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    static Run of(RandomDesign design, double[][] values) {
      return of(design, values, design.csv(Indices.upTo(design.samples())), design.options());
    }

    JsonNode at(String field) {
      return Cli.json(folder.resolve("results.json")).at(field);
    }

    int gravity() {
      return List.of("review", "dependent").indexOf(at("/verdict/call").asText());
    }

    boolean isClear() {
      return gravity() == 1
          ? !at("/verdict/reasons").toString().contains("The evidence is modest")
          : at("/verdict/findings").findValuesAsText("kind").contains("outlier");
    }

    String file(String name) {
      try {
        return Files.readString(folder.resolve(name));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public String toString() {
      return design.traits() + "\n" + cli.out() + cli.err();
    }
  }

  @BeforeAll
  static void runEachDesign() {
    runs = fitted(IntStream.range(0, DESIGNS).mapToObj(RandomDesign::draw).toList());
    otherwise =
        fitted(runs.stream().limit(DESIGNS / 2).map(run -> run.design.askedOtherwise()).toList());
  }

  private static List<Run> fitted(List<RandomDesign> designs) {
    List<Run> all =
        designs.parallelStream().map(design -> Run.of(design, design.values())).toList();
    // A covariate or an exclusion can leave a tiny study nothing to test with.
    all.stream().filter(run -> run.cli.code() != 0).forEach(run -> run.cli.refusedWith());
    List<Run> fitted = all.stream().filter(run -> run.cli.code() == 0).toList();
    assertTrue(fitted.size() >= 0.95 * designs.size(), fitted.size() + " ran");
    return fitted;
  }

  @Test
  void theReportsLimmaLinesGiveOurT() {
    List<Path> listed =
        Stream.of(runs, otherwise)
            .flatMap(some -> some.stream().filter(run -> run.at("/repair/discoveries").isNumber()))
            .map(Run::folder)
            .toList();
    ReportLines.assertGiveOurT(listed);
  }

  @Test
  void withNoTrueEffectTheRecommendedListIsMostlyEmpty() {
    assertMostlyEmpty(runs);
    assertMostlyEmpty(otherwise);
  }

  private static void assertMostlyEmpty(List<Run> runs) {
    long empty = runs.stream().filter(run -> run.at("/repair/discoveries").asInt() == 0).count();
    assertTrue(empty >= 0.85 * runs.size(), empty + " of " + runs.size());
    // Withholding every list would be safe, and of no use.
    long given = runs.stream().filter(run -> run.at("/repair/discoveries").isNumber()).count();
    assertTrue(given >= 0.5 * runs.size(), given + " of " + runs.size());
  }

  @Test
  void theSummaryFitsOneScreenAndCountsOneList() {
    for (Run run : Stream.concat(runs.stream(), otherwise.stream()).toList()) {
      String summary = run.cli.out().replaceFirst("Report: .*\n", "");
      assertTrue(
          summary.lines().mapToInt(line -> 1 + (line.length() - 1) / 80).sum() <= 22, "" + run);
      JsonNode genes = run.at("/repair/discoveries");
      assertEquals(
          genes.isNull() ? List.of() : List.of(genes.asText()),
          matches("(\\d+) genes?\\b", summary.substring(summary.indexOf("Verdict: "))),
          "" + run);
    }
  }

  @Test
  void nothingDependsOnTheOrderOfTheSheet() {
    runs.subList(0, runs.size() / 4).parallelStream()
        .forEach(
            run -> {
              RandomDesign design = run.design;
              int[] rows = Indices.upTo(design.samples());
              ArraySampler.shuffle(Data.random(design.samples()), rows);
              Run again = Run.of(design, design.values(), design.csv(rows), design.options());
              assertEquals(run.at("/verdict"), again.at("/verdict"), "" + run);
              assertEquals(run.at("/repair"), again.at("/repair"), "" + run);
            });
  }

  /** What a fault adds at each place in the run, for each unit of strength. */
  enum Fault {
    OUTLIER,
    BLOCK,
    DRIFT;

    private double at(int place, int n) {
      return switch (this) {
        case OUTLIER -> place == n / 2 ? 1 : 0;
        case BLOCK -> place >= n / 3 && place < n / 3 + Math.max(3, n / 5) ? 1 : 0;
        case DRIFT -> 2.0 * place / n - 1;
      };
    }

    double[][] in(RandomDesign design, double strength) {
      int n = design.samples();
      double[][] x = Data.mapped(design.values(), value -> value);
      List<String> days = design.sheet().get("day");
      double[] along =
          IntStream.range(0, n)
              .map(j -> days == null ? j : Integer.parseInt(days.get(j)) - 1)
              .mapToDouble(place -> at(place, n))
              .toArray();
      Plan.plant(x, new Covariate("", along), strength, Data.random(n));
      return x;
    }
  }

  /**
   * A p-value near the level can move either way, as can a label that a fault puts in doubt. So the
   * verdict must hold from where the fault is clear: as an outlier, or as dependence beyond modest
   * evidence.
   */
  @ParameterizedTest
  @EnumSource
  void aStrongerFaultNeverGetsAMilderVerdict(Fault fault) {
    List<List<Run>> ladders =
        runs.stream()
            .filter(run -> run.at("/verdict/findings").isEmpty())
            .limit(DESIGNS / 8)
            .toList()
            .parallelStream()
            .map(
                sound ->
                    DoubleStream.of(1, 3, 9, 27)
                        .mapToObj(size -> Run.of(sound.design, fault.in(sound.design, size)))
                        .toList())
            .toList();
    int clear = 0;
    for (List<Run> ladder : ladders) {
      for (int step = 1; step < ladder.size(); step++) {
        Run weaker = ladder.get(step - 1);
        Run stronger = ladder.get(step);
        if (weaker.isClear()) {
          clear++;
          assertTrue(stronger.gravity() >= weaker.gravity(), weaker + "\n" + stronger);
        }
      }
    }
    assertTrue(clear >= ladders.size() / 2, clear + " faults were clear");
  }

  @Test
  void eachPieceOfAdviceRunsWhenFollowed() {
    Set<String> followed = ConcurrentHashMap.newKeySet();
    runs.parallelStream()
        .forEach(
            run -> {
              String page = run.file("report.html").replaceAll("<[^>]*>", "").replace("&#39;", "'");
              for (String unit : matches("Count each '(\\w+)' as one replicate\\.", page)) {
                // As the report says, a sample whose batch is unknown does not count.
                boolean blanks = run.design.sheet().get(unit).contains("");
                follow(run, Map.of(), without(blanks, unit, "--subject", unit));
                followed.add("unit");
              }
              for (String terms : matches("Add ('[\\w', ]+') to your model\\.", page)) {
                addTerms(run, matches("'(\\w+)'", terms));
                followed.add("terms");
              }
            });
    assertEquals(Set.of("unit", "terms"), followed);
  }

  /** Joins covariates.tsv to the sheet, and leaves out the samples that it has no value for. */
  private static void addTerms(Run run, List<String> terms) {
    List<List<String>> table =
        run.file("covariates.tsv").lines().map(line -> List.of(line.split("\t", -1))).toList();
    Map<String, List<String>> columns = new LinkedHashMap<>();
    List<String> options = new ArrayList<>();
    for (String term : terms) {
      String[] cells = new String[run.design.samples()];
      Arrays.fill(cells, "NA");
      table.stream()
          .skip(1)
          .forEach(
              row ->
                  cells[Integer.parseInt(row.get(0).substring(1)) - 1] =
                      row.get(table.get(0).indexOf(term)));
      columns.put(term, List.of(cells));
      boolean numeric = Cli.strings(run.at("/repair/numeric_terms")).contains(term);
      String option = numeric ? "--covariate" : "--adjust";
      options.addAll(without(List.of(cells).contains("NA"), term, option, term));
    }
    follow(run, columns, options);
  }

  private static List<String> without(boolean blanks, String column, String option, String value) {
    return blanks ? List.of(option, value, "--exclude", column + "=NA") : List.of(option, value);
  }

  /** An option that takes a list gets one more entry, and --subject is replaced. */
  private static void follow(Run run, Map<String, List<String>> columns, List<String> more) {
    Map<String, List<String>> sheet = new LinkedHashMap<>(run.design.sheet());
    sheet.putAll(columns);
    List<String> all = Stream.concat(run.design.options().stream(), more.stream()).toList();
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < all.size(); i += 2) {
      String option = all.get(i);
      values.merge(option, all.get(i + 1), (a, b) -> option.equals("--subject") ? b : a + "," + b);
    }
    List<String> options = new ArrayList<>();
    values.forEach((option, value) -> options.addAll(List.of(option, value)));
    RandomDesign design = new RandomDesign(run.design.values(), sheet, options, more);
    Run again = Run.of(design, design.values());
    assertEquals(0, again.cli.code(), run + "\n" + again);
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .distinct()
        .toList();
  }
}
