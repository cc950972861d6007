package org.iidcheck.internal.stats.nulls;

import static org.iidcheck.internal.stats.nulls.BlockNullStudy.replicates;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Lanczos;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shortcuts for a large study, held to the paper's own recipe. */
class BlockNullTest {
  private static final int DRAWS = 400;

  private static ResidualSpace space(int samples, int groups) {
    return new ResidualSpace(IntStream.range(0, samples).map(j -> j * groups / samples).toArray());
  }

  /**
   * The shortcut is calibrated, as in a run, to the α of the full simulation. Its error is greatest
   * at the fewest samples and genes that it is used for.
   */
  @ParameterizedTest
  @CsvSource({
    "6000,21,1,1.23",
    "6000,22,2,0",
    "3000,44,2,0.4",
    "600,130,1,0",
    "600,140,3,0.15",
    "600,130,2,1.23",
    "200,200,1,3"
  })
  @Slow
  void aDirectEigenratioHasTheFullSimulationsLaw(int genes, int samples, int groups, double gamma) {
    ResidualSpace space = space(samples, groups);
    try (Workers workers = new Workers(2, Progress.NONE)) {
      Replicates full = replicates(new BlockModel(5, gamma), genes, space, 1);
      assertSameLaw(full, BlockNullStudy.directLike(full, workers), workers);
    }
  }

  private static void assertSameLaw(Replicates full, Replicates shortcut, Workers workers) {
    double[] expected = full.eigenratios(DRAWS, () -> {}, workers);
    double[] drawn = shortcut.eigenratios(DRAWS, () -> {}, workers);
    double p = new KolmogorovSmirnovTest().kolmogorovSmirnovTest(expected, drawn);
    assertTrue(p > 0.001, p + " " + Moments.of(expected) + " " + Moments.of(drawn));
  }

  @Test
  void amongFewSamplesFewerCorrelatedGenesGiveTheSameLaw() {
    ResidualSpace space = space(8, 2);
    assertEquals(125_000, BlockNull.AUTO.simulatedGenes(850_000, space, 0.2));
    assertSameLaw(
        replicates(new BlockModel(5, 1.23), 30_000, space, 1),
        replicates(new BlockModel(5, 1.23, 5000), 30_000, space, 2),
        Workers.SERIAL);
  }

  @Test
  void aLargeStudysCalibrationFindsThePapersGamma() {
    // The NumPy reference averages α = 0.2434 over 60 studies of this size at γ = 1.23.
    BlockModel model =
        Calibration.fit(5000, space(500, 1), 0.2434, BlockNull.AUTO, 1, Workers.SERIAL);

    assertEquals(0, model.simulatedGenes());
    assertEquals(1.23, model.gamma(), 0.02);
  }

  @Test
  void thePapersSizeAndTheOptionKeepThePapersRecipe() {
    assertNull(BlockNull.AUTO.simulatedGenes(20_426, space(44, 1), 0.24));
    assertNull(BlockNull.FULL.simulatedGenes(850_000, space(500, 1), 0.24));
    assertNull(BlockNull.AUTO.simulatedGenes(200_000, space(8, 1), 0.002), "chance rules here");
  }

  /** The bidiagonal model of {@link WishartNull} is another way to the same law. */
  @Test
  void aLazyWishartMatrixHasAWishartMatrixsEigenratio() {
    int n = 12;
    double[] lazy = new double[2000];
    double[] bidiagonal = new double[lazy.length];
    UniformRandomProvider random = Data.random(4);
    for (int k = 0; k < lazy.length; k++) {
      LazyWishart wishart = new LazyWishart(30, random);
      double largest = Lanczos.largestValue(wishart::times, random.doubles(n).toArray(), n);
      double trace =
          IntStream.range(0, n).mapToDouble(i -> wishart.times(Indices.indicator(n, i))[i]).sum();
      lazy[k] = largest / trace;
      bidiagonal[k] = WishartNull.eigenratio(n, 30, random);
    }
    assertTrue(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(lazy, bidiagonal) > 0.001);
  }

  @Test
  void aWideStudysSmallerGramMatrixHasItsCovariancesSpectrum() {
    Simulator simulator = new Simulator(37, space(150, 2));
    Matrix covariance = simulator.covariance(new BlockModel(5, 1), 1);
    Matrix gram = simulator.smallerGram(new BlockModel(5, 1), 1);

    assertArrayEquals(
        Arrays.copyOf(Eigen.of(covariance, Workers.SERIAL).values(), 37),
        Eigen.of(gram, Workers.SERIAL).values(),
        1e-9);
  }
}
