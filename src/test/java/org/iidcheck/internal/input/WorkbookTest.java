package org.iidcheck.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  @TempDir Path folder;

  /** A workbook with unusual part names. The cell "1@2" holds 1 in style 2. */
  private Path book(String table, String afterCells) throws IOException {
    StringBuilder rows = new StringBuilder();
    for (String line : table.lines().toList()) {
      rows.append("<row>");
      for (String cell : line.split("\t", -1)) {
        String[] parts = (cell + "@0").split("@", -1);
        rows.append(
            parts[0].matches("[-\\d.E]*")
                ? "<c s='" + parts[1] + "'><v>" + parts[0] + "</v></c>"
                : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>");
      }
      rows.append("</row>");
    }
    Map<String, String> parts =
        Map.of(
            "_rels/.rels",
            "<r><l Type='x/officeDocument' Target='/book/main.xml'/></r>",
            "book/Main.xml",
            "<w><sheet name='one' id='a'/></w>",
            "book/_rels/main.xml.rels",
            "<r><l Id='a' Target='../cells.xml'/><l Type='x/styles' Target='looks.xml'/></r>",
            "book/looks.xml",
            "<s><numFmt numFmtId='164' formatCode='[mm]:ss'/><cellXfs><xf numFmtId='0'/>"
                + "<xf numFmtId='46'/><xf numFmtId='164'/><xf numFmtId='20'/><xf numFmtId='16'/>"
                + "</cellXfs></s>",
            "cells.xml",
            "<w><sheetData>" + rows + "</sheetData>" + afterCells + "</w>");
    Path file = folder.resolve("book.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }

  private Fixture.Read withSheet(IntFunction<String> when, String afterCells, Option<?> role)
      throws IOException {
    String sheet =
        IntStream.range(0, 8)
            .mapToObj(j -> "s" + (j + 1) + "\t" + when.apply(j) + "\n")
            .collect(Collectors.joining("", "sample\twhen\n", ""));
    return Fixture.read(
        Data.write(folder, "x.tsv", Fixture.TSV),
        OptionCatalog.INPUT,
        book(sheet, afterCells),
        role,
        "when");
  }

  @Test
  void tagsOutsideTheCellsAreNoCells() throws IOException {
    Fixture.read(book(Fixture.TSV, "<anchor><row>0</row></anchor><extLst><f>B2:B9</f></extLst>"))
        .isTheCleanMatrix();
  }

  @Test
  void anyNumberOfEscapedCharactersIsRead() throws IOException {
    Fixture.read(book(Fixture.TSV, "<note>" + "&amp;".repeat(200_000) + "</note>"))
        .isTheCleanMatrix();
  }

  @Test
  void aMergedCellHoldsForAllOfItsRows() throws IOException {
    Fixture.Read read =
        withSheet(
            j -> j % 4 == 0 ? "lane" + j : "",
            "<mergeCell ref='B2:B5'/><mergeCell ref='B6:B9'/>",
            OptionCatalog.BATCH);
    assertArrayEquals(new int[] {0, 0, 0, 0, 1, 1, 1, 1}, read.design().batches().get(0).codes());
    assertTrue(read.said().contains("6 merged cells"), read.said());
  }

  @Test
  void aMergedCellEndsWithTheTable() throws IOException {
    Fixture.Read read =
        withSheet(
            j -> j % 4 == 0 ? "lane" + j : "",
            "<mergeCell ref='B2:XFD5'/><mergeCell ref='B6:XFD1048576'/>",
            OptionCatalog.BATCH);
    assertArrayEquals(new int[] {0, 0, 0, 0, 1, 1, 1, 1}, read.design().batches().get(0).codes());
    assertTrue(read.said().contains("6 merged cells"), read.said());
  }

  @Test
  void aMergedTitleIsNoHeader() throws IOException {
    Fixture.read(book("My study\n" + Fixture.TSV, "<mergeCell ref='A1:I1'/>")).isTheCleanMatrix();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void durationsRunPastADay(int style) throws IOException {
    assertArrayEquals(
        new int[] {7, 6, 5, 4, 3, 2, 1, 0},
        withSheet(j -> (7 - j) * 0.75 + "@" + style, "", OptionCatalog.ORDER).design().runOrder());
  }

  @Test
  void genesThatBecameDatesAreExplained() throws IOException {
    Fixture.Read read = Fixture.read(book(Fixture.withCell(Fixture.TSV, 2, 1, "43891@4"), ""));
    assertEquals("2020-03-01", read.hasTheCleanValues().genes().get(0));
    assertTrue(read.said().contains("turned 1 id into dates"), read.said());
  }
}
