package org.iidcheck.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Shared;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** src/test/resources/inputs/make.py wrote the binary files, with anndata and openpyxl. */
class FormatsTest {
  @TempDir Path folder;

  private Fixture.Read read(String text, Object... options) {
    return Fixture.read(Data.write(folder, "x", text), options);
  }

  @Test
  void aGeoSeriesBringsItsOwnSheet() {
    Fixture.Read read =
        read(Fixture.geo(), OptionCatalog.GROUP, "Tissue", OptionCatalog.ORDER, "scan_day")
            .isTheCleanMatrix();
    assertEquals(Fixture.GROUPS, read.groups());
    assertArrayEquals(new int[] {7, 6, 5, 4, 3, 2, 1, 0}, read.design().runOrder());
    Fixture.refused(
        () -> read(Fixture.geo().replace("!series_matrix_table_end\n", "")), "cut short");
    Fixture.refused(
        () -> read(Fixture.geo().replaceAll("\"g\\d+\".*\n", "")),
        "8 samples",
        "table is empty",
        "supplementary");
  }

  @Test
  void aSheetAndTheFilesOwnAnnotationsServeTogether() {
    Path sheet = Data.write(folder, "s.csv", "sample,lane\ns5,x\ns2,y\ns3,x\ns4,y\n");
    Fixture.Read read =
        read(
            Fixture.geo(),
            OptionCatalog.INPUT,
            sheet,
            OptionCatalog.GROUP,
            "tissue",
            OptionCatalog.BATCH,
            "lane");
    assertEquals(List.of("b", "a", "b", "b"), read.groups());
    assertEquals(
        List.of("y", "x", "y", "x"),
        IntStream.range(0, 4).mapToObj(read.design().batches().get(0)::label).toList());
  }

