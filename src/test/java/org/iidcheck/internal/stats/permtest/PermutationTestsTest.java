package org.iidcheck.internal.stats.permtest;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.iidcheck.bench.CalibrationStudy;
import org.iidcheck.bench.Effect;
import org.iidcheck.bench.Model;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.Whitening;
import org.iidcheck.internal.stats.permtest.order.Drift;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.Exchangeable;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PermutationTestsTest {
  private static PermutationTests test(double[][] x, String groups, int draws) {
    return PermutationTests.of(
        Data.spectra(x, groups), Data.CATALOG, Draws.all(draws, 1), Workers.SERIAL);
  }

  @Test
  void fewOrdersAreEachListedOnceAndStayWithinGroups() {
    Exchangeable sets = Exchangeable.within(new int[] {0, 1, 1, 0, 1, 0, 1});
    Permutations permutations = new Permutations(sets, 9999, 1);
    List<int[]> orders =
        IntStream.range(0, permutations.batches())
            .mapToObj(batch -> permutations.batch(batch, sets))
            .flatMap(Arrays::stream)
            .toList();
    assertEquals(6 * 24, orders.size());
    assertEquals(6 * 24, orders.stream().map(Arrays::toString).distinct().count());
    assertArrayEquals(Indices.upTo(7), orders.get(0));
    assertTrue(
        orders.stream()
            .allMatch(
                order ->
                    IntStream.range(0, 7)
                        .allMatch(i -> sets.sets().of(order[i]) == sets.sets().of(i))));
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 9999})
  void aGroupsScopeAndThePooledOneShareTheirOrders(int draws) {
    Exchangeable pooled = Exchangeable.within(new int[] {1, 0, 1, 1, 0, 1, 1, 1});
    Permutations permutations = new Permutations(pooled, draws, 7);
    int[] members = pooled.sets().members(1);
    int[][] together = permutations.batch(2, pooled);
    int[][] alone = permutations.batch(2, Exchangeable.within(new int[] {1, 1, 1, 1, 1, 1}));
    for (int k = 0; k < together.length; k++) {
      assertArrayEquals(Indices.pick(members, alone[k]), Indices.pick(together[k], members));
    }
  }

  /** Exactness itself: over all orders of one data set, p is at most t in at most a share t. */
  @Test
  void theCombinedPIsExactOverEveryOrderOfOneStudy() {
    String groups = "aababbb";
    double[][] x = Data.values(60, 7, 8);
    Exchangeable sets = Exchangeable.within(groups.chars().map(letter -> letter - 'a').toArray());
    Permutations all = new Permutations(sets, 9999, 1);
    double[] p =
        IntStream.range(0, all.batches())
            .mapToObj(batch -> all.batch(batch, sets))
            .flatMap(Arrays::stream)
            .mapToDouble(
                order ->
                    test(
                            Arrays.stream(x)
                                .map(row -> Arrays.stream(order).mapToDouble(j -> row[j]).toArray())
                                .toArray(double[][]::new),
                            groups,
                            9999)
                        .p())
            .toArray();
    for (double bound : p) {
      assertEquals(
          bound,
          (double) Arrays.stream(p).filter(value -> value <= bound).count() / p.length,
          1e-12);
    }
    assertEquals(1.0 / 144, Arrays.stream(p).min().orElseThrow(), 1e-12);
  }

  /**
   * A small study divides the level by Bonferroni's bound, so its combined p may only err on the
   * safe side.
   */
  @ParameterizedTest
  @CsvSource({"7,9,true", "9,11,false"})
  @Slow
  void everyPIsUniformUnderTheNull(int first, int second, boolean small) {
    int studies = 400;
    Map<String, List<Double>> p = new TreeMap<>();
    for (int study = 0; study < studies; study++) {
      Results results = Scenario.of(Model.DECAYING, 2, first, second).analyse(study, 199, 0, 0);
      p.computeIfAbsent("combined", unused -> new ArrayList<>()).add(results.verdict().p());
      results
          .pooled()
          .tests()
          .forEach(
              (key, test) -> {
                if (!test.modelDependent()) {
                  p.computeIfAbsent(key, unused -> new ArrayList<>()).add(test.p());
                }
              });
    }
    assertEquals(9, p.size());
    p.forEach(
        (key, values) -> {
          Collections.sort(values);
          double distance =
              IntStream.range(0, studies)
                  .mapToDouble(i -> (i + 0.5) / studies - values.get(i))
                  .map(excess -> small && key.equals("combined") ? excess : Math.abs(excess))
                  .max()
                  .orElseThrow();
          // Kolmogorov's bound at 0.001, plus the p-values' own step.
          assertTrue(distance < 1.95 / Math.sqrt(studies) + 0.005, key + " " + distance);
        });
  }

  @Test
  void adjustedPValuesLieBetweenTheirOwnAndBonferronis() {
    PermutationTests tests = test(Data.values(200, 14, 9), "aaaaaaabbbbbbb", 999);
    List<Tested> all = tests.scopes().stream().flatMap(scope -> scope.tests().stream()).toList();
    for (Tested test : all) {
      assertTrue(
          test.pAdjusted() >= test.p() - 0.005 && test.pAdjusted() <= all.size() * test.p(),
          test.toString());
    }
    assertEquals(tests.p(), all.stream().mapToDouble(Tested::pAdjusted).min().orElseThrow());
  }

  @Test
  void aPlantedDriftHasItsSizeAndAPlantedBlockItsSamples() {
    double[][] drifting = Data.values(4000, 40, 10);
    new Effect(Effect.Kind.DRIFT, 0.2, 0, false).plant(drifting, Data.random(1));
    Drift drift = test(drifting, "a".repeat(40), 99).scopes().get(0).drift();
    assertEquals(0.2, drift.size(), 0.03);
    assertTrue(drift.correlation() > 0.8);
    for (int length : new int[] {5, 16}) {
      double[][] batched = Data.values(2000, 40, length);
      double[] pattern =
          new Effect(Effect.Kind.HIDDEN_BATCH, 0.6, length, false)
              .plant(batched, Data.random(length));
      assertArrayEquals(
          Indices.where(40, j -> pattern[j] == 1),
          test(batched, "a".repeat(40), 99).scopes().get(0).block().samples());
    }
  }

  @Test
  void whiteningInvertsTheCovarianceAboveItsFloor() {
    Spectrum spectrum = Data.spectra(Data.values(500, 22, 11), "ab".repeat(11)).pooled();
    Whitening whitening =
        new Whitening(spectrum.eigenvalues(), spectrum.eigenvectors(), spectrum.scope().space());
    double floor = Sorted.quantile(Sorted.copyOf(Arrays.copyOf(spectrum.eigenvalues(), 20)), 0.1);
    for (int k = 0; k < 20; k++) {
      double floored = Math.max(floor, spectrum.eigenvalues()[k]);
      assertEquals(
          1 / Math.max(0.3 * floor, spectrum.eigenvalues()[k]),
          whitening.inverse(Workers.SERIAL).quadraticForm(spectrum.eigenvectors().row(k)),
          1e-9);
      assertEquals(
          Math.log(floored),
          whitening.logarithm(Workers.SERIAL).quadraticForm(spectrum.eigenvectors().row(k)),
          1e-9);
    }
  }

  /** Weights 1/λ² of 1, .16, .04, .01, .0025 use 1.4 of 5 dimensions; floored at 2.5, 2.6. */
  @Test
  void theInverseSquareHasTheLeastFloorThatUsesHalfTheDimensions() {
    Matrix vectors = Data.spectra(Data.values(50, 6, 12), "aaaaaa").pooled().eigenvectors();
    Matrix square =
        new Whitening(new double[] {20, 10, 5, 2.5, 1}, vectors, ResidualSpace.ofMean(6))
            .inverseSquare(Workers.SERIAL);
    assertArrayEquals(
        new double[] {0.0025, 0.01, 0.04, 0.16, 0.16},
        IntStream.range(0, 5).mapToDouble(k -> square.quadraticForm(vectors.row(k))).toArray(),
        1e-12);
  }

  @Test
  void affinitiesAreSymmetricAndSumToZeroOverEachGroup() {
    Spectra spectra = Data.spectra(Data.values(300, 13, 13), "abbcabcbbabbb");
    ScopeModel scope =
        ScopeModel.of(
            spectra.pooled(),
            Layout.ofSamples(spectra.design(), spectra.pooled().scope().samples(), List.of()),
            List.of(),
            Data.CATALOG,
            Workers.SERIAL);
    for (int i = 0; i < 13; i++) {
      double[] row = scope.affinity().row(i);
      assertArrayEquals(row, scope.space().residuals(row), 1e-12);
      for (int j = 0; j < i; j++) {
        assertEquals(row[j], scope.affinity().get(j, i));
      }
    }
    assertTrue(Moments.of(scope.affinity().offDiagonal()).deviation() > 0.5);
  }

  /** A strong batch saturates the whitened matrix, which must not blur its edges. */
  @ParameterizedTest
  @ValueSource(ints = {3, 6, 12})
  void aStrongBlockAmongRealSamplesIsNamedExactly(int length) {
    double[][] x = CalibrationStudy.bladderCancer();
    double[] pattern =
        new Effect(Effect.Kind.HIDDEN_BATCH, 3, length, false).plant(x, Data.random(length));
    assertArrayEquals(
        Indices.where(40, j -> pattern[j] == 1),
        test(x, "a".repeat(40), 19).scopes().get(0).block().samples());
  }
}
