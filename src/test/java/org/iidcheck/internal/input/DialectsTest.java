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
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The corners of formats in which their writers differ. */
class DialectsTest {
  @TempDir Path folder;

  private Fixture.Read read(String matrix, Object... options) {
    return Fixture.read(Data.write(folder, "x", matrix), options);
  }

  private Path sheet(String text) {
    return Data.write(folder, "sheet", text);
  }

  private Path illumina(String chip) {
    return sheet(
        IntStream.range(0, 8)
            .map(j -> 7 - j)
            .mapToObj(
                j -> "p" + j + "," + Fixture.GROUPS.get(j) + "," + chip + ",R0" + (j + 1) + "C01\n")
            .collect(
                Collectors.joining(
                    "",
"""
[Header]
Project Name,demo
Date,3/4/2024

[Data]
Sample_Name,Sample_Group,Sentrix_ID,Sentrix_Position
""",
                    "[Controls]\nnone,none\n")));
  }

  @Test
  void anIlluminaSheetNamesArraysByChipAndPlace() {
    String matrix = Fixture.TSV.replaceAll("\ts(\\d)", "\t204391000017_R0$1C01");
    assertEquals(
        Fixture.GROUPS,
        read(
                matrix,
                OptionCatalog.INPUT,
                illumina("204391000017"),
                OptionCatalog.GROUP,
                "Sample_Group")
            .groups());
    Fixture.refused(
        () -> read(matrix, OptionCatalog.INPUT, illumina("2.04391E+11")), "rounded ids");
  }

  @ParameterizedTest
  @CsvSource({
    "2.04391E+11,true",
    "204391000000,true",
    "204391000017,false",
    "2.04391000017E+11,false"
  })
  void roundedIdsGetAWarning(String chip, boolean warned) {
    Path sheet = sheet(Data.sheet("chip=xxxxyyyy").replace("x", chip));
    assertEquals(
        warned,
        read(Fixture.TSV, OptionCatalog.INPUT, sheet, OptionCatalog.BATCH, "chip")
            .said()
            .contains("rounded"));
  }

  @Test
  void aLevelThatAnotherEncodingGarbledIsTheSameLevel() {
    Path sheet = sheet(Data.sheet("town=xxxyzzzz").replace("x", "Köln").replace("y", "KÃ¶ln"));
    assertTrue(
        read(Fixture.TSV, OptionCatalog.INPUT, sheet, OptionCatalog.BATCH, "town")
            .said()
            .contains("was read as 'Köln'"));
  }

  @Test
  void aClsFileThatCanBeReadTwoWaysSaysWhichWasTaken() {
    String head = "8 2 1\n# tumor normal\n";
    Fixture.Read reversed = read(Fixture.TSV, OptionCatalog.INPUT, sheet(head + "1 1 1 1 0 0 0 0"));
    assertEquals("normal", reversed.groups().get(0));
    assertTrue(reversed.said().contains("label '1' was read as 'normal'"), reversed.said());
    assertFalse(
        read(Fixture.TSV, OptionCatalog.INPUT, sheet(head + "0 0 0 0 1 1 1 1"))
            .said()
            .contains(".cls"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"status", "Status"})
  void aCharacteristicWinsOverGeosOwnLine(String key) {
    String geo =
        "!Sample_status" + "\tPublic".repeat(8) + "\n" + Fixture.geo().replace("tissue", key);
    assertEquals(Fixture.GROUPS, read(geo, OptionCatalog.GROUP, "status").groups());
    assertEquals("Public", read(geo, OptionCatalog.GROUP, "Sample_status").groups().get(0));
  }

  @Test
  void gctsMarkForMissingMayHaveDecimals() {
    String gct = Fixture.gct13().replace("na\tna\ta", "na\tna\t-666.0");
    assertEquals(-1, read(gct, OptionCatalog.BATCH, "tissue").design().batches().get(0).codes()[0]);
  }

  @Test
  void anOldH5adHasItsCategoriesAndRawMatrix() {
    Path file = Shared.file("cases/h5ad-legacy-categories/legacy.h5ad");
    Design design =
        Fixture.read(file, OptionCatalog.GROUP, "cond", OptionCatalog.BATCH, "lane").design();
    assertEquals(List.of("treated", "wt"), design.groups().levels());
    assertEquals(List.of("L1", "L2"), design.batches().get(0).levels());
    assertArrayEquals(new int[] {-1, 0, 1, 1}, Arrays.copyOf(design.batches().get(0).codes(), 4));
    assertEquals("logcpm", Fixture.read(file, OptionCatalog.LAYER, "raw").origin().transform());
  }

  @Test
  void aColumnOfAnH5adMayHaveASlashInItsName() {
    Path file = Shared.file("cases/h5ad-slash-column/slash2.h5ad");
    assertEquals(
        List.of("pct (mt/total)"),
        Terms.names(
            Fixture.read(file, OptionCatalog.COVARIATE, "pct (mt/total)").design().adjustments()));
  }

  @Test
  void aFormatThatIsNotReadIsNamed() {
    Fixture.refused(() -> read("^SERIES = GSE1\n!Series_title = x\n"), "GEO SOFT", "series_matrix");
    Fixture.refused(() -> read("<?xml version='1.0'?>\n<MINiML>"), "MINiML", "series_matrix");
    Fixture.refused(
        () -> read("<?xml version='1.0'?>\n<indexedmzML>"), "mzML", "table of proteins");
    Fixture.refused(() -> read("@read1\nACGT\n+\nIIII\n"), "FASTQ", "table of counts");
    Fixture.refused(() -> read("<!DOCTYPE html>\n<html>"), "web page");
  }
}
