package org.iidcheck.internal.stats.genes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.stats.BenjaminiHochberg;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmpiricalNullTest {
  private static double[] z(int genes, double delta, double sigma, double nonNull, long seed) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(Data.random(seed));
    return IntStream.range(0, genes)
        .mapToDouble(gene -> delta + sigma * (normal.sample() + (gene < nonNull * genes ? 5 : 0)))
        .sorted()
        .toArray();
  }

  @Test
  void estimatesAreUnbiasedAndTheirStandardErrorsAreTrue() {
    List<EmpiricalNull> fits =
        IntStream.range(0, 200)
            .mapToObj(seed -> EmpiricalNull.fit(z(5000, 0.3, 1.5, 0, seed)).orElseThrow())
            .toList();
    check(fits, 0.3, EmpiricalNull::delta, EmpiricalNull::deltaSe);
    check(fits, 1.5, EmpiricalNull::sigma, EmpiricalNull::sigmaSe);
    check(fits, 1, EmpiricalNull::p0, EmpiricalNull::p0Se);
  }

  private static void check(
      List<EmpiricalNull> fits,
      double truth,
      ToDoubleFunction<EmpiricalNull> estimate,
      ToDoubleFunction<EmpiricalNull> error) {
    Moments spread = Moments.of(fits.stream().mapToDouble(estimate).toArray());
    assertEquals(truth, spread.mean(), 0.01);
    assertEquals(
        1, fits.stream().mapToDouble(error).average().orElseThrow() / spread.deviation(), 0.2);
  }

  @Test
  void theLocalFdrFollowsBayesRule() {
    double[] z = z(100_000, 0, 1, 0.05, 1);
    EmpiricalNull law = EmpiricalNull.fit(z).orElseThrow();
    assertEquals(0.95, law.p0(), 0.02);
    LocalFdr fdr = LocalFdr.fit(z, law).orElseThrow();
    for (double at : new double[] {-2, 0, 2, 4, 5}) {
      double nullPart = 0.95 * Tails.normalDensity(at);
      assertEquals(
          nullPart / (nullPart + 0.05 * Tails.normalDensity(at - 5)), fdr.at(at), 0.1, "z = " + at);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {9, 30})
  void hugeEffectsFarFromTheRestHaveLocalFdrZero(double effect) {
    double[] z =
        DoubleStream.concat(
                Arrays.stream(z(4000, 0, 1, 0, 1)), Arrays.stream(z(100, effect, 0.2, 0, 2)))
            .toArray();
    LocalFdr fdr = LocalFdr.fit(z, EmpiricalNull.fit(z).orElseThrow()).orElseThrow();
    assertEquals(0, fdr.at(effect), 1e-6);
    assertEquals(1, fdr.at(-2), 0.2);
  }

  @Test
  void nothingIsFittedToFewOrTwoHumpedValues() {
    assertTrue(EmpiricalNull.fit(z(100, 0, 1, 0, 1)).isEmpty());
    assertTrue(
        EmpiricalNull.fit(
                DoubleStream.concat(
                        Arrays.stream(z(1000, -3, 0.1, 0, 1)), Arrays.stream(z(1000, 3, 0.1, 0, 2)))
                    .toArray())
            .map(law -> law.misfit() > 0.1)
            .orElse(true));
  }

  @Test
  void benjaminiHochbergMatchesR() {
    double[] p = {0.01, 0.04, Double.NaN, 0.03, 0.04, 0.5};
    // p.adjust(c(.01, .04, NA, .03, .04, .5), "BH")
    assertArrayEquals(
        new double[] {0.05, 0.05, Double.NaN, 0.05, 0.05, 0.5}, BenjaminiHochberg.adjust(p), 1e-12);
    double[] sorted = {0.01, 0.03, 0.04, 0.04, 0.5};
    assertEquals(4, BenjaminiHochberg.discoveries(5, k -> sorted[k], 0.051));
    assertEquals(0, BenjaminiHochberg.discoveries(5, k -> sorted[k], 0.049));
  }
}
