package org.iidcheck.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A table is read in its right shape, or refused by its kind. */
class InstrumentsTest {
  @TempDir Path folder;

  private Fixture.Read read(String text, Object... options) {
    return Fixture.read(Data.write(folder, "x.txt", text), options);
  }

  private Fixture.Read hasTheValuesAndGroups(String text, String group) {
    Fixture.Read read = read(text, OptionCatalog.GROUP, group, OptionCatalog.NORMALIZE, "none");
    assertEquals("intensities", read.origin().kind());
    assertEquals(Fixture.GROUPS, read.groups());
    return hasTheValues(read);
  }

  private static Fixture.Read hasTheValues(Fixture.Read read) {
    assertArrayEquals(
        Arrays.stream(Fixture.VALUES).flatMapToDouble(Arrays::stream).toArray(),
        read.values().values(),
        1e-9);
    return read;
  }

  @Test
  void aFeatureOfALongTableTakesAsManyColumnsAsItNeeds() {
    assertEquals(
        List.of("P0_PEP0K_2", "P0_PEP0K_3", "P0_PEP1K_2"),
        hasTheValuesAndGroups(Instruments.msStats(), "Condition").genes().subList(0, 3));

    String unknown = Instruments.msStats().replace("PrecursorCharge", "state");
    Fixture.refused(() -> read(unknown), "a second value", "--gene-column");
    assertEquals(
        40, read(unknown, OptionCatalog.GENE_COLUMN, "PeptideSequence,state").genes().size());
  }

  @Test
  void wellsAreAveragedAndAFailedReactionIsMissing() {
    Fixture.Read wells = hasTheValues(read(Instruments.wells()));
    assertEquals("ct", wells.origin().kind());
    assertEquals(Scenario.names("s", 8), wells.design().sampleIds());

    Fixture.Read wide = read(Fixture.withCell(Fixture.TSV, 2, 2, "Undetermined"));
    assertEquals("ct", wide.origin().kind());
    assertEquals(1, wide.origin().missingCells());
    assertEquals(40 * 8, wide.values().values().length);
  }

  @Test
  void metabolonsGroupsAreNotItsNames() {
    assertEquals(
        "101", hasTheValuesAndGroups(Instruments.metabolon(), "Group").design().sampleIds().get(0));
    assertEquals(
        List.of("d1", "d2"),
        read(Instruments.metabolon(), OptionCatalog.GROUP, "RUN_DAY").groups().subList(0, 2));
  }

  @Test
  void somaScansWellsAreSamplesExceptItsControls() {
    assertEquals(
        Scenario.names("g", 40), hasTheValuesAndGroups(Instruments.adat(), "PlateId").genes());
    Fixture.refused(() -> read(Instruments.adat().replace("^TABLE_BEGIN", "")), "ADAT");
  }

  @ParameterizedTest
  @CsvSource({"$1,$1_norm", "raw.$1,normalized.$1", "$1,log2 $1", "$1,$1.1", "$1,$1 (DESeq2)"})
  void ofTwoScalesSideBySideTheLeastProcessedIsTaken(String first, String second) {
    assertTrue(
        read(Instruments.sideBySide(first, second))
            .hasTheCleanValues()
            .said()
            .contains("--columns"));
  }

  @Test
  void aSampleWithoutItsNormalizedTwinStays() {
    read(Instruments.sideBySide("$1", "$1_normalized").replaceAll("(?m)\t[^\t\n]*$", ""))
        .hasTheCleanValues();
  }

  @Test
  void samplesWhoseNamesOnlyLookLikeTwoScalesAllStay() {
    for (String mark : List.of("_norm", ".1")) {
      List<String> names =
          IntStream.range(0, 8).mapToObj(j -> "p" + j % 4 + (j < 4 ? "" : mark)).toList();
      read(Data.tsv(Fixture.VALUES, names)).hasTheCleanValues();
    }
  }

  @Test
  void tablesThatAreNoMatrixAreRefused() {
    String gappy =
        IntStream.range(0, 200)
            .filter(k -> k % 7 > 0)
            .mapToObj(k -> "a" + k % 40 + ",t" + k / 40 + "," + (500 + k * 3.5) + ",0." + k + "\n")
            .collect(Collectors.joining());
    Fixture.refused(
        () -> read("analyte,tube,conc,error\n" + gappy), "'conc' and 'error'", "long table");

    String results =
        Fixture.TSV
            .replaceAll("(?m)^((?:[^\t]*\t){3}[^\t]*)\t.*", "$1")
            .replace("s1\ts2\ts3", "logFC\tAveExpr\tP.Value");
    Fixture.refused(() -> read(results), "a table of results");
    Fixture.refused(
        () -> read("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 1\n2 3\n"),
        "Matrix Market",
        "no general matrix of numbers");
  }
}
