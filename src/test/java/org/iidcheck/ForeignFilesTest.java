package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.iidcheck.testing.Checks;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Folders;
import org.iidcheck.testing.Released;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** No command replaces or deletes an input, or a file that iidcheck did not write. */
class ForeignFilesTest {
  private static final Path ANNDATA = Path.of("src/test/resources/inputs/dense.h5ad");
  private static final String MATRIX = Data.tsv(Data.values(50, 6, 1));

  @TempDir Path folder;
  @TempDir Path out;

  @BeforeEach
  void writeTheMatrix() {
    Data.write(folder, "x.tsv", MATRIX);
  }

  private Cli run() {
    return Cli.call("run", "--matrix", folder.resolve("x.tsv"), "--outdir", out, Cli.QUICK);
  }

  private Cli importTo(Path file) {
    return Cli.call("import", "--matrix", folder.resolve("x.tsv"), "--out", file);
  }

  static Stream<Arguments> lookAlikes() {
    return Stream.of(
        Arguments.of("samples.tsv", "sample\tgroup\tposition\tflagged\ns1\ta\t1\tFALSE\n"),
        Arguments.of("genes.tsv", "gene\tdifference\tt\tz\tp\ng1\t1\t2\t2\t0.05\n"),
        Arguments.of("pairs.tsv", "a\tb\tcorrelation\ns1\ts2\t0.9\n"),
        Arguments.of("results.json", "{\n  \"format_version\": 1,\n  \"version\": \"2\"\n}\n"),
        Arguments.of("results.h5", "Notes on iidcheck_kind\n"),
        Arguments.of("report.html", "<!doctype html>\n<title>My iidcheck report</title>\n"),
        Arguments.of("iidcheck_mqc.json", "{\"id\": \"iidcheck\", \"data\": {}}\n"));
  }

