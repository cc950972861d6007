package org.iidcheck.internal.stats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhiteningTest {
  /** With fewer genes than samples, some eigenvalues lie under the floor. */
  private static Spectrum spectrum(int genes) {
    return Data.spectra(
            Data.withEffect(Data.values(genes, 80, 1), "xxyy".repeat(20), 2), "ab".repeat(40))
        .pooled();
  }

  private static Whitening of(Spectrum spectrum) {
    return new Whitening(spectrum.eigenvalues(), spectrum.eigenvectors(), spectrum.scope().space());
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 500})
  void theInversesProductsAreThoseOfTheMatrix(int genes) {
    Whitening whitening = of(spectrum(genes));
    Matrix inverse = whitening.inverse(Workers.SERIAL);
    double[] vector = Data.random(1).doubles(80).toArray();
    double[] product = whitening.inverseTimes(vector);
    for (int i = 0; i < 80; i++) {
      assertEquals(Basis.dot(inverse.row(i), vector), product[i], 1e-9);
      assertEquals(inverse.get(i, i), whitening.inverseDiagonal()[i], 1e-9);
    }
  }

  @Test
  void withoutABatchTheStrongestPatternIsThatOfTheResiduals() {
    Spectrum spectrum = spectrum(500);
    ResidualSpace smaller =
        new ResidualSpace(
            spectrum.scope().groupCodes(),
            List.of(IntStream.range(0, 80).mapToDouble(j -> j / 2 % 2).toArray()));
    Whitening within = of(spectrum).within(smaller, Workers.SERIAL);
    double[] exact =
        Eigen.of(smaller.residuals(spectrum.covariance()), Workers.SERIAL).vectors().row(0);
    assertEquals(1, Math.abs(Basis.dot(exact, within.strongestLeft(Workers.SERIAL))), 1e-4);
    Matrix logarithm = within.logarithm(Workers.SERIAL);
    assertArrayEquals(smaller.residuals(logarithm).values(), logarithm.values(), 1e-10);
  }
}