  @Test
  void gctFilesAreReadByTheirDeclaredSizes() {
    read(Fixture.gct12()).isTheCleanMatrix();
    read(Fixture.gct12().replace('\t', ',').replace("#1.2", "#1.2,,,")).isTheCleanMatrix();
    assertEquals(
        Fixture.GROUPS,
        read(Fixture.gct13(), OptionCatalog.GROUP, "tissue").isTheCleanMatrix().groups());
    Fixture.refused(
        () -> read(Fixture.gct12().replace("40\t8", "41\t8")), "promises 41 genes", "has 40");
    Fixture.refused(() -> read(Fixture.gct12().replace("40\t8", "40\t9")), "line 3", "promises 9");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "8 2 1\n# a b\na b a b b a a b\n",
        "8\t2\t1\r\n#b a\r\n1 0 1 0 0 1 1 0",
        "8 2 1\n# a b\nx y x y y x x y\n"
      })
  void aClsFileGivesTheGroups(String cls) {
    assertEquals(
        Fixture.GROUPS,
        read(Fixture.gct12(), OptionCatalog.INPUT, Data.write(folder, "x.cls", cls)).groups());
    Fixture.refused(
        () ->
            read(
                Fixture.gct12(),
                OptionCatalog.INPUT,
                Data.write(folder, "x.cls", "9" + cls.substring(1))),
        "promises 9");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void maxQuantGivesItsLfqColumnsWithoutFlaggedRowsOrZeros(boolean throughR) {
    String table = throughR ? Fixture.maxQuant().replaceAll("[ ()]", ".") : Fixture.maxQuant();
    Fixture.Read read =
        read(table, OptionCatalog.INPUT, Data.write(folder, "s.csv", Fixture.SHEET))
            .isTheCleanMatrix();
    assertEquals(42, read.origin().genesRead());
    assertEquals(read.genes(), read(table + "Total\t\t\t" + "\t9".repeat(8) + "\n").genes());
    assertTrue(
        read.said().contains("1 row of '+' in the column 'Reverse'")
            && read.said().contains("8 zeros"),
        read.said());
  }

  /** The binary files hold 10 gene + sample, less 12 so that one is 0; samples count from 1. */
  private static void assertBinaryValues(Fixture.Read read, double factor) {
    assertEquals(Scenario.names("g", 12), read.genes());
    assertEquals(List.of("s1", "s2", "s3", "Müller", "s5", "s6"), read.design().sampleIds());
    assertArrayEquals(
        IntStream.range(0, 72)
            .mapToDouble(
                at -> factor * (10 * (at / 6) + at % 6 - 1 + at / 6 * (at % 6) * (at % 6) % 7))
            .toArray(),
        read.values().values());
    assertEquals(List.of("a", "b", "a", "b", "b", "a"), read.groups());
    assertArrayEquals(new int[] {5, 4, 3, 2, 1, 0}, read.design().runOrder());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dense.h5ad", "csr.h5ad", "csc.h5ad", "lzf.h5ad"})
  void annDataIsReadDenseAndSparse(String name) throws IOException {
    Path packed =
        Data.write(folder, "packed", Fixture.gzip(Files.readAllBytes(Fixture.resource(name))));
    assertBinaryValues(
        Fixture.read(
            packed,
            OptionCatalog.GROUP,
            "group",
            OptionCatalog.ORDER,
            "run",
            OptionCatalog.TRANSFORM,
            "none"),
        1);
    assertBinaryValues(
        Fixture.read(
            Fixture.resource(name),
            OptionCatalog.GROUP,
            "group",
            OptionCatalog.ORDER,
            "run",
            OptionCatalog.TRANSFORM,
            "none",
            OptionCatalog.LAYER,
            "half"),
        0.5);
    Fixture.refused(
        () -> Fixture.read(Fixture.resource(name), OptionCatalog.LAYER, "counts"),
        "'X' and 'half'");
  }

  @Test
  void lzfChunksAreReadWhetherOrNotTheyShrank() {
    Tools.python(
        folder,
        "anndata h5py numpy pandas",
        """
        import anndata, h5py, numpy, pandas
        x = numpy.random.default_rng(1).normal(8, 1, (30, 2000))
        x[:, 1000:] = x[:, 1000:].round()
        obs = pandas.DataFrame({"group": pandas.Categorical(["one"] * 30)})
        data = anndata.AnnData(x, obs, dtype="float64")
        data.write_h5ad("plain.h5ad")
        data.write_h5ad("lzf.h5ad", compression="lzf")
        chunks = h5py.File("lzf.h5ad")["X"].id
        assert {chunks.get_chunk_info(i).filter_mask for i in range(chunks.get_num_chunks())} == {0, 1}
        """);
    Fixture.Read plain = Fixture.read(folder.resolve("plain.h5ad"));
    Fixture.Read packed = Fixture.read(folder.resolve("lzf.h5ad"), OptionCatalog.GROUP, "group");

    assertArrayEquals(plain.values().values(), packed.values().values());
    assertEquals(plain.genes(), packed.genes());
    assertEquals(List.of("one"), packed.design().groups().levels());
  }

  @Test
  void aWorkbookGivesBothMatrixAndSheet() {
    Path book = Fixture.resource("study.xlsx");
    Fixture.Read read =
        Fixture.read(
            book,
            OptionCatalog.INPUT,
            book,
            OptionCatalog.GROUP,
            "group",
            OptionCatalog.ORDER,
            "date",
            OptionCatalog.BATCH,
            "date",
            OptionCatalog.TRANSFORM,
            "none");
    assertBinaryValues(read, 1);
    assertEquals("2024-02-03", read.design().batches().get(0).label(0));
    Fixture.refused(
        () -> Fixture.read(book, OptionCatalog.WORKSHEET, "raw"),
        "'notes', 'values' and 'samples'");
    Fixture.refused(
        () -> Fixture.read(book, OptionCatalog.INPUT, book),
        "several worksheets",
        "--input-worksheet");
  }

  static Stream<String> realFiles() throws IOException {
    Path manifest =
        Path.of(System.getProperty("iidcheck.shared", "../shared"), "inputs/manifest.tsv");
    return Files.exists(manifest)
        ? Files.readAllLines(manifest).stream()
            .filter(line -> line.split("\t", -1)[5].matches("[1-9]\\d*"))
        : Stream.of("absent");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("realFiles")
  void aRealFileGivesItsTrueSize(String line) {
    String[] entry = line.split("\t", -1);
    Fixture.Read read = Fixture.read(Shared.file("inputs/" + entry[0]));
    assertEquals(
        entry[5] + " " + entry[6] + " " + entry[8],
        read.origin().genesRead()
            + " "
            + read.design().size()
            + " "
            + read.origin().missingCells());
    assertTrue(
        read.design().sampleIds().get(0).endsWith(entry[7].replace("(a path ending in) ", "")));
    String expected =
        entry[4].matches(".*([cC]ounts|write.table).*")
            ? "logcpm"
            : entry[4].equals("GCT 1.2")
                ? "asinh"
                : entry[4].startsWith("MaxQuant") ? "log2" : "none";
    assertEquals(expected, read.origin().transform());
  }

  @Test
  void realSheetsMatchOrExplainThemselves() {
    Path inputs = Shared.file("inputs");
    Fixture.refused(
        () -> Fixture.read(inputs.resolve("GSE99709_series_matrix.txt.gz")),
        "table is empty",
        "GSE99709_Stat3RNA-Seq-counts.csv.gz");
    Fixture.refused(
        () ->
            Fixture.read(
                inputs.resolve("pasilla_gene_counts.tsv"),
                OptionCatalog.INPUT,
                inputs.resolve("pasilla_sample_annotation.csv")),
        "'treated1fb' (nearest: 'treated1')",
        "Only in the matrix");
    assertEquals(
        List.of("ALL", "AML"),
        Fixture.read(
                inputs.resolve("Leukemia_hgu95av2.gct"),
                OptionCatalog.INPUT,
                inputs.resolve("Leukemia.cls"))
            .design()
            .groups()
            .levels());
    Path salmon = inputs.resolve("SRP254919.salmon.merged.gene_counts.top1000cov.tsv");
    assertEquals(
        "mCherry",
        Fixture.read(
                salmon,
                OptionCatalog.INPUT,
                inputs.resolve("SRP254919.samplesheet.csv"),
                OptionCatalog.GROUP,
                "treatment")
            .groups()
            .get(0));
    assertEquals(
        10,
        Fixture.read(
                inputs.resolve("10x_pbmc68k_reduced.h5ad"),
                OptionCatalog.GROUP,
                "bulk_labels",
                OptionCatalog.LAYER,
                "raw")
            .design()
            .groups()
            .levels()
            .size());
  }
}
