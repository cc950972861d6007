package org.iidcheck.internal.stats.nulls;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GammaSearchTest {
  private static final int STEPS = 2048;

  /** Of 2,000 genes in five blocks, without standardization. */
  private static double ofBlocks(double gamma) {
    double rho = gamma * gamma / (1 + gamma * gamma);
    return Math.sqrt(1.0 / 2000 + rho * rho / 5);
  }

  private static double find(DoubleUnaryOperator curve, double target) {
    return new GammaSearch(STEPS, curve)
        .find(target, curve.applyAsDouble(0), curve.applyAsDouble(GammaSearch.LARGEST));
  }

  @Test
  void findsTheStepThatTryingThemAllFinds() {
    for (DoubleUnaryOperator curve :
        List.<DoubleUnaryOperator>of(
            GammaSearchTest::ofBlocks,
            gamma -> gamma / 20,
            gamma -> Math.floor(gamma) / 20,
            gamma -> Math.exp(gamma - 9),
            gamma -> 0.25)) {
      for (int percent = 0; percent <= 50; percent++) {
        double target = percent / 100.0;
        long below =
            IntStream.range(1, STEPS)
                .filter(step -> curve.applyAsDouble(8.0 * step / STEPS) < target)
                .count();
        assertEquals(8 * (below + 0.5) / STEPS, find(curve, target));
      }
    }
  }

  @Test
  void takesUnderHalfOfBisectionsElevenTriesOnTheBlockModelsCurve() {
    for (double target : new double[] {0, 0.05, 0.24, 0.4}) {
      AtomicInteger tries = new AtomicInteger();
      DoubleUnaryOperator counted =
          gamma -> {
            tries.incrementAndGet();
            return ofBlocks(gamma);
          };
      new GammaSearch(STEPS, counted).find(target, ofBlocks(0), ofBlocks(GammaSearch.LARGEST));
      assertTrue(tries.get() <= 5, tries + " tries for " + target);
    }
  }
}
