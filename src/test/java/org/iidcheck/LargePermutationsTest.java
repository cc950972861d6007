package org.iidcheck;

import static org.iidcheck.Lanes.test;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.iidcheck.bench.Effect;
import org.iidcheck.bench.Plan;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.stats.permtest.Draws;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.Tested;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The short cuts that the permutation tests take past 200 samples. */
class LargePermutationsTest {
  private static final int SAMPLES = 208;
  private static final String LANES = "wwxxyyzz".repeat(SAMPLES / 8);
  private static final Lanes DESIGN = new Lanes(LANES);
  private static final List<String> PERMUTING = List.of("--group=group", "--batch=lane");

  @TempDir Path folder;

  private static List<Tested> all(PermutationTests tests) {
    return tests.scopes().stream().flatMap(scope -> scope.tests().stream()).toList();
  }

  /** Lanes from nothing to overwhelming, so that both ways of stopping and going on are met. */
  @Test
  @Slow
  void stoppingEarlyDecidesAsAllTheDrawsDo() {
    Set<String> seen = new TreeSet<>();
    for (double size : new double[] {0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.07, 1}) {
      Spectra spectra = DESIGN.spectra(Data.withEffect(Data.values(400, SAMPLES, 1), LANES, size));
      PermutationTests stopped = test(spectra, new Draws(3999, true, 1));
      PermutationTests whole = test(spectra, Draws.all(3999, 1));
      boolean early = stopped.stoppedBefore(3999);
      seen.add(!early ? "went on" : whole.p() < 0.01 ? "real" : "chance");
      assertEquals(early ? 2000 : 4000, stopped.orders());
      assertEquals(all(early ? test(spectra, Draws.all(1999, 1)) : whole), all(stopped));
      for (double level : new double[] {0.01, 0.05}) {
        assertEquals(
            all(whole).stream().map(test -> test.pAdjusted() <= level).toList(),
            all(stopped).stream().map(test -> test.pAdjusted() <= level).toList());
      }
    }
    assertEquals(Set.of("chance", "real", "went on"), seen);
  }

  @Test
  @Slow
  void anUnusualLevelOrANamedNumberGetsEveryDrawInRunAndFromTheStepsFiles() {
    List<Object> input =
        Data.files(
            folder,
            Data.withEffect(Data.values(400, SAMPLES, 1), LANES, 1),
            Data.sheet("group=" + DESIGN.groups(), "lane=" + LANES));
    List<String> few = List.of("--simulations=0", "--rotations=0");
    assertEquals(
        2000, Cli.run(folder.resolve("a"), input, PERMUTING, few).at("/verdict/orders").asInt());
    assertEquals(
        10_000,
        Cli.run(folder.resolve("b"), input, PERMUTING, few, "--permutations=9999")
            .at("/verdict/orders")
            .asInt());
    assertEquals(
        10_000,
        Cli.run(folder.resolve("lax"), input, PERMUTING, few, "--level=0.1")
            .at("/verdict/orders")
            .asInt());
    JsonNode strict = Cli.run(folder.resolve("c"), input, PERMUTING, few, "--level=0.001");
    assertEquals(10_000, strict.at("/verdict/orders").asInt());
    assertEquals("dependent", strict.at("/verdict/call").asText());
    assertEquals(List.of("lane"), Cli.strings(strict.at("/repair/terms")));

    Cli.succeed("import", input, PERMUTING, "--out", file("study"));
    for (String step : List.of("standardize", "pairs", "genes", "samples")) {
      Cli.succeed(step, "--study", file("study"), "--out", file(step));
    }
    Cli.succeed("svd", "--standardized", file("standardize"), "--out", file("svd"));
    for (String step : List.of("permtest", "fdr")) {
      Cli.succeed(step, "--spectrum", file("svd"), "--out", file(step));
    }
    Cli.succeed(
        "hidden", "--study", file("study"), "--samples", file("samples"), "--out", file("hidden"));
    Cli.succeed(
        "repair",
        "--hidden",
        file("hidden"),
        "--study",
        file("study"),
        "--spectrum",
        file("svd"),
        "--samples",
        file("samples"),
        "--permtest",
        file("permtest"),
        "--level=0.001",
        "--out",
        file("repair"));
    Cli.succeed(
        "report",
        few,
        "--level=0.001",
        "--outdir",
        folder.resolve("d"),
        Stream.of("svd", "pairs", "genes", "samples", "permtest", "fdr", "repair")
            .map(this::file)
            .toList());
    assertEquals(strict, Cli.json(folder.resolve("d/results.json")));
  }