  @ParameterizedTest
  @MethodSource("lookAlikes")
  void aForeignFileInTheFolderStopsRunReportAndTheLibrary(String name, String text) {
    Path foreign = Data.write(out, name, text);
    Map<String, String> before = Folders.content(out);
    run().refusedWith(foreign.toString(), "iidcheck did not write", "another --outdir");
    Cli.call(Released.report(Released.FOLDER, out))
        .refusedWith(foreign.toString(), "did not write");
    CheckResult result = Checks.quick(50, 6, 1).option("group", "group").run();
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> result.writeTo(out))
            .toString()
            .contains(foreign.toString()));
    assertEquals(before, Folders.content(out));
  }

  @Test
  void theRefusalComesBeforeTheMatrixIsRead() {
    Data.write(folder, "x.tsv", "no matrix");
    Path sheet = Data.write(out, "samples.tsv", "sample\tgroup\n");
    run().refusedWith("did not write");
    importTo(sheet).refusedWith("did not write");
  }

  /**
   * The matrix comes through a pipe, which holds the command between its first check and its end.
   */
  @ParameterizedTest
  @CsvSource({"run,--outdir,'',samples.tsv", "import,--out,study.h5,study.h5"})
  @Timeout(60)
  void aForeignFileThatAppearsDuringTheWorkIsSpared(
      String command, String option, String output, String name) throws IOException {
    Tools.output(folder, "mkfifo", "pipe");
    Path pipe = folder.resolve("pipe");
    CompletableFuture<Cli> call =
        CompletableFuture.supplyAsync(
            () -> Cli.call(command, "--matrix", pipe, option, out.resolve(output)));
    try (Writer writer = Files.newBufferedWriter(pipe)) {
      Data.write(out, name, "mine");
      writer.write(MATRIX);
    }
    call.join().refusedWith(name, "did not write");
    assertEquals("mine", Files.readString(out.resolve(name)));
    assertEquals(1, Folders.content(out).size());
  }

  @Test
  void anotherProgramsHdf5FileIsSpared() throws IOException {
    Path foreign = Files.copy(ANNDATA, out.resolve("results.h5"));
    run().refusedWith("results.h5", "did not write");
    importTo(foreign).refusedWith("results.h5", "did not write", "another --out.");
    Cli.call("fdr", "--spectrum", Released.FOLDER.resolve("spectrum.h5"), "--out", foreign)
        .refusedWith("did not write");
    assertEquals(-1, Files.mismatch(ANNDATA, foreign));
  }

  @Test
  @Timeout(60)
  void pipesFoldersAndBrokenLinksAreSpared() throws IOException {
    Tools.output(out, "mkfifo", "pipe");
    importTo(out.resolve("pipe")).refusedWith("did not write");
    Path link = Files.createSymbolicLink(out.resolve("link"), Path.of("unmounted/study.h5"));
    importTo(link).refusedWith("did not write");
    importTo(out).refusedWith("is a folder");
    assertEquals(Map.of("link", "not a file", "pipe", "not a file"), Folders.content(out));
  }

  @Test
  void aLinkToResultsElsewhereIsSpared() throws IOException {
    assertEquals(0, run().code());
    Path kept = Files.move(out.resolve("samples.tsv"), folder.resolve("kept.tsv"));
    Path link = Files.createSymbolicLink(out.resolve("samples.tsv"), kept);
    run().refusedWith("samples.tsv", "did not write");
    assertEquals(kept, Files.readSymbolicLink(link));
  }

  @Test
  void aStatusReplacesOnlyAnEarlierStatus() throws IOException {
    Path matrix = folder.resolve("x.tsv");
    List<Object> command = List.of("import", "--matrix", matrix, "--out", out.resolve("study.h5"));
    Cli.call(command, "--status", matrix).refusedWith("x.tsv", "another --status");
    assertEquals(MATRIX, Files.readString(matrix));
    Cli.succeed(command, "--status", out.resolve("status.json"));
    Cli.succeed(command, "--status", out.resolve("status.json"));
  }

  @Test
  void reportSparesItsOperands() throws IOException {
    Path operand = Files.copy(Released.FOLDER.resolve("spectrum.h5"), out.resolve("results.h5"));
    List<Object> command = new ArrayList<>(Released.report(Released.FOLDER, out));
    command.set(command.indexOf(Released.FOLDER.resolve("spectrum.h5")), operand);
    Cli.call(command).refusedWith("would replace the input");
    assertEquals(-1, Files.mismatch(Released.FOLDER.resolve("spectrum.h5"), operand));
  }

  @Test
  void emptyFilesAndOurOwnAreReplaced() throws IOException {
    assertEquals(0, run().code());
    Map<String, String> expected = Folders.content(out);
    for (String name : expected.keySet()) {
      Data.write(out, name, "");
    }
    assertEquals(0, run().code());
    Checks.quick(60, 8, 2)
        .option("group", "group")
        .option("name", "<".repeat(5000))
        .run()
        .writeTo(out);
    assertTrue(Files.exists(out.resolve("genes.tsv")));
    assertEquals("", run().err());
    assertEquals(expected, Folders.content(out));

    Path study = Data.write(folder, "study.h5", "");
    assertEquals(0, importTo(study).code());
    assertEquals(0, importTo(study).code());
    assertTrue(Files.size(study) > 0);
  }

  @Test
  void theReleasedVersionsResultsAreReplaced() throws IOException {
    for (String name : Folders.content(Released.RESULTS).keySet()) {
      Files.copy(Released.RESULTS.resolve(name), out.resolve(name));
    }
    Files.copy(Released.FOLDER.resolve("study.h5"), out.resolve("study.h5"));
    assertTrue(Files.exists(out.resolve("genes.tsv")));
    assertEquals("", run().err());
    assertEquals(6, Cli.json(out.resolve("results.json")).at("/study/samples").asInt());
    assertFalse(Files.exists(out.resolve("genes.tsv")));
    assertEquals(0, importTo(out.resolve("study.h5")).code());
  }
}
