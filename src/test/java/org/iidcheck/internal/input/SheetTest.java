package org.iidcheck.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SheetTest {
  private static final String SHEET = Fixture.SHEET;
  @TempDir Path folder;

  private Fixture.Read read(String matrix, String sheet, Object... more) {
    Object[] options =
        Stream.concat(
                Stream.of(
                    OptionCatalog.INPUT,
                    Data.write(folder, "s.csv", sheet),
                    OptionCatalog.GROUP,
                    "group"),
                Arrays.stream(more))
            .toArray();
    return Fixture.read(Data.write(folder, "x.tsv", matrix), options);
  }

  static Stream<String> ordinarySheets() {
    List<String> lines = new ArrayList<>(SHEET.lines().toList());
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    return Stream.of(
        SHEET,
        String.join("\r\n", lines),
        SHEET.replace(',', '\t'),
        SHEET.replace(',', ';'),
        SHEET.replace(',', ' '),
        "\ufeff" + SHEET.replace("sample,group,run", " Sample ID , GROUP , Run "),
        "Study of May, all samples\n\n" + SHEET.replace("\n", ",,\n") + ",,,,,\n",
        "#" + SHEET,
        SHEET.replaceFirst("sample,", ""),
        Fixture.transposed(SHEET.replace(',', '\t')),
        Fixture.transposed(SHEET.replaceAll(",(\\d)", ",r$1").replace(',', '\t')),
        SHEET.replace("s3,", "# left out, for now\n#s9,a,9,z\ns3,") + "# end\n",
        SHEET.replaceAll("(?m)^(\\w+),(.*)$", "$2,$1").replace("sample", "specimen"),
        SHEET + "s3,a,6,y\ns1,a,8,x\n",
        SHEET
            .replace("lane", "lane,remark")
            .replace("s2,b,7,x", "s2,b,7,x,\"two\nlines, \"\"quoted\"\"\""));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("ordinarySheets")
  void anOrdinarySheetGivesTheCleanDesign(String sheet) {
    Fixture.Read read =
        read(Fixture.TSV, sheet, OptionCatalog.ORDER, "run", OptionCatalog.BATCH, "lane")
            .isTheCleanMatrix();
    assertEquals(Fixture.GROUPS, read.groups());
    assertArrayEquals(new int[] {7, 6, 5, 4, 3, 2, 1, 0}, read.design().runOrder());
    assertArrayEquals(new int[] {0, 0, 1, 1, 2, 2, 0, 0}, read.design().batches().get(0).codes());
  }

  @ParameterizedTest
  @CsvSource({
    "X$1.a, $1-a",
    "/data/run 1/s$1.sorted.bam, s$1",
    "s$1.CEL.gz, s$1",
    "s$1, s$1.CEL",
    "X.data.run.s$1.bam, s$1",
    "s$1Aligned.sortedByCoord.out.bam, s$1",
    "S_$1, s-$1",
    "0$1, $1"
  })
  void namesMatchByAFallbackThatIsReported(String inMatrix, String inSheet) {
    Fixture.Read read =
        read(Fixture.TSV.replaceAll("s(\\d)", inMatrix), SHEET.replaceAll("s(\\d)", inSheet));
    assertEquals(
        "s1".replaceAll("s(\\d)", inSheet), read.hasTheCleanValues().design().sampleIds().get(0));
    assertEquals(Fixture.GROUPS, read.groups());
    assertTrue(read.said().contains("Matched 8 sample names"), read.said());
  }

  @Test
  void aFallbackThatFitsTwoSamplesMatchesNeither() {
    Fixture.refused(
        () ->
            read(
                Fixture.TSV.replace("s1", "a/s9.bam").replace("s2", "b/s9.bam"),
                SHEET.replace("s1", "s9").replace("s2,b,7,x\n", "")),
        "Only in the sheet: 's9'");
  }

  @Test
  void aSheetMaySelectASubset() {
    Fixture.Read read = read(Fixture.TSV, SHEET.replaceAll("s[27].*\n", ""));
    assertEquals(List.of("s1", "s3", "s4", "s5", "s6", "s8"), read.design().sampleIds());
    assertEquals(Fixture.VALUES[3][2], read.values().get(3, 1));
    assertTrue(read.said().contains("does not list: s2 and s7"));
    assertEquals(
        read.design().sampleIds(),
        read(Fixture.TSV, SHEET, OptionCatalog.DROP_COLUMNS, "s2,s7").design().sampleIds());
  }

  @ParameterizedTest
  @ValueSource(strings = {"#$1", "#A$1", "# $1"})
  void aNameMayStartWithAHash(String name) {
    Fixture.Read read =
        read(Fixture.TSV.replaceAll("s([12])", name), SHEET.replaceAll("s([12])", name));
    assertEquals(Fixture.GROUPS, read.hasTheCleanValues().groups());
  }

  @Test
  void aRowThatIsCommentedOutStaysOut() {
    Fixture.Read read =
        read(
            Fixture.TSV.replaceAll("s(\\d)", "$1"),
            SHEET.replace("s2", "#2").replaceAll("s(\\d)", "$1"));
    assertEquals(List.of("1", "3", "4", "5", "6", "7", "8"), read.design().sampleIds());
    assertTrue(read.said().contains("1 line of the sheet starting with #"), read.said());
  }

  @Test
  void anExcludedRowNeedsNoSample() {
    String more = SHEET + "s9,a,9,w\n,b,10,w\n";
    assertEquals(
        Fixture.GROUPS,
        read(Fixture.TSV, more, OptionCatalog.EXCLUDE, "lane=w").isTheCleanMatrix().groups());
    assertEquals(
        6, read(Fixture.TSV, more, OptionCatalog.EXCLUDE, "lane=w,lane=z").design().size());
    read(Fixture.TSV, more.replace(",w", ",True"), OptionCatalog.EXCLUDE, "lane=TRUE")
        .isTheCleanMatrix();
    Fixture.refused(
        () -> read(Fixture.TSV, more, OptionCatalog.EXCLUDE, "lane=z"), "'s9'", "--exclude");
    Fixture.refused(
        () -> read(Fixture.TSV, more, OptionCatalog.EXCLUDE, "lane=w,lane=v"), "no sample has 'v'");
  }

  @Test
  void theNamesAreFoundAmongManyColumns() {
    String wide =
        SHEET
            .lines()
            .map(
                line ->
                    IntStream.range(0, 500)
                        .mapToObj(
                            k -> line.startsWith("sample") ? "c" + k : line.charAt(1) + "x" + k)
                        .collect(Collectors.joining(",", "", "," + line + "\n")))
            .collect(Collectors.joining());
    assertEquals(Fixture.GROUPS, read(Fixture.TSV, wide).isTheCleanMatrix().groups());
    assertEquals(
        Fixture.GROUPS,
        read(Fixture.TSV.replaceAll("(s\\d)", "$1.bam"), wide).isTheCleanMatrix().groups());
  }

  @Test
  void cellRangersLibrariesGoByTheBarcodesEndings() {
    double[][] x = Data.mapped(Data.values(40, 12, 1), log -> Math.rint(Math.pow(2, log)));
    String cells =
        Data.tsv(x, IntStream.range(0, 12).mapToObj(j -> "ACGT" + j + "-" + (4 - j % 4)).toList());
    String libraries = "sample_id,molecule_h5,group\nw,w.h5,a\nx,x.h5,a\ny,y.h5,b\nz,z.h5,b\n";
    Fixture.Read read = read(cells, libraries, OptionCatalog.AGGREGATE, "sample_id");
    assertEquals(List.of("z", "y", "x", "w"), read.design().sampleIds());
    assertEquals(List.of("b", "b", "a", "a"), read.groups());
    Fixture.refused(
        () ->
            read(cells, libraries.replace("x,x.h5,a\n", ""), OptionCatalog.AGGREGATE, "sample_id"),
        "3 libraries",
        "row for each barcode");
  }

  @Test
  void severalGroupColumnsAreCrossed() {
    assertEquals(
        List.of("a:x", "b:x", "a:y", "b:y", "b:z", "a:z", "a:x", "b:x"),
        read(Fixture.TSV, SHEET, OptionCatalog.GROUP, "group,lane").groups());
  }

  @Test
  void faultsAreNamedWithTheirPlaceAndFix() {
    Fixture.refused(
        () -> read(Fixture.TSV, SHEET.replace("s3", "s3x")),
        "Only in the sheet: 's3x' (nearest: 's3')",
        "Only in the matrix: 's3'");
    Fixture.refused(
        () -> read(Fixture.TSV, SHEET.replaceAll("s(\\d)", "patient$1")),
        "--id-column",
        "'sample'");
    Fixture.refused(
        () -> read(Fixture.TSV, SHEET.replace("group", "groups")),
        "no column 'group'",
        "Did you mean 'groups'");
    Fixture.refused(
        () -> read(Fixture.TSV, SHEET.replace("s4,b", "s4,NA")),
        "s.csv, line 5, column 'group'",
        "'s4'");
    Fixture.refused(() -> read(Fixture.TSV, SHEET + "s4,a,5,y\n"), "line 10", "rows agree");
    Fixture.refused(() -> read(Fixture.TSV, SHEET, OptionCatalog.GROUP, "run"), "group of its own");
    String twoIds =
        SHEET
            .replaceAll("(?m)^(s\\d,.),(\\d)", "$1,s$2")
            .replace("sample,group,run", "tube,group,vial");
    Fixture.refused(() -> read(Fixture.TSV, twoIds), "'tube' and 'vial'", "--id-column");
    assertEquals("b", read(Fixture.TSV, twoIds, OptionCatalog.ID_COLUMN, "vial").groups().get(0));
    Fixture.refused(
        () -> read(Fixture.TSV, twoIds.replace("tube", "vial"), OptionCatalog.ID_COLUMN, "vial"),
        "both answer to 'vial'");
    assertEquals(
        read(Fixture.TSV, SHEET).groups(),
        read(Fixture.TSV, SHEET.replace("s4,b", "s4,B")).groups());
  }

  private int[] order(String cells, Object... more) {
    String[] values = cells.split("\\|", -1);
    String sheet =
        IntStream.range(0, 3)
            .mapToObj(j -> "s" + (j + 1) + "\ta\t" + values[j] + "\n")
            .collect(Collectors.joining("", "sample\tgroup\twhen\n", ""));
    return read(
            Fixture.TSV,
            sheet,
            Stream.concat(Stream.of(OptionCatalog.ORDER, "when"), Arrays.stream(more)).toArray())
        .design()
        .runOrder();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10|2|9",
        "1,5|0,25|1",
        "run10|run2|Run9",
        "2024-01-02|2023-12-31|2024-01-01",
        "2024/1/10|2024/1/2|2024/1/9",
        "20240110|20231231|20240109",
        "01/02/2024|13/01/2024|14/01/2024",
        "02/01/24|01/13/24|01/14/24",
        "01.03.2024|02.01.2024|03.02.2024",
        "Jan 22 2010|Dec 18 2009|January 3rd, 2010",
        "1-Feb-24|30-Jan-24|31-JAN-24",
        "Monday, 1 April 2024|Fri 29 Mar 2024|Sat Mar 30 10:00:00 UTC 2024",
        "2024-01-01T12:00:00Z|2024-01-01T13:00:00+02:00|2024-01-01 11:30:00.5",
        "1/13/2024 1:05 PM|1/13/2024 12:30 AM|1/13/2024 11:00 am",
        "14:05|9:30|10:00:01",
        "2024-02|2023-11|2024-01",
        "20240101T120000|20231231T235900|20240101T010000"
      })
  void theUsualSpellingsOfARunOrder(String cells) {
    assertArrayEquals(new int[] {1, 2, 0}, order(cells));
  }

  @Test
  void anUnsettledDayAndMonthIsRefusedUntilItIsGiven() {
    String cells = "01/03/2024|02/01/2024|03/02/2024";
    Fixture.refused(() -> order(cells), "line 2", "--date-order dmy or mdy");
    assertArrayEquals(new int[] {1, 2, 0}, order(cells, OptionCatalog.DATE_ORDER, "dmy"));
    assertArrayEquals(new int[] {0, 1, 2}, order(cells, OptionCatalog.DATE_ORDER, "mdy"));
    Fixture.refused(() -> order("13/01/2024|01/13/2024|14/01/2024"), "line 3");
    Fixture.refused(() -> order("2024-01-01|2024-02-30|2024-03-01"), "line 3", "2024-02-30");
    Fixture.refused(() -> order("1|soon|3"), "line 3", "'soon'");
    Fixture.refused(() -> order("1||3"), "line 3", "no place in the run");
  }
}
