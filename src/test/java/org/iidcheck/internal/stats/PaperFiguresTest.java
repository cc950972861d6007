package org.iidcheck.internal.stats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.iidcheck.internal.stats.fdr.PairNull;
import org.iidcheck.internal.stats.nulls.BlockModel;
import org.iidcheck.internal.stats.nulls.BlockNull;
import org.iidcheck.internal.stats.nulls.Calibration;
import org.iidcheck.internal.stats.nulls.Simulator;
import org.iidcheck.internal.stats.spectrum.Bilinear;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's formulas at the values it prints for the Cardio study. */
class PaperFiguresTest {
  @Test
  void totalCorrelationAndEffectiveGenes() {
    assertEquals(0.2412, TotalCorrelation.alpha(0.283 * 0.283, 43), 5e-5);
    assertEquals(0.2414, TotalCorrelation.alphaBayes(0.283 * 0.283, 43), 5e-5);
    assertEquals(17.2, TotalCorrelation.effectiveGenes(20_426, 0.241), 0.05);
  }

  @Test
  void aNegativeSquareGivesAlphaZero() {
    assertEquals(0, TotalCorrelation.alpha(0.02, 43));
    assertEquals(0, TotalCorrelation.alphaBayes(0.02, 43));
  }

  @Test
  void tauStandsWellAboveOne() {
    Bilinear tau = Bilinear.of(1.48, 17.2);
    assertEquals(0.17, tau.variation(), 0.005);
    assertEquals(2.8, tau.z(), 0.05);
  }

  @Test
  void thePairsOfFigure4PassAndFailAsPrinted() {
    double shift = 1.0 / 43;
    assertTrue(PairNull.THEORY.p(0.723 + shift, 0.241, 17.2) <= 0.1 * 7 / 946);
    assertTrue(PairNull.NORMAL.p(0.723 + shift, 0.241, 17.2) > 0.1 * 7 / 946);
    assertTrue(PairNull.NORMAL.p(0.780 + shift, 0.241, 17.2) <= 0.1 * 5 / 946);
  }

  @Test
  void remark68sGammaAndAlphaGiveEachOther() {
    ResidualSpace space = ResidualSpace.ofMean(44);
    double alpha = meanAlpha(new BlockModel(5, 1.23), 20_426, space, 100);
    // "About 0.24": the NumPy reference averages 0.2352 over 300 studies, which spread by 0.014.
    assertEquals(0.2352, alpha, 3 * 0.014 * Math.sqrt(1.0 / 100 + 1.0 / 300));
    BlockModel fitted = Calibration.fit(20_426, space, 0.241, BlockNull.FULL, 1, Workers.SERIAL);
    assertEquals(5, fitted.blocks());
    assertEquals(1.23, fitted.gamma(), 0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.6, 0.8})
  void calibrationReachesWeakAndStrongCorrelation(double alpha) {
    ResidualSpace space = ResidualSpace.ofMean(40);
    BlockModel model = Calibration.fit(8000, space, alpha, BlockNull.FULL, 1, Workers.SERIAL);
    assertEquals(alpha, meanAlpha(model, 8000, space, 20), 0.1 * alpha);
    assertEquals(alpha > 0.5, model.blocks() < 5);
  }

  private static double meanAlpha(BlockModel model, int genes, ResidualSpace space, int studies) {
    Simulator simulator = new Simulator(genes, space);
    return IntStream.range(0, studies)
        .mapToDouble(
            key ->
                TotalCorrelation.alpha(
                    TotalCorrelation.c2(simulator.covariance(model, key)), space.rank()))
        .average()
        .orElseThrow();
  }
}
