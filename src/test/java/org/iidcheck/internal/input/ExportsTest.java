package org.iidcheck.internal.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables that instruments' software writes, in which most columns or rows are no samples. */
class ExportsTest {
  private static final String TSV = Fixture.TSV;
  @TempDir Path folder;

  private Fixture.Read read(String text, Object... options) {
    return Fixture.read(Data.write(folder, "x.txt", text), options);
  }

  private Path sheet() {
    return Data.write(folder, "s.csv", Fixture.SHEET);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "$1 MaxLFQ Intensity | $1 Intensity",
        "$1.MaxLFQ.Intensity | $1.Unique.Spectral.Count",
        "[1] $1.raw.PG.Quantity | [1] $1.raw.PG.RunEvidenceCount",
        "X.1..$1.d.PG.Quantity | X.1..$1.d.PG.IBAQ",
        "$1.mzML Peak area | $1.mzML Peak height",
        "datafile:$1.mzML:area | datafile:$1.mzML:mz",
        "Abundances (Normalized): $1 | Abundance: $1",
        "Abundance: $1 | Abundances Count: $1",
        "Norm. Area: $1.raw | Area: $1.raw",
        "Reporter intensity corrected $1 | Reporter intensity count $1",
        "$1.AVG_Signal | $1.BEAD_STDERR",
        "counts.$1 | abundance.$1",
        "$1 Total Area Fragment | $1 Peptide Retention Time",
        "$1_count | $1_fpkm"
      })
  void theUsualFamilyIsTakenAndMatchesTheSheet(String usual, String other) {
    String table = Fixture.families(usual, other);
    assertEquals(
        usual.replace("$1", "s1"), read(table).hasTheCleanValues().design().sampleIds().get(0));
    assertTrue(
        read(table, OptionCatalog.INPUT, sheet()).isTheCleanMatrix().said().contains("Took the 8"));
  }

  @Test
  void anotherFamilyCanBeChosenAndWithNoUsualOneMustBe() {
    read(Fixture.families("iBAQ $1", "Intensity $1"), OptionCatalog.COLUMNS, "ibaq")
        .hasTheCleanValues();
    read(
            Fixture.families("$1 level", "$1 noise"),
            OptionCatalog.COLUMNS,
            "level",
            OptionCatalog.INPUT,
            sheet())
        .isTheCleanMatrix();
    String unknown =
        Fixture.families("$1 level", "$1 noise").replaceAll("\t(\\d+)(?=\t)", "\t$1000");
    Fixture.refused(() -> read(unknown), "--columns", "'noise' and 'level'");
    String unusual = Fixture.families("Ratio $1", "Coverage $1");
    Fixture.refused(() -> read(unusual), "line 1", "--columns", "'Coverage' and 'Ratio'");
    Fixture.refused(() -> read(unusual, OptionCatalog.COLUMNS, "Area"), "'Area'", "'Ratio'");
  }

  @Test
  void aSheetThatListsWholeNamesChoosesTheirFamily() {
    Path sheet = Data.write(folder, "s.csv", Fixture.SHEET.replaceAll("(s\\d)", "$1 Intensity"));
    read(Fixture.families("$1 Intensity", "$1 MaxLFQ Intensity"), OptionCatalog.INPUT, sheet)
        .hasTheCleanValues();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ctl_1,ctl_2,ctl_3,ctl_4,trt_1,trt_2,trt_3,trt_4",
        "Area_1,Area_2,Area_3,Area_4,Core_1,Core_2,Core_3,Core_4",
        "a_counts,b_counts,c_counts,d,e,f,g,h",
        "a_ip Area,b_ip Area,c_ip Area,d_ip Area,a_total Area,b_total Area,c_total Area,d_total"
            + " Area",
        "A,B,C,D,E,F,T,Z",
        "a Mean,b Mean,c Mean,d Mean,e Mean,f Mean,g Mean,h Mean"
      })
  void samplesThatOnlySoundLikeFamiliesOrAnnotationsStay(String names) {
    String table = TSV.replaceFirst("\t.*", "\t" + names.replace(',', '\t'));
    assertEquals(names, String.join(",", read(table).hasTheCleanValues().design().sampleIds()));
  }

  @Test
  void sumsOfChannelsAreNoSamples() {
    String silac =
        TSV.replaceFirst("gene", "Protein IDs").replaceAll("s([1-4])", "Intensity L e$1");
    for (int j = 1; j <= 4; j++) {
      silac =
          Fixture.withColumn(
              silac.replace("s" + (j + 4), "Intensity H e" + j), "Intensity e" + j, row -> row);
    }
    read(Fixture.withColumn(silac, "Intensity L", row -> row)).hasTheCleanValues();
    read(Fixture.families("Reporter intensity $1 a", "Reporter intensity $1")
            .replaceAll("s(\\d)", "$1"))
        .hasTheCleanValues();
  }

  @Test
  void aZeroIntensityIsMissingUnlessTheOptionSaysOtherwise() {
    String table = Fixture.withCell(TSV.replaceAll("(s\\d)", "$1 Peak area"), 2, 2, "0");
    assertTrue(read(table).values().get(0, 0) > 0);
    assertEquals(0, read(table, OptionCatalog.ZERO, "value").values().get(0, 0));
  }

  @Test
  void annotationsAreLeftOutByNameOrByValues() {
    for (String name : List.of("stat", "row m/z", "mean_ctl", "log2FC a vs b")) {
      assertTrue(
          read(Fixture.withColumn(TSV, name, row -> row + 0.5))
              .isTheCleanMatrix()
              .said()
              .contains("'" + name + "'"));
    }
    read(Fixture.withColumn(Fixture.withColumn(TSV, "t", row -> 7.5), "logFC", row -> 1))
        .isTheCleanMatrix();
    read(Fixture.withColumn(TSV, "wald", row -> row - 20.5)).isTheCleanMatrix();
    read(Fixture.withColumn(TSV, "all", row -> Arrays.stream(Fixture.VALUES[row - 1]).sum() / 8))
        .isTheCleanMatrix();
    assertTrue(
        read(Fixture.withColumn(TSV, "Remarks", row -> ""))
            .isTheCleanMatrix()
            .said()
            .contains("'Remarks'"));
  }

  @Test
  void aFailedSampleIsNoAnnotation() {
    assertEquals(9, read(Fixture.withColumn(TSV, "s9", row -> row - 20.5)).design().size());
    Fixture.refused(() -> read(Fixture.withColumn(TSV, "s9", row -> "")), "s9");
  }

  @Test
  void headerRowsAboveOrBelowTheNamesAreTheSheet() {
    String below =
        TSV.replaceFirst(
            "\n",
            "\nClass\t"
                + String.join("\t", Fixture.GROUPS)
                + "\nInjection order\t8\t7\t6\t5\t4\t3\t2\t1\n");
    for (String table : List.of(Fixture.headerRows(), below)) {
      Fixture.Read read =
          read(table, OptionCatalog.GROUP, "class", OptionCatalog.ORDER, "injection order")
              .isTheCleanMatrix();
      assertEquals(Fixture.GROUPS, read.groups());
      assertEquals(7, read.design().runOrder()[0]);
    }
    read("\t" + String.join("\t", Fixture.GROUPS) + "\n" + TSV).isTheCleanMatrix();
  }

  @Test
  void averagesThatTheHeaderRowsMarkAreLeftOut() {
    List<String> lines =
        new ArrayList<>(Fixture.headerRows().lines().map(line -> line + "\t5.5").toList());
    lines.set(0, lines.get(0).replace("5.5", "a"));
    lines.set(1, lines.get(1).replace("5.5", "Average"));
    lines.set(2, lines.get(2).replace("5.5", "a"));
    read(String.join("\n", lines)).isTheCleanMatrix();
  }

  @Test
  void aRowAboveMayNameTheQuantityOfRepeatedNames() {
    read(
            "\tRaw abundance"
                + "\t".repeat(8)
                + "Normalised abundance\n"
                + Fixture.families("$1", "$1"),
            OptionCatalog.INPUT,
            sheet())
        .isTheCleanMatrix();
  }

  @Test
  void assaysInColumnsLoseTheirFootersAndKeepTheirPlates() {
    String table = Fixture.assaysInColumns();
    assertEquals(
        Fixture.GROUPS,
        read(table, OptionCatalog.TRANSPOSE, true, OptionCatalog.GROUP, "Plate ID")
            .isTheCleanMatrix()
            .groups());
    Fixture.refused(
        () -> read(table.replace("\ns2", "\ns1"), OptionCatalog.TRANSPOSE, true),
        "both called 's1'");
    Fixture.Read controls =
        read(table.replaceAll("\ns[12]", "\nIPC"), OptionCatalog.TRANSPOSE, true);
    assertEquals(7, controls.design().size());
    assertEquals(Fixture.VALUES[0][0], controls.values().get(0, 0));
    assertTrue(controls.said().contains("first run"));
    Fixture.refused(() -> read(table), "Add --transpose");
  }

  @Test
  void aLongTableIsPivoted() {
    String table = Fixture.longTable();
    assertEquals(
        Fixture.GROUPS, read(table, OptionCatalog.GROUP, "arm").isTheCleanMatrix().groups());
    read(table + "s1\t__no_feature\ta\t0\t9\nTotal\t\t\t\t99\n").isTheCleanMatrix();
    read(table + table.substring(table.indexOf('\n') + 1)).isTheCleanMatrix();
    assertEquals(1, read(table.replaceFirst("s2\tg7\t.*\n", "")).origin().missingCells());
    Fixture.refused(() -> read(table + "s2\tg7\tb\t0.5\t9.9\n"), "row 321", "'g7'", "'s2'");
    Fixture.refused(() -> read(table, OptionCatalog.BATCH, "Assay"), "'s1' differ", "--input");
    Fixture.refused(() -> read(table, OptionCatalog.TRANSPOSE, true), "Leave out --transpose");
    Fixture.refused(() -> read(table.replace("SampleID", "animal")), "long table", "'sample'");
    String unknown = table.replace("NPX", "level");
    Fixture.refused(() -> read(unknown), "--columns", "'LOD' and 'level'");
    read(unknown, OptionCatalog.COLUMNS, "level").isTheCleanMatrix();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "N_unmapped,9,9,9\nN_noFeature,3,90,5\ng1,7,0,7\ng2,5,1,4\ng3,8,0,8\n",
        "g1,7\ng2,5\ng3,8\n__no_feature,9\n",
        "Name,Length,EffectiveLength,TPM,NumReads\ng1,9,8,1.5,7\ng2,9,8,2.5,6\ng3,9,8,3.5,5\n",
        "gene_id,unstranded,stranded_first,stranded_second\ng1,7,0,7\ng2,5,1,4\ng3,8,0,8\n",
        "Run,Protein.Group,PG.MaxLFQ\na,g1,5\na,g2,6\na,g3,7\n"
      })
  void oneSamplesFileIsRefusedAsSuch(String text) {
    Fixture.refused(() -> read(text), "one sample's file");
  }

  @Test
  void idsComeFromTheColumnThatIdentifies() {
    String classed =
        Fixture.withColumn(TSV.replaceAll("(?m)^g\\d+", "Endogenous"), "Name", row -> "g" + row);
    assertTrue(read(classed).isTheCleanMatrix().said().contains("'Name'"));
    String twice = Fixture.withColumn(TSV, "symbol", row -> "Abc" + row);
    assertFalse(read(twice).isTheCleanMatrix().said().contains("--gene-column"));
    assertEquals(
        "Abc1",
        read(twice, OptionCatalog.GENE_COLUMN, "Symbol").hasTheCleanValues().genes().get(0));
    Fixture.refused(() -> read(twice, OptionCatalog.GENE_COLUMN, "symbl"), "Did you mean 'symbol'");
    String numbered = Fixture.transposed(TSV).replaceFirst("gene", "No.").replace("\ns", "\n");
    read(Fixture.withColumn(numbered, "Animal", row -> "s" + row), OptionCatalog.TRANSPOSE, true)
        .isTheCleanMatrix();
  }

  @ParameterizedTest
  @CsvSource({
    "vendor-inputs/diann.pg_matrix.tsv, 12261, 6, log2",
    "vendor-inputs/fragpipe.combined_protein.tsv, 453, 9, log2",
    "vendor-inputs/spectronaut.tsv, 200, 6, log2",
    "vendor-inputs/msdial.txt, 5823, 6, log2",
    "vendor-inputs/olink.npx.xlsx, 184, 158, none",
    "vendor-inputs/notame.xlsx, 21, 221, log2",
    "vendor-inputs/nanostring.csv, 457, 42, logcpm",
    "cases/fragpipe-columns/m.tsv, 50, 12, log2",
    "cases/mzmine-peak-area/m.tsv, 60, 12, log2",
    "cases/spectronaut-names/m.tsv, 80, 12, log2",
    "cases/msdial-annotations/m.tsv, 150, 6, log2",
    "cases/maxquant-silac/silac.txt, 200, 16, log2",
    "cases/deseq2-stat-column/m.tsv, 100, 12, logcpm",
    "cases/empty-annotation-column/m.tsv, 40, 12, log2",
    "cases/olink-long/m.csv, 20, 12, none"
  })
  void exportsGiveTheirTrueSizes(String name, int features, int samples, String transform) {
    Path file = Shared.file(name);
    Fixture.Read read =
        name.contains("npx")
            ? Fixture.read(file, OptionCatalog.TRANSPOSE, true)
            : Fixture.read(file);
    assertEquals(
        List.of(features, samples, transform),
        List.of(read.origin().genesRead(), read.design().size(), read.origin().transform()));
  }
}
