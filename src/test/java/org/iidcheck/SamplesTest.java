package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.bench.Designs;
import org.iidcheck.bench.Model;
import org.iidcheck.bench.RealStudy;
import org.iidcheck.bench.Recipe;
import org.iidcheck.bench.SampleStudy;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.samples.ClosePair;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.steps.ImportStep;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Shared;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Copies, technical replicates, outliers and doubtful labels. */
class SamplesTest {
  @TempDir Path folder;

  private JsonNode run(double[][] x, String sheet, Object... options) {
    return Cli.run(
        folder,
        Data.files(folder, x, sheet),
        "--group",
        "group",
        "--simulations",
        0,
        "--permutations",
        999,
        List.of(options));
  }

  /** Each finding as its kind and its samples. */
  private static List<String> found(JsonNode results) {
    List<String> found = new ArrayList<>();
    results
        .at("/verdict/findings")
        .forEach(
            finding ->
                found.add(
                    finding.get("kind").asText()
                        + " "
                        + String.join(",", Cli.strings(finding.get("samples")))));
    return found;
  }

  /** Two groups that alternate, of which every {@code step}th gene differs by this much. */
  private static double[][] groups(int samples, int step, double difference) {
    double[][] x = Data.values(1000, samples, 41);
    for (int gene = 0; gene < x.length; gene += step) {
      for (int j = 1; j < samples; j += 2) {
        x[gene][j] += gene / step % 2 == 0 ? difference : -difference;
      }
    }
    return x;
  }

  private static String alternating(int samples) {
    return Data.sheet("group=" + "ab".repeat(samples / 2));
  }

