package org.iidcheck.internal.stats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.bench.TestMatrix;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.nulls.WishartNull;
import org.iidcheck.internal.stats.spectrum.Bilinear;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.stats.standardize.NormalScores;
import org.iidcheck.internal.stats.standardize.Standardized;
import org.iidcheck.internal.stats.standardize.TraceRow;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the paper proves must hold of what is computed. */
class TheoremsTest {
  private static Matrix standardized(double[][] x, String groups) {
    try (Study study = Data.study(x, groups);
        Standardized scope =
            Standardized.of(study, study.design().pooledScope(), false, true, Workers.SERIAL)
                .orElseThrow()) {
      assertTrue(scope.convergence().converged());
      return scope.values().toMatrix();
    }
  }

  @ParameterizedTest
  @CsvSource({"300,7", "40,25", "9000,12", "20,60"})
  void rowsAndColumnsHaveMeanZeroAndVarianceOne(int m, int n) {
    Matrix x = standardized(Data.values(m, n, m), "a".repeat(n));
    double[][] columns = Columns.read(GeneMatrix.of(x), Indices.upTo(n), Workers.SERIAL);
    for (double[] line :
        Stream.concat(Arrays.stream(columns), IntStream.range(0, m).mapToObj(x::row)).toList()) {
      assertEquals(0, Moments.of(line).mean(), 1e-8);
      assertEquals(1, Moments.of(line).deviation(), 1e-8);
    }
  }

  @Test
  void thePooledScopeKeepsEachGroupsMeanAtZeroAndSoHasRankK() {
    String groups = "abababcccab";
    Matrix x = standardized(Data.values(200, 11, 1), groups);
    for (int gene = 0; gene < x.rows(); gene++) {
      assertEquals(0, Arrays.stream(x.row(gene), 0, 4).sum(), 1e-9);
      assertEquals(0, Arrays.stream(x.row(gene), 8, 11).sum(), 1e-9);
    }
    assertEquals(
        8,
        Arrays.stream(Data.spectra(Data.values(200, 11, 1), groups).pooled().eigenvalues())
            .filter(value -> value > 0)
            .count());
  }

  @ParameterizedTest
  @CsvSource({"150,9", "30,40"})
  void theorem1AndItsCorollary(int m, int n) {
    double[][] values = Data.values(m, n, 2);
    Matrix x = standardized(values, "a".repeat(n));
    Spectrum spectrum = Data.spectra(values, "a".repeat(n)).pooled();
    double[] rowCovariances = new double[m * m];
    Arrays.setAll(
        rowCovariances,
        at ->
            IntStream.range(0, n).mapToDouble(j -> x.get(at / m, j) * x.get(at % m, j)).sum() / n);
    for (double[] entries : List.of(rowCovariances, spectrum.covariance().values())) {
      assertEquals(0, Moments.of(entries).mean(), 1e-8);
      assertEquals(Math.sqrt(spectrum.c2()), Moments.of(entries).deviation(), 1e-8);
    }
    assertEquals(
        spectrum.c2(),
        Arrays.stream(spectrum.eigenvalues()).map(value -> value * value).sum() / n / n,
        1e-10);
    Moments offDiagonal = Moments.of(spectrum.covariance().offDiagonal());
    assertEquals(-1.0 / (n - 1), offDiagonal.mean(), 1e-8);
    // The variance about that mean is 3.6 exactly.
    assertEquals(spectrum.alpha(), offDiagonal.deviation(), 1e-7);
  }

  @Test
  void theorem2GivesTheVarianceOfACovariance() {
    int m = 200;
    int studies = 4000;
    double gamma = TestMatrix.GAMMA;
    double within = gamma * gamma / (1 + gamma * gamma);
    double alpha = within * Math.sqrt((m / 5.0 - 1) / (m - 1));
    double[] offDiagonal = new double[studies];
    double[] diagonal = new double[studies];
    for (int study = 0; study < studies; study++) {
      Matrix delta =
          Gram.of(
              GeneMatrix.of(TestMatrix.draw(m, 2, study).toMatrix()),
              1 / (1 + gamma * gamma) / m,
              Workers.SERIAL);
      offDiagonal[study] = delta.get(0, 1);
      diagonal[study] = delta.get(0, 0);
    }
    double effective = TotalCorrelation.effectiveGenes(m, alpha);
    assertEquals(1, Moments.of(diagonal).mean(), 0.02);
    assertEquals(1, Math.pow(Moments.of(offDiagonal).deviation(), 2) * effective, 0.1);
    assertEquals(2, Math.pow(Moments.of(diagonal).deviation(), 2) * effective, 0.25);
  }

