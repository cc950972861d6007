package org.iidcheck.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.util.Words;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file with rows or columns that are no genes or samples gives what it would without them. */
class MarksTest {
  private static final String TSV = Fixture.TSV;

  @TempDir Path folder;

  private Fixture.Read read(String text, Object... options) {
    return Fixture.read(Data.write(folder, "x.txt", text), options);
  }

  @ParameterizedTest
  @CsvSource({
    "CodeClass, Endogenous1, Negative",
    "Code.Class, Housekeeping, SpikeIn",
    "ControlType, 0, -1",
    "Contaminant, FALSE, TRUE",
    "Potential.contaminant, '', +",
    "Decoy, 0, 1",
    "feature_types, Gene Expression, CRISPR Guide Capture"
  })
  void aMarkedRowIsNoGene(String column, String gene, String mark) {
    String table =
        Fixture.withColumn(
            TSV + "other" + "\t7.5".repeat(8) + "\n", column, row -> row > 40 ? mark : gene);
    Fixture.Read read = read(table).isTheCleanMatrix();
    assertEquals(41, read.origin().genesRead());
    assertTrue(
        read.said().contains("1 row of '" + mark + "' in the column '" + column), read.said());
    read("#1.3\n41\t8\t1\t0\n" + table).isTheCleanMatrix();
  }

  @ParameterizedTest
  @ValueSource(strings = {"POS_A(128)", "NEG_C", "REV__P12345", "CON__P02768", "contam_sp|P00761|"})
  void aRowsNameMayMarkIt(String id) {
    read(TSV + id + "\t7.5".repeat(8) + "\n").isTheCleanMatrix();
  }

  @Test
  void aFileOfNothingButAntibodiesKeepsThem() {
    read(Fixture.withColumn(TSV, "feature_type", row -> "Antibody Capture")).isTheCleanMatrix();
  }

  @Test
  void aControlAmongTheSamplesGoesUnlessTheSheetOrAnOptionWantsIt() {
    String table =
        Fixture.withColumn(
            Fixture.transposed(TSV), "Sample Type", row -> row == 3 ? "QC" : "Sample");
    assertEquals(7, read(table, OptionCatalog.TRANSPOSE, true).design().size());
    read(table, OptionCatalog.TRANSPOSE, true, OptionCatalog.BATCH, "Sample Type")
        .isTheCleanMatrix();
    read(
            table,
            OptionCatalog.TRANSPOSE,
            true,
            OptionCatalog.INPUT,
            Data.write(folder, "s", Fixture.SHEET))
        .isTheCleanMatrix();
  }

  /** Two wells around each clean value, and a third with this mark and these cycles. */
  private static String wells(String column, String usual, String mark, String cycles) {
    StringBuilder table = new StringBuilder("Well\tSample\tTarget\t" + column + "\tCq\n");
    for (int k = 0; k < 40 * 8; k++) {
      String well = "A1\ts" + (k % 8 + 1) + "\tg" + (k / 8 + 1) + "\t";
      double value = 16 + Fixture.VALUES[k / 8][k % 8];
      table.append(
          well + usual + "\t" + (value - 0.25) + "\n" + well + mark + "\t" + cycles + "\n");
      table.append(well + usual + "\t" + (value + 0.25) + "\n");
    }
    return table.toString();
  }

  private static void assertCleanCycles(Fixture.Read read) {
    assertArrayEquals(
        Arrays.stream(Fixture.VALUES)
            .flatMapToDouble(Arrays::stream)
            .map(value -> 16 + value)
            .toArray(),
        read.values().values(),
        1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "Content, Unkn-01, NRT-01, 34.5",
    "Content, Unkn, Pos Ctrl, 12",
    "Task, UNKNOWN, STANDARD, 12",
    "Omit, false, true, 38",
    "Include, True, False, 38",
    "Task, UNKNOWN, UNKNOWN, 999",
    "Task, UNKNOWN, UNKNOWN, -1",
    "Task, UNKNOWN, UNKNOWN, 0"
  })
  void aControlOrFailedWellIsNotAveraged(String column, String usual, String mark, String cycles) {
    assertCleanCycles(read(wells(column, usual, mark, cycles)));
  }