  private static double[][] noisier(double[][] x, int sample, double spread) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(Data.random(sample));
    Arrays.stream(x).forEach(row -> row[sample] += spread * normal.sample());
    return x;
  }

  private static double[][] swapped(double[][] x, int a, int b) {
    for (double[] row : x) {
      double kept = row[a];
      row[a] = row[b];
      row[b] = kept;
    }
    return x;
  }

  @ParameterizedTest
  @CsvSource({"6,2", "6,3", "24,9"})
  void aCopyIsNamedInWhicheverGroupAndOnlyOnce(int samples, int copy) {
    double[][] x = groups(samples, 3, 2);
    Arrays.stream(x).forEach(row -> row[copy] = row[0]);
    JsonNode results = run(noisier(x, copy, 0.01), alternating(samples));
    assertEquals(List.of("near_duplicate s1,s" + (copy + 1)), found(results));
    assertEquals("dependent", results.at("/verdict/call").asText());
    assertEquals("dependent", results.at("/repair/recheck/call").asText());
  }

  /** At a noise of 0.1 the copies correlate at about 0.9, once genes are scaled. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.05, 0.1})
  void copiesAreNamedWhereEverySampleHasOneUnlessTheyAreDeclared(double noise) {
    double[][] x = groups(12, 3, 2);
    for (int j = 6; j < 12; j++) {
      int copy = j;
      Arrays.stream(x).forEach(row -> row[copy] = row[copy - 6]);
      noisier(x, copy, noise);
    }
    String sheet = Data.sheet("group=" + "ab".repeat(6), "donor=cdefghcdefgh");
    JsonNode results = run(x, sheet, "--ignore", "donor");
    assertEquals("dependent", results.at("/verdict/call").asText());
    assertEquals(6, results.at("/repair/replicates").asInt());
    assertEquals("dependent", run(x, sheet).at("/verdict/call").asText());
    assertEquals(6, results.get("pairs").size());
    assertEquals(0, run(x, sheet, "--subject", "donor").get("pairs").size());
  }

  /** Some samples share one fault, and each has further noise, the last one most. */
  private static double[][] sharingAFault(int... samples) {
    double[][] x = groups(30, 10, 1);
    double[][] fault = noisier(new double[x.length][1], 0, 2.5);
    for (int k = 0; k < samples.length; k++) {
      for (int gene = 0; gene < x.length; gene++) {
        x[gene][samples[k]] += fault[gene][0];
      }
      noisier(x, samples[k], 1 + k / 2.0);
    }
    return x;
  }

  @Test
  void outliersThatStandTogetherAreABlockOnlyIfTheyShareTheirFault() {
    JsonNode results = run(sharingAFault(27, 28, 29), alternating(30));
    assertEquals(List.of("block s28,s29,s30"), found(results));
    assertEquals("dependent", results.at("/verdict/call").asText());
    assertEquals(List.of("block"), Cli.strings(results.at("/repair/terms")));

    double[][] apart = noisier(noisier(groups(30, 10, 1), 13, 3), 14, 4);
    assertEquals(List.of("outlier s15,s14"), found(run(apart, alternating(30))));
  }

  @Test
  void anOutlierAtTheEndOfTheRunIsNeitherADriftNorHalfOfAPair() throws IOException {
    JsonNode results = run(sharingAFault(8, 17, 29), alternating(30));
    assertEquals(List.of("outlier s30,s18,s9"), found(results));
    assertEquals("inspect", results.at("/verdict/action").asText());
    assertEquals(List.of(), Cli.strings(results.at("/repair/terms")));
    assertTrue(
        results.at("/repair/discoveries_without_named").asInt()
            > results.at("/repair/discoveries_repaired").asInt());
    List<String> table = Files.readAllLines(folder.resolve("samples.tsv"));
    int concern = List.of(table.get(0).split("\t", -1)).indexOf("concern");
    assertEquals(
        3,
        table.stream()
            .skip(1)
            .filter(row -> Double.parseDouble(row.split("\t", -1)[concern]) >= 1)
            .count());
    assertTrue(Files.readString(folder.resolve("report.html")).contains(">s30</text>"));
  }

  /** They predict each other, and lie only three times as far out as the others. */
  @Test
  void badSamplesThatShareAFaultDoNotHideEachOther() {
    double[][] x =
        Model.INDEPENDENT.draw(1000, Indices.indicator(36, Indices.upTo(36)), Data.random(2));
    JsonNode results =
        run(Data.withEffect(x, "xxxyxxxxxxyxxxxxxxxyxxxxxxxxyxxxxxxx", 2), alternating(36));
    assertEquals(List.of("outlier"), results.at("/verdict/findings").findValuesAsText("kind"));
    assertEquals(
        Set.of("s4", "s11", "s20", "s29"),
        Set.copyOf(Cli.strings(results.at("/verdict/findings/0/samples"))));
  }

  @ParameterizedTest
  @CsvSource({"6,2,3", "24,2,1", "24,150,6"})
  void aSwapIsNamedWhetherManyGenesDifferOrFew(int samples, int step, double difference) {
    assertEquals(List.of(), found(run(groups(samples, step, difference), alternating(samples))));
    assertEquals(
        List.of("mislabelled s1,s4"),
        found(run(swapped(groups(samples, step, difference), 0, 3), alternating(samples))));
  }

  @Test
  void pairsThatAreNoMoreAlikeThanStrangersAreNamed() {
    String patients = "ccddeeffgghhiijj";
    String sheet = Data.sheet("group=" + "ab".repeat(8), "patient=" + patients);
    double[][] x = Data.withEffect(groups(16, 10, 1), patients, 2);
    assertEquals(List.of(), found(run(x, sheet, "--subject", "patient")));
    assertEquals(
        List.of("mislabelled s1,s2,s5,s6"),
        found(run(swapped(x, 1, 5), sheet, "--subject", "patient")));
  }

  @Test
  void oneLibrarySequencedTwiceIsCountedOnce() {
    double[][] x = groups(6, 10, 1);
    Model.COUNTS.measure(x, Data.random(42));
    assertEquals(List.of(), found(run(x, alternating(6))));
    UniformRandomProvider random = Data.random(43);
    for (double[] row : x) {
      row[2] = Recipe.thinned(row[0], 0.5, random);
      row[0] -= row[2];
    }
    JsonNode results = run(x, alternating(6));
    assertEquals(List.of("technical_replicates s1,s3"), found(results));
    assertTrue(results.at("/verdict/reasons/0").asText().contains("at most 5 true replicates"));
  }

  /** Of 40 studies, more than 7 at a true rate of 5% have a chance below 0.001. */
  @Test
  @Slow
  void heavyTailsSeldomGetAPairNamed() {
    Scenario heavy = Scenario.of(Model.HEAVY_TAILS, 1, 30, 30);
    assertTrue(
        IntStream.range(0, 40)
                .parallel()
                .filter(index -> !checks(heavy.draw(index)).pairs().isEmpty())
                .count()
            <= 7);
  }

  @ParameterizedTest
  @CsvSource({"COPY,12,18", "ADDED_NOISE,6,16"})
  void aFaultAmongRealSamplesIsMostlyNamed(SampleStudy.Fault fault, int samples, int least) {
    RealStudy real = RealStudy.example();
    assertTrue(
        IntStream.range(0, 20)
                .filter(
                    index ->
                        SampleStudy.named(SampleStudy.draw(real, samples, fault, index), fault))
                .count()
            >= least);
  }

  private static SampleChecks checks(Study study) {
    try (study) {
      return SampleChecks.of(study, Workers.SERIAL);
    }
  }

  private static Study shared(String matrix, String sheet, String group) {
    Map<Option<?>, String> options =
        new HashMap<>(Map.of(OptionCatalog.MATRIX, Shared.file(matrix).toString()));
    if (sheet != null) {
      options.putAll(
          Map.of(OptionCatalog.INPUT, Shared.file(sheet).toString(), OptionCatalog.GROUP, group));
      // The lane is the true cell type, and would explain the swap.
      if (group.endsWith("swapped")) {
        options.put(OptionCatalog.IGNORE, "lane");
      }
    }
    return ImportStep.load(new GivenOptions(options), null, Workers.SERIAL);
  }

  @Test
  @Slow
  void realStudiesGetTheirKnownAnswers() {
    assertArrayEquals(
        new int[] {0, 6},
        checks(shared("data/mammary.tsv.gz", "data/mammary.samples.csv", "celltype_swapped"))
            .named());
    for (SampleChecks sound :
        List.of(
            checks(shared("data/mammary.tsv.gz", "data/mammary.samples.csv", "celltype")),
            checks(shared("data/pickrell.tsv.gz", "data/pickrell.samples.csv", "sex")),
            checks(shared("data/yeast_wt.tsv.gz", null, null)))) {
      assertEquals(0, sound.named().length + sound.pairs().size());
    }
    assertEquals(
        ClosePair.Kind.TECHNICAL,
        checks(shared("inputs/HBR_UHR.featureCounts.txt", null, null)).pairs().get(0).kind());
    assertFalse(
        checks(shared("data/prostate.tsv.gz", "data/prostate.samples.csv", "group"))
            .pairs()
            .isEmpty());
  }

  @Test
  @Slow
  void aSwapOfSexIsNamedAmongRealPeople() {
    try (Study study = shared("data/pickrell.tsv.gz", "data/pickrell.samples.csv", "sex")) {
      Factor sex = study.design().groups();
      long named =
          IntStream.range(0, 20)
              .parallel()
              .filter(
                  k -> {
                    int[] pair = {sex.members(0)[k], sex.members(1)[k]};
                    int[] codes = sex.codes().clone();
                    Arrays.stream(pair).forEach(sample -> codes[sample] = 1 - codes[sample]);
                    Design design =
                        Designs.of(
                            study.design().sampleIds(),
                            new Factor("sex", sex.levels(), codes),
                            List.of());
                    return Arrays.equals(
                        Arrays.stream(pair).sorted().toArray(),
                        SampleChecks.of(study.with(design), Workers.SERIAL).named());
                  })
              .count();
      assertTrue(named >= 18, named + " of 20");
    }
  }
}
