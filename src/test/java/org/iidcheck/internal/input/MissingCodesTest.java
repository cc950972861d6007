package org.iidcheck.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A number that is no measurement gives what NA gives, and no few cells choose a transform. */
class MissingCodesTest {
  @TempDir Path folder;

  private static double[][] values(String kind) {
    return Data.mapped(
        Data.values(300, 8, 5),
        log ->
            switch (kind) {
              case "intensities" -> Math.rint(Math.pow(2, log + 8) * 10) / 10;
              case "counts" -> Math.rint(Math.pow(2, log));
              case "betas" -> 1 / (1 + Math.exp((8 - log) / 2));
              default -> log;
            });
  }

  /** With this in one cell of so many. */
  private Fixture.Read read(double[][] x, int every, double value, Object... options) {
    double[][] changed = Data.mapped(x, same -> same);
    for (int cell = 11; cell < x.length * 8; cell += every) {
      changed[cell / 8][cell % 8] = value;
    }
    return Fixture.read(Data.write(folder, "x.tsv", Data.tsv(changed)), options);
  }

  @ParameterizedTest
  @CsvSource({
    "logged, 19, -999", "logged, 19, 9999", "logged, 5000, -99", "logged, 5000, 8020",
        "logged, 19, -32768",
    "betas, 19, -9", "counts, 19, -999", "counts, 19, -1", "intensities, 19, -999",
        "intensities, 19, -1",
    "intensities, 5000, -1200000.5", "intensities, 5000, -0.3"
  })
  void anImpossibleValueIsMissing(String kind, int every, double code) {
    Fixture.Read coded = read(values(kind), every, code);
    Fixture.Read blank = read(values(kind), every, Double.NaN);
    assertEquals(blank.origin().transform(), coded.origin().transform());
    assertArrayEquals(blank.values().values(), coded.values().values());
    assertTrue(coded.origin().warnings().get(0).contains("as missing"), coded.said());
  }

  @ParameterizedTest
  @CsvSource({"counts, 999", "counts, 5000000", "intensities, 99999", "logged, -1", "logged, 30"})
  void aValueThatCouldBeMeasuredStays(String kind, double value) {
    assertFalse(read(values(kind), 5000, value).said().contains("missing"));
  }

  @Test
  void manyDifferentNegativesAreABackground() {
    double[][] x = Data.mapped(values("counts"), count -> count - 60.5);
    assertEquals("asinh", read(x, 5000, 1).origin().transform());
  }

  @Test
  void ratiosAreLoggedAndOneZeroAddsNothingToThem() {
    double[][] x = values("intensities");
    for (double[] gene : x) {
      double median = Sorted.median(gene);
      Arrays.setAll(gene, j -> gene[j] / median);
    }
    Fixture.Read read = read(x, 5000, 0, OptionCatalog.NORMALIZE, "none");
    assertEquals(Math.log(x[0][0]) / Math.log(2), read.values().get(0, 0), 1e-12);
  }

  @Test
  void oneFailedReactionDoesNotMakeCountsCycles() {
    String table = Fixture.withCell(Data.tsv(values("counts")), 3, 3, "Undetermined");
    assertEquals("counts", Fixture.read(Data.write(folder, "x.tsv", table)).origin().kind());
  }

  private Design withAges(String ages, Object... options) {
    String[] cells = ages.split(" ", -1);
    String sheet =
        IntStream.range(0, 8)
            .mapToObj(j -> "s" + (j + 1) + "," + cells[j] + "\n")
            .collect(Collectors.joining("", "sample,age\n", ""));
    Object[] all =
        Stream.concat(
                Stream.of(OptionCatalog.INPUT, Data.write(folder, "s.csv", sheet)),
                Arrays.stream(options))
            .toArray();
    return Fixture.read(Data.write(folder, "x.tsv", Fixture.TSV), all).design();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-999", "-99", "999", "9999.0"})
  void aCodeInTheSheetIsNoCovariateAndNoPlaceInTheRun(String code) {
    String ages = "31 45 " + code + " 62 28 77 50 39";
    for (Option<?> role : List.of(OptionCatalog.COVARIATE, OptionCatalog.ORDER)) {
      Fixture.refused(
          () -> withAges(ages, role, "age"), "line 4, column 'age'", "--exclude age=" + code);
      assertEquals(7, withAges(ages, role, "age", OptionCatalog.EXCLUDE, "age=" + code).size());
    }
    assertArrayEquals(
        Terms.only(Covariate.class, Terms.all(withAges(ages.replace(code, "NA")).others()))
            .get(0)
            .values(),
        Terms.only(Covariate.class, Terms.all(withAges(ages).others())).get(0).values());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"72 74 75 78 99 73 71 70", "-1 7 14 28 -1 7 14 28", "0 0 1 1 10 10 1000 1000"})
  void aCovariateMayBeFarOut(String ages) {
    assertEquals(8, withAges(ages, OptionCatalog.COVARIATE, "age").size());
  }

  @Test
  void aCodeIsNeverSummed() {
    // It lies past the first values, and is less than the other lane's count.
    double[][] x =
        Data.mapped(Data.values(20_000, 8, 5), log -> 1000 + Math.rint(Math.pow(2, log)));
    x[19_999][7] = -999;
    Path matrix = Data.write(folder, "x.tsv", Data.tsv(x));
    Path sheet = Data.write(folder, "s.csv", Data.sheet("library=aabbccdd"));
    Fixture.refused(
        () -> Fixture.read(matrix, OptionCatalog.INPUT, sheet, OptionCatalog.AGGREGATE, "library"),
        "-999",
        "--missing");
    Fixture.Read read =
        Fixture.read(
            matrix,
            OptionCatalog.INPUT,
            sheet,
            OptionCatalog.AGGREGATE,
            "library",
            OptionCatalog.MISSING,
            "-999");
    assertEquals(1, read.origin().missingCells());
  }
}