  @Test
  void table1sColumnsMeetAtAlpha() {
    Spectrum spectrum = Data.spectra(Data.values(3000, 30, 3), "a".repeat(30)).pooled();
    List<TraceRow> trace = spectrum.convergence().trace();
    assertEquals(
        List.of("demeaned", "column", "row"), trace.stream().limit(3).map(TraceRow::step).toList());
    TraceRow last = trace.get(trace.size() - 1);
    assertEquals(spectrum.alpha(), last.col(), 1e-3);
    assertEquals(spectrum.alpha(), last.eig(), 1e-3);
    assertEquals(spectrum.alpha(), last.row(), 0.015);
    assertEquals(
        Math.sqrt(spectrum.c2()), Moments.of(spectrum.rowCorrelations()).deviation(), 0.015);
  }

  @Test
  void theCentredCatalogMatchesItsDefinition() {
    String groups = "aabbabbbaababbab";
    int n = groups.length();
    Spectrum spectrum = Data.spectra(Data.values(300, n, 4), groups).pooled();
    ResidualSpace space = spectrum.scope().space();
    double[][] cbc = new double[n][n];
    for (int length = 2; length <= 10; length++) {
      for (int start = 0; start + length <= n; start++) {
        double[] block = new double[n];
        Arrays.fill(block, start, start + length, 1);
        double[] centred = space.residuals(block);
        for (int at = 0; at < n * n; at++) {
          cbc[at / n][at % n] += centred[at / n] * centred[at % n];
        }
      }
    }
    double mean = IntStream.range(0, n).mapToDouble(i -> cbc[i][i]).sum();
    double variance =
        2
            / spectrum.effectiveGenes()
            * Arrays.stream(cbc).flatMapToDouble(Arrays::stream).map(value -> value * value).sum();
    double statistic =
        IntStream.range(0, n * n)
                .mapToDouble(at -> cbc[at / n][at % n] * spectrum.covariance().values()[at])
                .sum()
            * (n - 2)
            / n;
    Bilinear test = Bilinear.catalog(spectrum, Data.CATALOG).orElseThrow();
    assertEquals(Math.sqrt(statistic / mean), test.tau(), 1e-9);
    assertEquals(Math.sqrt(variance) / mean / 2, test.variation(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"4,9", "12,3", "6,6"})
  void theWishartNullMatchesRealWishartMatrices(int rank, int degrees) {
    UniformRandomProvider random = Data.random(5);
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] direct = new double[3000];
    Arrays.setAll(
        direct,
        k -> {
          Matrix gram =
              Gram.covariance(
                  GeneMatrix.of(
                      new Matrix(
                          degrees,
                          rank,
                          DoubleStream.generate(normal::sample)
                              .limit((long) degrees * rank)
                              .toArray())),
                  Workers.SERIAL);
          return Eigen.largestValue(gram) / gram.trace();
        });
    double[] drawn =
        DoubleStream.generate(() -> WishartNull.eigenratio(rank, degrees, random))
            .limit(3000)
            .toArray();
    assertTrue(
        new org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest()
                .kolmogorovSmirnovTest(direct, drawn)
            > 0.001);
  }

  @Test
  void fractionalDegreesLieBetweenTheirNeighbours() {
    UniformRandomProvider random = Data.random(6);
    double[] means =
        DoubleStream.of(3, 3.01, 3.5, 3.99, 4)
            .map(
                degrees ->
                    DoubleStream.generate(() -> WishartNull.eigenratio(43, degrees, random))
                        .limit(4000)
                        .average()
                        .orElseThrow())
            .toArray();
    assertTrue(means[0] > means[2] && means[2] > means[4]);
    assertEquals(means[0], means[1], 0.006);
    assertEquals(means[4], means[3], 0.006);
  }

  @Test
  void normalScoresAreTheQuantilesOfMidRanks() {
    double[][] x = {{5, 1}, {7, 2}, {7, 9}, {100, 3}, {4, 4}};
    try (Study study = Data.study(x, "aa");
        Study scores = NormalScores.of(study, Workers.SERIAL)) {
      // qnorm(c(1, 4, 4, 7) / 8) and qnorm(c(1, 3, 7, 5) / 8); the constant gene is left alone.
      assertArrayEquals(
          new double[] {
            -1.1503494, -1.1503494, 0, -0.3186394, 0, 1.1503494, 1.1503494, 0.3186394, 4, 4
          },
          scores.values().toMatrix().values(),
          1e-7);
    }
  }
}
