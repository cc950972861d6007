package org.iidcheck.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.bench.Model;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreparationTest {
  @TempDir Path folder;

  private Fixture.Read read(double[][] x, Object... options) {
    return Fixture.read(Data.write(folder, "x.tsv", Data.tsv(x)), options);
  }

  private static double[][] counts(int samples) {
    double[][] x = Data.mapped(Data.values(1500, samples, 1), value -> 1.5 * value - 6);
    Model.COUNTS.measure(x, Data.random(1));
    return x;
  }

  @Test
  void autoTellsTheKindsOfDataApart() {
    double[][] logged = Data.values(1500, 8, 1);
    assertEquals("none", read(logged).origin().transform());
    assertEquals(
        "none", read(Data.mapped(logged, value -> 100 * (value - 7))).origin().transform());
    assertEquals("none", read(Data.mapped(counts(8), Math::log1p)).origin().transform());
    assertEquals("logcpm", read(counts(8)).origin().transform());
    assertEquals(
        "logcpm", read(Data.mapped(counts(8), value -> value * 1.0137)).origin().transform());
    Fixture.Read intensities =
        read(Data.mapped(logged, value -> Math.pow(2, value)), OptionCatalog.NORMALIZE, "none");
    assertEquals("log2", intensities.origin().transform());
    assertArrayEquals(logged[5], intensities.values().row(5), 1e-12);
    double[][] negatives = Data.mapped(logged, value -> Math.pow(2, value) - 40);
    assertEquals("asinh", read(negatives).origin().transform());
    assertEquals(
        negatives[0][0] / 5,
        Math.sinh(
            read(
                    negatives,
                    OptionCatalog.TRANSFORM,
                    "asinh",
                    OptionCatalog.COFACTOR,
                    5,
                    OptionCatalog.NORMALIZE,
                    "none")
                .values()
                .get(0, 0)),
        1e-9);
    Fixture.refused(() -> read(negatives, OptionCatalog.TRANSFORM, "log2"), "negative", "asinh");
  }

  @ParameterizedTest
  @CsvSource({"aaabbbbb,true", "aaaaaaaaaaaaaaaaaaaaaaaaa,true", "aaabbbbb,false"})
  @Slow
  void countsArePreparedAsEdgerPreparesThem(String groups, boolean fractional) {
    UniformRandomProvider random = Data.random(2);
    double[][] counts =
        Data.mapped(
            counts(groups.length()),
            count -> fractional ? count * random.nextDouble(0.9, 1.1) : count);
    Path sheet = Data.write(folder, "s.csv", Data.sheet("group=" + groups));
    Fixture.Read ours = read(counts, OptionCatalog.INPUT, sheet, OptionCatalog.GROUP, "group");
    Tools.r(
        folder,
        "edgeR",
        """
        library(edgeR)
        y <- DGEList(read.delim("x.tsv", row.names = 1), group = read.csv("s.csv")$group)
        y <- calcNormFactors(y[filterByExpr(y), , keep.lib.sizes = FALSE])
        write.table(cpm(y, log = TRUE), "edger.tsv", sep = "\\t")
        """);
    Fixture.Read theirs =
        Fixture.read(folder.resolve("edger.tsv"), OptionCatalog.TRANSFORM, "none");
    assertTrue(theirs.genes().size() < 1400);
    assertEquals(theirs.genes(), ours.genes());
    // Whole counts have tied ratios, which edgeR splits by rounding: a gene or two of its 400
    // differ.
    assertArrayEquals(theirs.values().values(), ours.values().values(), fractional ? 1e-8 : 1e-3);
  }

  /** edgeR keeps or drops such a gene as its rounding falls. */
  @Test
  void exactlyTenReadsInTheMedianLibraryAreEnough() {
    for (int size = 1000; size < 1020; size++) {
      double[][] x = {
        {10, 10, 10}, {9, 9, 9}, {0, 1, 2}, {300, 399, 198}, {size, size - 100, size + 100}
      };
      assertEquals(List.of("g1", "g4", "g5"), read(x, OptionCatalog.TRANSFORM, "logcpm").genes());
    }
  }

  @Test
  void gapsAreCountedAndSparseGenesDroppedAndTheRestFilled() {
    // An additive table, in which the right value of every gap is known.
    double[][] x =
        IntStream.range(0, 400)
            .mapToObj(
                gene -> IntStream.range(0, 10).mapToDouble(j -> gene / 40.0 + j / 2.0).toArray())
            .toArray(double[][]::new);
    String table = Data.tsv(x);
    List<String> words = List.of("", "NA", "NaN", "null", "#N/A", "-Inf", "Infinity", "n/a");
    for (int k = 0; k < words.size(); k++) {
      table =
          Fixture.withCell(
              Fixture.withCell(table, 2, k + 2, words.get(k)), k + 10, 11 - k, words.get(k));
    }
    Fixture.Read read = Fixture.read(Data.write(folder, "x.tsv", table));
    assertEquals(
        "400 16 399",
        read.origin().genesRead() + " " + read.origin().missingCells() + " " + read.genes().size());
    assertArrayEquals(
        Arrays.stream(x).skip(1).flatMapToDouble(Arrays::stream).toArray(),
        read.values().values(),
        0.005);
    assertTrue(
        read.said().contains("Dropped 1 gene") && read.said().contains("Filled 8"), read.said());
  }

  @Test
  void aMostlyMissingSampleIsNamedAndAnEmptyOneRefused() {
    double[][] x = Data.values(100, 8, 2);
    IntStream.range(0, 70).forEach(gene -> x[gene][2] = Double.NaN);
    assertTrue(read(x).said().contains("Most values are missing in s3 (70%)"));
    IntStream.range(0, 100).forEach(gene -> x[gene][2] = Double.NaN);
    Fixture.refused(() -> read(x), "no value at all for 's3'");
    double[][] counts = counts(8);
    Arrays.stream(counts).forEach(row -> row[4] = 0);
    Fixture.refused(() -> read(counts), "no reads in 's5'");
  }

  /** Otherwise the permutation tests would not be exact. */
  @Test
  void preparationIsBlindToTheOrderOfSamples() {
    double[][] x = counts(9);
    IntStream.range(0, 300).forEach(gene -> x[5 * gene][gene % 7] = Double.NaN);
    int[] order = {4, 8, 0, 2, 7, 1, 3, 6, 5};
    Matrix moved =
        read(Arrays.stream(x)
                .map(row -> Arrays.stream(order).mapToDouble(j -> row[j]).toArray())
                .toArray(double[][]::new))
            .values();
    Matrix plain = read(x).values();
    assertArrayEquals(
        GeneMatrix.of(plain).select(Indices.upTo(plain.rows()), order).toMatrix().values(),
        moved.values(),
        1e-10);
  }
}