  private Path file(String name) {
    return folder.resolve(name + ".h5");
  }

  /** The recheck's p from the first spectrum, and from the matrix standardized anew. */
  private static double[] rechecks(double[][] x, long seed, boolean both) {
    try (Study study = DESIGN.study(x)) {
      Design design = study.design().with(study.design().batches(), null);
      Spectra first = Spectra.ofTests(study, false, Workers.SERIAL);
      assertTrue(PermutationTests.canReuse(first, design));
      Draws draws = Draws.all(199, seed);
      return new double[] {
        test(first.pooledUnder(design), draws).p(),
        both
            ? test(Spectra.ofTests(study.with(design), false, Workers.SERIAL), draws).p()
            : Double.NaN
      };
    }
  }

  @Test
  @Slow
  void theRecheckFromTheFirstSpectrumKeepsItsLevelUnderAHugeBatch() {
    double[] p =
        IntStream.range(0, 100)
            .mapToDouble(
                seed ->
                    rechecks(
                        Data.withEffect(Data.values(300, SAMPLES, seed), LANES, 5), seed, false)[0])
            .toArray();
    assertTrue(
        new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new UniformRealDistribution(), p)
            > 0.001);
  }

  @ParameterizedTest
  @Slow
  @CsvSource({"DRIFT,0.025,0", "HIDDEN_BATCH,0.18,10"})
  void andFindsWhatIsLeftAsOftenAsOneFromTheMatrix(Effect.Kind kind, double size, int length) {
    int[] found = new int[2];
    int studies = 40;
    for (int seed = 0; seed < studies; seed++) {
      double[][] x = Data.values(600, SAMPLES, seed);
      new Effect(kind, size, length, false).plant(x, Data.random(1000 + seed));
      double[] p = rechecks(Data.withEffect(x, LANES, 1), seed, true);
      Arrays.setAll(found, way -> found[way] + (p[way] <= 0.05 ? 1 : 0));
    }

    assertTrue(found[1] > studies / 4 && found[1] < studies, "no trial of power: " + found[1]);
    assertTrue(found[0] >= 0.8 * found[1], Arrays.toString(found));
  }

  @Test
  void aCovariateOrANewSubjectIsTestedFromTheMatrixAgain() {
    Spectra first = DESIGN.spectra(Data.values(100, SAMPLES, 1));
    Design design = first.design();
    assertFalse(
        PermutationTests.canReuse(
            first, design.with(List.of(new Covariate("drift", design.places())), null)));
    assertFalse(PermutationTests.canReuse(first, design.with(List.of(), design.batches().get(0))));
  }

  /**
   * Half of the dimensions go with the subjects, and the weak patterns that are left are not the
   * first spectrum's.
   */
  @Test
  void withinManySubjectsTheCovarianceIsDecomposedAgain() {
    double[][] x = Data.values(300, SAMPLES, 1);
    Factor subjects =
        Factor.of(
            "subject", IntStream.range(0, SAMPLES).mapToObj(j -> "p" + j % (SAMPLES / 2)).toList());
    Plan.plant(x, subjects, 1, Data.random(2));
    try (Study study = DESIGN.study(x)) {
      Spectra spectra =
          Spectra.ofTests(
              study.with(study.design().with(List.of(), subjects)), true, Workers.SERIAL);
      Layout within =
          Layout.ofSamples(spectra.design(), spectra.pooled().scope().samples(), List.of());
      ScopeModel model =
          ScopeModel.of(spectra.pooled(), within, List.of(), Data.CATALOG, Workers.SERIAL);
      assertArrayEquals(
          Eigen.of(model.covariance(), Workers.SERIAL).values(),
          model.unweighted().eigenvalues(),
          1e-10);
    }
  }
}
