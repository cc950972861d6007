package org.iidcheck.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What is not read is named, and an option that does not apply is never ignored. */
class RefusalsTest {
  @TempDir Path folder;

  private Cli load(Path matrix, String options) {
    return Cli.call(
        "import",
        "--matrix",
        matrix,
        "--out",
        folder.resolve("study.h5"),
        Stream.of(options.split(" ")).filter(word -> !word.isEmpty()).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "tsv, --layer counts", "tsv, --worksheet one", "tsv, --input-worksheet one",
        "tsv, --id-column name",
    "tsv, --date-order dmy", "tsv, --cofactor 5", "gct, --columns TPM", "gct, --transpose",
    "geo, --layer raw", "adat, --gene-column Target", "long, --layer raw", "h5ad, --transpose",
    "h5ad, --columns TPM", "h5ad, --decimal comma", "h5ad, --gene-column symbol",
        "h5ad, --worksheet one"
  })
  void anOptionThatDoesNotApplyIsAnError(String format, String option) {
    Map<String, String> texts =
        Map.of(
            "tsv",
            Fixture.TSV,
            "gct",
            Fixture.gct12(),
            "geo",
            Fixture.geo(),
            "adat",
            Instruments.adat(),
            "long",
            Fixture.longTable());
    Path file =
        texts.containsKey(format)
            ? Data.write(folder, "x", texts.get(format))
            : Fixture.resource("csr.h5ad");
    assertEquals(0, load(file, "").code());
    load(file, option).refusedWith(option.replaceFirst(" .*", ""));
  }

  @Test
  void aGctsIdsMayComeFromAnotherColumn() {
    assertEquals(
        "1001",
        Fixture.read(
                Data.write(folder, "x", Fixture.gct12()), OptionCatalog.GENE_COLUMN, "description")
            .hasTheCleanValues()
            .genes()
            .get(0));
  }

  static Stream<Arguments> foreignStarts() {
    return Stream.of(
        Arguments.of("PAR1\u0015\4", "Parquet", "TSV"),
        Arguments.of("ARROW1\0\0", "Feather", "TSV"),
        Arguments.of("(\u00b5/\u00fd\4", "zstd", "gzip"),
        Arguments.of("MuData (format-version=0.1.0", "h5mu", "write_h5ad"),
        Arguments.of("PK\3\4" + "\0".repeat(26) + ".zgroup", "Zarr", "write_h5ad"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("foreignStarts")
  void aForeignFileIsNamedWithWhatToBring(String start, String name, String advice) {
    Path file = Data.write(folder, "x", start.getBytes(ISO_8859_1));
    load(file, "").refusedWith(name, advice);
    load(Data.write(folder, "x.tsv", Fixture.TSV), "--input " + file).refusedWith(name);
  }

  @ParameterizedTest
  @CsvSource({
    "s1.tab s2.tab, If each sample has a file of its own",
    ".zgroup X, Zarr",
    "zarr.json, Zarr",
    "part-0.parquet, Parquet",
    "a.mtx b.mtx, 'a.mtx' and 'b.mtx'"
  })
  void aFolderIsNamedByWhatItHolds(String files, String said) throws IOException {
    Path given = Files.createDirectory(folder.resolve("given"));
    Stream.of(files.split(" ")).forEach(name -> Data.write(given, name, ""));
    load(given, "").refusedWith("given", said);
  }

  /** Of three genes and four cells. */
  private Path market(String matrix, String genes, String cells) {
    Data.write(folder, genes, "g1\ng2\ng3\n");
    Data.write(folder, cells, "c1\nc2\nc3\nc4\n");
    return Data.write(
        folder,
        matrix,
        IntStream.range(0, 12)
            .mapToObj(
                k ->
                    (k % 3 + 1)
                        + " "
                        + (k / 3 + 1)
                        + " "
                        + (100 * (k % 3 + 1) + (k / 3 + 1) * (k / 3 + 1) * (k % 3))
                        + "\n")
            .collect(
                Collectors.joining(
                    "", "%%MatrixMarket matrix coordinate integer general\n3 4 12\n", "")));
  }

  @ParameterizedTest
  @CsvSource({
    "GSE1_matrix_a.mtx, GSE1_features_a.tsv, GSE1_barcodes_a.tsv",
    "GSM3_counts.mtx, GSM2_genes.txt, GSM1_barcodes.txt",
    "cells_x_genes.mtx, cells_x_genes.genes.txt, cells_x_genes.barcodes.txt",
    "E-1.counts.mtx, E-1.counts.mtx_rows, E-1.counts.mtx_cols",
    "data, gene_names.csv, cell_names.csv"
  })
  void theNamesBesideAMatrixMarketFileAreFound(String matrix, String genes, String cells) {
    Path sheet = Data.write(folder, "sheet.csv", "cell,group\nc3,b\nc1,a\nc4,a\nc2,b\n");
    Fixture.Read read =
        Fixture.read(
            market(matrix, genes, cells), OptionCatalog.INPUT, sheet, OptionCatalog.GROUP, "group");
    assertEquals(List.of("g1", "g2", "g3"), read.genes());
    assertEquals(List.of("a", "b", "b", "a"), read.groups());
  }

  @Test
  void ofSeveralListsOfNamesOnlyItsOwnIsTaken() {
    Data.write(folder, "b_barcodes.tsv", "c4\nc3\nc2\nc1\n");
    assertEquals(
        "c1",
        Fixture.read(market("a_matrix.mtx", "genes.tsv", "a_barcodes.tsv"))
            .design()
            .sampleIds()
            .get(0));
    load(market("c_matrix.mtx", "genes.tsv", "a_barcodes.tsv"), "")
        .refusedWith("'a_barcodes.tsv' and 'b_barcodes.tsv'");
  }
}
