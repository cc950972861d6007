package org.iidcheck.internal.stats.nulls;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.stats.standardize.Standardizer;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatorTest {
  private static Matrix drawn(BlockModel model, int genes, int samples, long key) {
    BlockNoise noise = new BlockNoise(model, samples, key);
    Matrix x = Matrix.zeros(genes, samples);
    float[] tile = new float[samples * Kernels.TILE];
    for (int gene = 0; gene < genes; gene++) {
      noise.draw(gene / Kernels.TILE, tile, 0);
      for (int j = 0; j < samples; j++) {
        x.set(gene, j, tile[j * Kernels.TILE + gene % Kernels.TILE]);
      }
    }
    return x;
  }

  @ParameterizedTest
  @CsvSource({"1003,44,1", "37,7,2", "640,21,3", "517,131,2"})
  void aStudyKeptOrDrawnAgainHasTheCovarianceThatRealDataWouldGet(
      int genes, int samples, int groups) {
    ResidualSpace space =
        new ResidualSpace(IntStream.range(0, samples).map(j -> j * groups / samples).toArray());
    BlockModel model = new BlockModel(5, 1.23);
    Simulator simulator = new Simulator(genes, space, true);
    simulator.covariance(model, 1);
    double[] simulated = simulator.covariance(model, 2).values();
    assertArrayEquals(simulated, new Simulator(genes, space, false).covariance(model, 2).values());
    try (BlockMatrix x = new BlockMatrix(genes, samples)) {
      new Standardizer(x, GeneMatrix.of(drawn(model, genes, samples, 2)), space, Workers.SERIAL)
          .runTo(Simulator.ROUNDS);
      assertArrayEquals(Gram.covariance(x, Workers.SERIAL).values(), simulated, 1e-5);
    }
  }

  @Test
  void theNoiseIsNormalAndUncorrelated() {
    Matrix x = drawn(new BlockModel(5, 0), 20_000, 10, 3);
    double[] sorted = Sorted.copyOf(x.values());
    for (double z = -3; z <= 3; z += 0.5) {
      double share = Tails.normal(-z);
      assertEquals(
          share,
          (double) Sorted.countBelow(sorted, z) / sorted.length,
          4 * Math.sqrt(share * (1 - share) / sorted.length) + 1.0 / 4096);
    }
    // Neighbouring genes share one 64-bit draw, and neighbouring samples do not.
    for (int lag : new int[] {1, 10, 20, 30}) {
      assertEquals(
          0,
          Kernels.ACTIVE.dot(x.values(), 0, x.values(), lag, 199_000) / 199_000,
          4 / Math.sqrt(199_000));
    }
  }
}
