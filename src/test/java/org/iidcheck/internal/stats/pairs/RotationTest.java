package org.iidcheck.internal.stats.pairs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RotationTest {
  private static PairBasis basis(String groups) {
    try (Study study = Data.study(Data.values(600, groups.length(), 1), groups)) {
      return PairBasis.of(study, true, Workers.SERIAL);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, Rotation.LARGEST_EXACT})
  void aRotationKeepsTheSpectrumAndEachGroupsMean(int largestExact) {
    Matrix gram = basis("a".repeat(70) + "bbbbb").gram();
    UniformRandomProvider random = Data.random(2);
    Matrix rotated =
        RotationShard.rotated(
            gram,
            List.of(
                new Rotation(0, 70, largestExact, random),
                new Rotation(70, 5, largestExact, random)));
    assertArrayEquals(
        Eigen.of(gram, Workers.SERIAL).values(), Eigen.of(rotated, Workers.SERIAL).values(), 1e-10);
    assertEquals(0, Arrays.stream(rotated.row(3), 0, 70).sum(), 1e-10);
    assertEquals(0, Arrays.stream(rotated.row(3), 70, 75).sum(), 1e-10);
    assertNotEquals(gram.get(0, 1), rotated.get(0, 1), 1e-6);
  }

  /** On a sphere in K dimensions, a coordinate has moments 0, 1/K and 3/(K(K+2)). */
  @Test
  void exactRotationsAreUniform() {
    UniformRandomProvider random = Data.random(3);
    double[] sums = new double[5];
    int draws = 40_000;
    for (int draw = 0; draw < draws; draw++) {
      double[] v = Moments.unit(new double[] {1, -1, 0, 0, 0});
      new Rotation(0, 5, Rotation.LARGEST_EXACT, random).apply(v, 1);
      Arrays.setAll(
          sums, power -> sums[power] + Math.pow((v[0] - v[1]) / Math.sqrt(2), power) / draws);
    }
    assertArrayEquals(new double[] {1, 0, 0.25, 0, 0.125}, sums, 0.008);
  }

  @Test
  void theWalkGivesTheSameNullAsExactRotations() {
    PairBasis basis = basis("a".repeat(Rotation.LARGEST_EXACT + 2));
    try (Workers workers = new Workers(2, Progress.NONE)) {
      double[] exact = new double[1500];
      workers.forEach(
          exact.length,
          k -> {
            Rotation uniform =
                new Rotation(0, basis.samples().length, 1000, RandomStreams.ROTATIONS.open(1, k));
            exact[k] =
                RotationShard.largestCorrelation(
                    RotationShard.rotated(basis.gram(), List.of(uniform)));
          });
      double[] walked = RotationShard.simulate(basis, 2, 0, 1500, workers).largest();
      assertTrue(
          new org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest()
                  .kolmogorovSmirnovTest(exact, walked)
              > 0.001);
      double cut = Sorted.quantile(Sorted.copyOf(walked), 0.95);
      assertEquals(0.05, Arrays.stream(exact).filter(value -> value > cut).count() / 1500.0, 0.025);
    }
  }

  @Test
  void identicalColumnsAreToldFromNearlyIdenticalOnes() {
    Matrix x =
        new Matrix(3, 6, new double[] {1, 1, 2, 1, 2, 1, 0, 0, 5, 0, 5, -0.0, 3, 4, 6, 4, 6, 3});
    assertArrayEquals(new int[] {0, 1, 2, 1, 2, 0}, IdenticalColumns.firstEqual(GeneMatrix.of(x)));
  }
}
