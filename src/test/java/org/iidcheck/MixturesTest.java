package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.bench.HiddenStudy;
import org.iidcheck.bench.Plan;
import org.iidcheck.bench.RealStudy;
import org.iidcheck.internal.stats.samples.SampleChecks;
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

/** Samples with part of another kind in them, and wrong labels in adjusted columns. */
class MixturesTest {
  private static final String SEXES = "mmfffmffmmffmmffmmff";
  private static final String SHEET = Data.sheet("cond=" + "ab".repeat(10), "sex=" + SEXES);

  @TempDir Path folder;

  /**
   * Log values in which some genes are 500 times as high in men, and s5, a woman, is partly male.
   */
  private static double[][] withMale(int genes, double share) {
    double[][] x = Data.values(400, 20, 3);
    for (int gene = 0; gene < genes; gene++) {
      double own = x[gene][4];
      for (int j = 0; j < 20; j++) {
        double male = j == 4 ? share : SEXES.charAt(j) == 'm' ? 1 : 0;
        x[gene][j] = (x[gene][j] - own) / 5 + Math.log(1 + 499 * male) / Math.log(2);
      }
    }
    return x;
  }

  private JsonNode findings(double[][] x, String... options) {
    return Cli.run(folder, Data.files(folder, x, SHEET), Cli.QUICK, List.of(options))
        .at("/verdict/findings");
  }

  @ParameterizedTest
  @CsvSource({"1,0.1", "8,0.1", "40,0.05", "8,0.35"})
  void aMixtureIsNamedWithItsShareWhetherTheColumnIsTheGroupOrAdjusted(int genes, double share)
      throws IOException {
    for (String[] options :
        new String[][] {{"--group", "sex"}, {"--group", "cond", "--adjust", "sex"}}) {
      JsonNode findings = findings(withMale(genes, share), options);
      assertEquals(List.of("mixture"), findings.findValuesAsText("kind"));
      assertEquals(List.of("s5"), Cli.strings(findings.at("/0/samples")));
      List<String> table = Files.readAllLines(folder.resolve("samples.tsv"));
      int at = List.of(table.get(0).split("\t", -1)).indexOf("mixture_share");
      assertEquals(share, Double.parseDouble(table.get(5).split("\t", -1)[at]), share / 4);
    }
  }

  @Test
  void aWrongLabelInAnAdjustedColumnIsNamedWithThatColumn() {
    assertEquals(0, findings(withMale(6, 0), "--group", "cond", "--adjust", "sex").size());
    JsonNode findings = findings(withMale(6, 1), "--group", "cond", "--adjust", "sex");
    assertEquals(List.of("mislabelled"), findings.findValuesAsText("kind"));
    assertEquals(List.of("s5"), Cli.strings(findings.at("/0/samples")));
    assertEquals("sex", findings.at("/0/column").asText());
  }

  @Test
  void valuesThatAreNoLogarithmsOfAmountsShowNoMixture() {
    double[][] betas = Data.mapped(withMale(8, 0.1), value -> 1 / (1 + Math.pow(2, 6 - value)));
    assertFalse(
        findings(betas, "--group", "sex", "--transform", "logit")
            .findValuesAsText("kind")
            .contains("mixture"));
  }

  @ParameterizedTest
  @CsvSource({"mammary,celltype:basal", "mammary,celltype:luminal", "pickrell,sex:female"})
  @Slow
  void aTenthOfAnotherGroupsReadsIsNamedInRealSamples(String study, String hosts) {
    String files =
        Shared.file("data/" + study + ".tsv.gz")
            + ":"
            + Shared.file("data/" + study + ".samples.csv");
    assertTrue(HiddenStudy.mixturesNamed(files + ":" + hosts, 10, Workers.SERIAL) >= 0.9);
  }

  /**
   * The planted differences are largest in the noisiest genes, so a few of those look switched on.
   */
  @Test
  @Slow
  void theHighestSampleOfAFewNoisyGenesIsNoMixture() {
    RealStudy real = RealStudy.example();
    int named = 0;
    for (int seed = 0; seed < 100; seed++) {
      UniformRandomProvider random = Data.random(seed);
      try (Study study = Plan.ADJUSTED.deal(real.draw(3000, 12, random), 12, 0, random)) {
        named += SampleChecks.of(study, Workers.SERIAL).mixtures().isEmpty() ? 0 : 1;
      }
    }
    assertTrue(named <= 5, named + " of 100 sound studies");
  }

  @Test
  void twoMixturesInOneLevelDoNotHideEachOther() {
    double[][] x = withMale(8, 0.1);
    IntStream.range(0, 8).forEach(gene -> x[gene][3] = x[gene][4]);
    assertEquals(
        Set.of("s4", "s5"),
        Set.copyOf(Cli.strings(findings(x, "--group", "sex").at("/0/samples"))));
  }
}