  @Test
  void aSampleCalledLikeAControlStaysIfTheSheetListsIt() {
    String table = wells("Task", "UNKNOWN", "UNKNOWN", "").replace("s3", "NTC");
    assertTrue(read(table).said().contains("120 rows of 'NTC'"));
    assertCleanCycles(
        read(
            table,
            OptionCatalog.INPUT,
            Data.write(folder, "s", Fixture.SHEET.replace("s3", "NTC"))));
  }

  @Test
  void aNumberOfMissingIsNotAveragedEither() {
    assertCleanCycles(read(wells("Task", "UNKNOWN", "UNKNOWN", "40"), OptionCatalog.MISSING, "40"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\t", ","})
  void ofSeveralSectionsTheResultsAreRead(String delimiter) {
    String file =
        "* Block Type = 384-Well Block\n\n[Sample Setup]\nWell\tSample Name\n1\ts1\n\n[Results]\n"
            + wells("Task", "UNKNOWN", "NTC", "39")
            + "\n"
            + "Analysis Type = Singleplex\n"
            + "Reference Sample = s1\n\n"
            + "[Melt Curve]\n"
            + "Well\tPeak\n"
            + "1\t80\n";
    assertCleanCycles(read(file.replace("\t", delimiter)));
    Fixture.refused(
        () -> read(Fixture.withCell(file, 10, 5, "late").replace("\t", delimiter)),
        "line 10, column 5");
  }

  @Test
  void theFractionsOfASampleAreJoined() {
    // A peptide's two charges come in different fractions.
    String table =
        Instruments.msStats()
            .replace(",Run,", ",Run,Fraction,")
            .replaceAll("(K,(\\d),.*,s\\d),", "$1_f$2,$2,");
    Fixture.Read joined = read(table, OptionCatalog.GROUP, "Condition");
    assertEquals(Fixture.GROUPS, joined.groups());
    assertArrayEquals(read(Instruments.msStats()).values().values(), joined.values().values());
    Fixture.refused(
        () -> read(table.replace("Condition,BioReplicate", "arm,mouse")),
        "fractions",
        "'BioReplicate'");
  }

  @Test
  void aRunsOwnNameWinsOverItsNumber() {
    String table =
        Fixture.longTable()
            .replaceFirst("SampleID", "RUN\toriginalRUN")
            .replaceAll("\ns(\\d)", "\n10$1\t$1");
    assertEquals(Scenario.names("", 8), read(table).hasTheCleanValues().design().sampleIds());
  }

  @Test
  void ofMethylationTheBetasAreTakenAndNeverTheSignals() {
    read(Fixture.families("$1.AVG_Beta", "$1.Intensity")).hasTheCleanValues();
    for (String other : List.of("$1 Unmethylated signal", "$1.Intensity", "$1_Unmethylated")) {
      Fixture.refused(
          () -> read(Fixture.families("$1 Methylated signal", other)), "--columns", "betas");
    }
    Fixture.refused(() -> read(Fixture.families("$1 green", "$1 Detection Pval")), "--columns");
  }

  @ParameterizedTest
  @CsvSource({"Group1/a, Group2/b, 4", "healthy, sick, 4", "a, b, 1"})
  void theMeansOrSumsOfGroupsAreNoSamples(String first, String second, int divisor) {
    String table = TSV;
    for (String group : List.of("a", "b")) {
      table =
          Fixture.withColumn(
              table,
              group.equals("a") ? first : second,
              row ->
                  Words.fixed(
                      IntStream.range(0, 8)
                              .filter(j -> Fixture.GROUPS.get(j).equals(group))
                              .mapToDouble(j -> Fixture.VALUES[row - 1][j])
                              .sum()
                          / divisor,
                      2));
    }
    assertTrue(read(table).isTheCleanMatrix().said().contains("'" + first + "'"));
  }

  @Test
  void aCopyUnderAnotherNameStaysToBeFound() {
    assertEquals(
        9,
        read(Fixture.withColumn(TSV, "rerun", row -> Fixture.VALUES[row - 1][2])).design().size());
  }
}
