package org.iidcheck.workflow;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the workflow may replace in --outdir. Stubs are published as results are. */
class PublishingIT extends InTemporaryFolder {
  /** The headers that version 0.1.0 wrote. */
  private static final String OUR_SAMPLES =
      "sample\tgroup\tposition\tflagged\tfindings\tv1\tv1_pooled\tpredicted_position\tnearest"
          + "\tnearest_correlation\n";

  private static final String OUR_SUMMARY =
      "id\tcall\tp\tgenes\tsamples\tpairs\tfolder\tstep\tmessage\n";

  private Path out;

  @BeforeEach
  void prepare() throws IOException {
    out = Files.createDirectory(directory.resolve("out"));
    write("m.tsv", "a matrix");
    write("studies.csv", "id,matrix\na,m.tsv\nb,m.tsv\n");
  }

  @Test
  void inputsNamedLikeResultsAreKept() throws Exception {
    write("out/genes.tsv", "a matrix");
    write("out/samples.tsv", "a sheet");

    assertRefused(
        "samples.tsv would replace the input", "--matrix=out/genes.tsv", "--input=out/samples.tsv");
  }

  @Test
  void ourOwnTableIsKeptWhenALinkMakesItAnInput() throws Exception {
    Files.createSymbolicLink(directory.resolve("sheet.tsv"), write("out/samples.tsv", OUR_SAMPLES));

    assertRefused("samples.tsv would replace the input", "--matrix=m.tsv", "--input=sheet.tsv");
  }

  @Test
  void aGeneTableOfSomeoneElsesIsKept() throws Exception {
    write("out/genes.tsv", "gene\tsymbol\n");

    assertRefused("genes.tsv would replace a file that iidcheck did not write", "--matrix=m.tsv");
  }

  @Test
  void aLinkIsKeptEvenIfItLeadsToOurOwnTable() throws Exception {
    Files.createSymbolicLink(out.resolve("samples.tsv"), write("earlier.tsv", OUR_SAMPLES));

    assertRefused("samples.tsv would replace a file that iidcheck did not write", "--matrix=m.tsv");
  }

  @Test
  void aStudiesFileNamedLikeTheSummaryIsKept() throws Exception {
    write("out/summary.tsv", "id,matrix\na,../m.tsv\n");

    assertRefused("summary.tsv would replace the input", "--studies=out/summary.tsv");
  }

  @Test
  void aSummaryOfSomeoneElsesIsKept() throws Exception {
    write("out/summary.tsv", "id\tcall\tnotes\n");

    assertRefused(
        "summary.tsv would replace a file that iidcheck did not write", "--studies=studies.csv");
  }

  @Test
  void theInputOfASkippedStudyIsKeptInAnothersFolder() throws Exception {
    write("out/a/samples.tsv", OUR_SAMPLES);
    write("studies.csv", "id,matrix,input,seed\na,m.tsv,,\nb,m.tsv,out/a/samples.tsv,bad\n");

    assertRefused("a/samples.tsv would replace the input", "--studies=studies.csv");
  }

  @Test
  void twoStudiesCannotShareAFolderThroughALink() throws Exception {
    Files.createSymbolicLink(out.resolve("b"), Files.createDirectory(out.resolve("a")));

    assertRefused("are the same folder", "--studies=studies.csv");
  }

  @Test
  void aRunWaitsForAnotherWriterAndKeepsWhatAppearedMeanwhile() throws Exception {
    write("out/summary.tsv", OUR_SUMMARY);
    write("out/a/samples.tsv", OUR_SAMPLES);
    Path folder = Files.createDirectory(out.resolve("b"));
    Path lock = folder.resolve(".iidcheck.lock");
    Path token = write("out/b/.iidcheck.lock/writer-other", "");

    Command.Running running = stubRun("--studies=studies.csv").start();
    // Its files wait under temporary names.
    for (int tries = 0;
        folder.toFile().list((in, name) -> name.endsWith(".tmp")).length == 0;
        tries++) {
      assertTrue(tries < 1200, "Nothing was staged.");
      Thread.sleep(100);
    }
    write("out/b/report.html", "my notes");
    Files.delete(token);
    Files.delete(lock);
    running
        .await()
        .assertExit(1)
        .assertSays("report.html would replace a file that iidcheck did not write");

    assertEquals("my notes", Files.readString(folder.resolve("report.html")));
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(folder.resolve("report.html")), left.toList());
    }
    assertEquals("", Files.readString(out.resolve("a/samples.tsv")), "the stub's table");
    assertEquals(
        List.of("id call", "a stub", "b error"),
        Files.readAllLines(out.resolve("summary.tsv")).stream()
            .map(line -> line.replaceFirst("\t(\\w+).*", " $1"))
            .toList());
  }

  private void assertRefused(String message, String... arguments) throws Exception {
    Map<Path, String> before = contents();

    Command.Result result = stubRun(arguments).run();

    assertEquals(before, contents());
    result.assertExit(1).assertSays(message).assertSays("another --outdir");
    assertFalse(result.out().contains("Submitted process"), result.out());
  }

  private Command stubRun(String... arguments) throws IOException {
    return new Launch(directory)
        .run(Checkout.MAIN)
        .with("-stub-run", "--jar", Checkout.JAR, "--simulations=0", "--rotations=0")
        .with("--outdir=out")
        .withAll(List.of(arguments));
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file, ISO_8859_1));
      }
    }
    return contents;
  }

  private Path write(String name, String text) throws IOException {
    Path file = directory.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
