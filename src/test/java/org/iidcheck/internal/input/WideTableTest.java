package org.iidcheck.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.input.text.Rows;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WideTableTest {
  private static final String TSV = Fixture.TSV;
  @TempDir Path folder;

  private Fixture.Read read(String text, Object... options) {
    return Fixture.read(Data.write(folder, "x.txt", text), options);
  }

  static Stream<String> ordinaryFiles() {
    String csv = TSV.replace('\t', ',');
    String rStyle = TSV.replaceFirst("gene\t", "");
    return Stream.of(
        TSV,
        csv,
        TSV.replace('\t', ';').replace('.', ','),
        TSV.replace('.', ','),
        TSV.replace('\t', '|'),
        TSV.replace("\t", "   ").replace("\n", " \n "),
        csv.replace(",", ", "),
        csv.replaceAll("([^,\n]+)", "\"$1\""),
        csv.replaceAll("(\\d+)\\.(\\d+)", "\"$1,$2\""),
        "\ufeff" + csv,
        TSV.replace("\n", "\r\n"),
        TSV.replace("\n", "\r"),
        TSV.replace("\n", "\r\r\n"),
        TSV.strip(),
        "# made by \"a tool\n#\n" + TSV + "# end\n",
        "#" + TSV,
        "Table S1, exported on 3 May, by the lab\n\n" + csv,
        "Table S1,,,,,,,,\n,,,,,,,,\n" + csv + ",,,,,,,,\n\n",
        "sep=;\n" + TSV.replace('\t', ';'),
        TSV.replace("\ng7", "\n\n\t\t\ng7"),
        TSV.replace("\n", "\t\t\n"),
        TSV.replaceFirst("\n", "\t\n"),
        TSV.replaceAll("(\\.\\d+)\n", "$1\t\n"),
        rStyle,
        rStyle.replace('\t', ' ').replaceAll("([gs]\\d+)", "\"$1\""),
        "\t" + rStyle,
        TSV.replaceAll("\t(\\d+\\.\\d+)", "\t+$1E+00"),
        TSV.replace("\ts3", "\t\u00a0s3 "),
        TSV + "__no_feature" + "\t9".repeat(8) + "\n__ambiguous" + "\t9".repeat(8) + "\n",
        Fixture.withColumn(TSV, "gene_name", row -> row < 30 ? row : "Abc" + row),
        Fixture.withColumn(
            TSV,
            "about",
            row ->
                row == 5
                    ? "\"two\nlines\""
                    : row == 9 ? "\"5' end, unclosed" : row == 12 ? "3\" long" : "protein " + row),
        Fixture.withColumn(
            Fixture.withColumn(TSV, "Length", row -> 100 * row), "entrezgene_id", row -> row),
        "# Program:featureCounts\n"
            + Fixture.withColumn(
                Fixture.withColumn(
                    Fixture.withColumn(TSV, "End", row -> row), "Start", row -> "1;20;300"),
                "Chr",
                row -> 22),
        Fixture.withColumn(
            TSV.replaceFirst("gene", "").replaceAll("\ng(\\d+)", "\n$1"),
            "gene",
            row -> "g" + row));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("ordinaryFiles")
  void anOrdinaryFileGivesTheCleanMatrix(String text) {
    assertEquals(40, read(text).isTheCleanMatrix().origin().genesRead());
    Fixture.read(Data.write(folder, "packed", Fixture.gzip(text.getBytes(UTF_8))))
        .isTheCleanMatrix();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void accentsSurviveEveryEncoding(String encoding) {
    Path file =
        Data.write(
            folder, "x.txt", TSV.replace("s2", "Müller–µ").getBytes(Charset.forName(encoding)));
    assertEquals("Müller–µ", Fixture.read(file).hasTheCleanValues().design().sampleIds().get(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252"})
  void aFirstAccentMayComeLate(String encoding) {
    String table = Data.tsv(Data.values(30_000, 8, 2)).replace("g29999\t", "5 µM ÅÄÖ\t");
    assertEquals(
        "5 µM ÅÄÖ",
        Fixture.read(Data.write(folder, "x.txt", table.getBytes(Charset.forName(encoding))))
            .genes()
            .get(29_998));
  }

  @Test
  void aLinePastTheLimitIsRefusedWhereverItStands() {
    String first = "g0" + " ".repeat(Rows.LONGEST_LINE * 5 / 8) + "\t1".repeat(8) + "\n";
    String second = "g" + " ".repeat(Rows.LONGEST_LINE * 9 / 8) + "\t1".repeat(8) + "\n";
    Fixture.refused(() -> read(TSV + first + second), "64 MiB");
  }

  @Test
  void anotherCodePageCanBeNamed() {
    Path file =
        Data.write(
            folder, "x.txt", TSV.replace("s2", "Łódź").getBytes(Charset.forName("windows-1250")));
    assertTrue(
        Cli.succeed("import", "--matrix", file, "--out", folder.resolve("x.h5"))
            .err()
            .contains("--encoding"));
    assertEquals(
        "Łódź",
        Fixture.read(file, OptionCatalog.ENCODING, "windows-1250").design().sampleIds().get(1));
  }

  @Test
  void namesAndIdsMayBeNumbersAndIdsMayRepeat() {
    Fixture.Read numeric = read(TSV.replaceAll("[gs](\\d+)", "0$1")).hasTheCleanValues();
    assertEquals(Scenario.names("0", 8), numeric.design().sampleIds());
    assertEquals(Scenario.names("0", 40), numeric.genes());
    assertEquals(
        Scenario.names("", 8),
        read(TSV.replaceFirst("gene\t", "").replace("s", ""))
            .hasTheCleanValues()
            .design()
            .sampleIds());
    assertTrue(
        read(TSV.replace("\ng9\t", "\ng8\t"))
            .hasTheCleanValues()
            .said()
            .contains("more than one row: 'g8'"));
    assertEquals(
        "#N/A", read(TSV.replace("\ng9\t", "\n#N/A\t")).hasTheCleanValues().genes().get(8));
  }

  @Test
  void aTableWithoutIdsLosesNoSample() {
    assertEquals(
        Scenario.names("s", 8),
        read(TSV.replaceAll("(?m)^\\w+\t", "")).hasTheCleanValues().design().sampleIds());
  }

  @Test
  void aStrayWordFarDownIsAnErrorWithItsLineAndColumn() {
    String large =
        Fixture.withColumn(
                Data.tsv(Data.values(30_000, 8, 2)),
                "about",
                row -> row % 1000 == 0 ? "\"a\r\nb\"" : "\"x\"")
            .replaceAll("\ng29999\t\"x\"\t[^\t]*", "\ng29999\t\"x\"\tfailed");
    Fixture.refused(() -> read(large), "x.txt, line 30029, column 3 ('s1')", "'failed'");
    assertEquals(7, read(large, OptionCatalog.DROP_COLUMNS, "s1").design().size());
    assertEquals(30_000, read(large.replace("failed", "NA")).genes().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.2.3", "12f", "0x1F", "<0.5", "5%", "-", "1e", "1e200", "--3"})
  void whatOnlyLooksLikeANumberIsRefused(String cell) {
    Fixture.refused(() -> read(Fixture.withCell(TSV, 2, 4, cell)), "line 2, column 4", cell);
  }

  @Test
  void aSampleThatIsMostlyOneWordIsNotDropped() {
    Fixture.refused(
        () -> read(Fixture.withColumn(TSV, "s0", row -> row < 35 ? "n.d." : 7)),
        "line 2, column 2",
        "n.d.");
  }

  @Test
  void anUnknownNumericAnnotationIsNoticed() {
    assertTrue(
        read(Fixture.withColumn(TSV, "bp", row -> 900 + 37 * row % 500))
            .said()
            .contains("Unlike the other samples: 'bp'"));
    assertFalse(read(TSV).said().contains("Unlike"));
  }

  @Test
  void thousandsAreReadWhereTheyAreClearAndAskedAboutWhereNot() {
    String table = "gene\ta\tb\tc\ng1\t1,234\t5\t7\ng2\t3\t12,000\t9\ng3\t1\t2\t4\n";
    Fixture.refused(() -> read(table), "line 2, column 2", "--decimal");
    Fixture.refused(() -> read(table.replace(',', '.')), "--decimal");
    assertEquals(
        1234,
        read(table, OptionCatalog.DECIMAL, "point", OptionCatalog.TRANSFORM, "none")
            .values()
            .get(0, 0));
    assertEquals(1.234, read(table, OptionCatalog.DECIMAL, "comma").values().get(0, 0));
    assertEquals(
        1234,
        read(table.replace("12,000", "12,000.5"), OptionCatalog.TRANSFORM, "none")
            .values()
            .get(0, 0));
    assertEquals(
        1234,
        read(
                table.replace("1,234", "1.234").replace("12,000", "1.200,5"),
                OptionCatalog.TRANSFORM,
                "none")
            .values()
            .get(0, 0));
    assertEquals(
        12_000.5,
        read(
                table.replace("1,234", "1").replace("12,000", "12\u202f000,5"),
                OptionCatalog.TRANSFORM,
                "none")
            .values()
            .get(1, 1));
    assertEquals(
        1441.867,
        read(
                table.replace("1,234", "1,5").replace("12,000", "1 441,867"),
                OptionCatalog.TRANSFORM,
                "none")
            .values()
            .get(1, 1));
    Fixture.refused(() -> read(Fixture.withCell(TSV, 9, 3, "8,123")), "line 9, column 3");
    Fixture.refused(
        () -> read(Fixture.withCell(TSV, 9, 3, "8,12")), "line 9, column 3", "decimal comma");
  }

  @Test
  void everyDoubleIsReadAsJavaReadsIt() {
    UniformRandomProvider random = Data.random(3);
    List<String> cells =
        IntStream.range(0, 9000)
            .mapToObj(
                i ->
                    new BigDecimal(random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-9, 9)))
                        .round(new MathContext(1 + i % 20))
                        .toString())
            .toList();
    String table =
        IntStream.range(0, 3000)
            .mapToObj(
                row -> "g" + row + "\t" + String.join("\t", cells.subList(3 * row, 3 * row + 3)))
            .collect(Collectors.joining("\n", "gene\ta\tb\tc\n", "\n"));
    assertArrayEquals(
        cells.stream().mapToDouble(Double::parseDouble).toArray(),
        read(table, OptionCatalog.TRANSFORM, "none").values().values());
  }

  @Test
  void shortDecimalsTakeTheFastPathToTheSameValues() {
    UniformRandomProvider random = Data.random(4);
    List<String> cells =
        IntStream.range(0, 30_000)
            .mapToObj(
                i ->
                    BigDecimal.valueOf(
                            random.nextLong(-100_000_000_000_000L, 100_000_000_000_000L)
                                / (long) Math.pow(10, random.nextInt(15)),
                            random.nextInt(9))
                        .toPlainString())
            .toList();
    String table =
        IntStream.range(0, 15_000)
            .mapToObj(row -> "g" + row + "," + cells.get(2 * row) + "," + cells.get(2 * row + 1))
            .collect(Collectors.joining("\r\n", "gene,a,b\n", ""));
    assertArrayEquals(
        cells.stream().mapToDouble(Double::parseDouble).toArray(),
        read(table, OptionCatalog.TRANSFORM, "none").values().values());
  }

  @Test
  void brokenTablesAreExplained() {
    Fixture.refused(() -> read(""), "empty");
    Fixture.refused(() -> read(TSV.substring(0, TSV.indexOf('\n') + 1)), "no rows of data");
    Fixture.refused(() -> read(TSV.substring(TSV.indexOf('\n') + 1)), "line 1", "no header");
    Fixture.refused(() -> read(TSV.substring(0, TSV.length() - 20)), "line 41", "cut short");
    Fixture.refused(() -> read(TSV.replace("\ng1\t", "\ng1\t5\t")), "line 2", "10 cells");
    Fixture.refused(() -> read(TSV.replace("\ts8", "")), "one cell shorter");
    Fixture.refused(() -> read(TSV.replace("s8", "s2")), "both called 's2'");
    Fixture.refused(() -> read(TSV.replace("s4", "")), "column 5", "no name");
    Fixture.refused(() -> read(TSV, OptionCatalog.DROP_COLUMNS, "s11"), "Did you mean 's1'");
    Fixture.refused(() -> read("BZh91AY"), "bzip2");
    Fixture.refused(
        () ->
            Fixture.read(
                Data.write(folder, "x.gz", Arrays.copyOf(Fixture.gzip(TSV.getBytes(UTF_8)), 500))),
        "x.gz",
        "cut short");
  }

  @Test
  void whatIsPastTheLimitsIsRefusedFromItsHeader() {
    String wide =
        "gene\t"
            + String.join("\t", Scenario.names("s", Limits.MOST_SAMPLES + 1))
            + "\ng1"
            + "\t1".repeat(Limits.MOST_SAMPLES + 1)
            + "\n";
    Fixture.refused(() -> read(wide), "20,001 samples", "--transpose");
    Fixture.refused(
        () ->
            Fixture.read(
                Data.write(
                    folder,
                    "x.gz",
                    Fixture.gzip("x".repeat(Rows.LONGEST_LINE + 1).getBytes(UTF_8)))),
        "64 MiB");
  }

  @Test
  void samplesInRowsMayStandBesideTheirAnnotations() {
    String rows = Fixture.transposed(TSV).replaceFirst("gene", "sample");
    String annotated =
        Fixture.withColumn(
            Fixture.withColumn(
                Fixture.withColumn(rows, "Tissue", row -> Fixture.GROUPS.get(row - 1)),
                "injection",
                row -> 9 - row),
            "age",
            row -> 40 + row);
    Fixture.Read read =
        read(
                annotated,
                OptionCatalog.TRANSPOSE,
                true,
                OptionCatalog.GROUP,
                "tissue",
                OptionCatalog.ORDER,
                "injection")
            .isTheCleanMatrix();
    assertEquals(Fixture.GROUPS, read.groups());
    assertEquals(7, read.design().runOrder()[0]);
    Path sheet = Data.write(folder, "s.csv", Fixture.SHEET);
    Fixture.refused(() -> read(rows, OptionCatalog.INPUT, sheet), "transposed", "Add --transpose");
    Fixture.refused(
        () -> read(TSV, OptionCatalog.INPUT, sheet, OptionCatalog.TRANSPOSE, true),
        "Leave out --transpose");
    assertTrue(read(rows).said().contains("--transpose"));
  }
}
