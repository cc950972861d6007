package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.iidcheck.internal.pipeline.ProjectFolder;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Folders;
import org.iidcheck.testing.Released;
import org.iidcheck.testing.Shared;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A results folder holds the last run's results, and all that the user added. */
class ResultsFolderTest {

  private static final String HEADER = "id,variable,reference,target,blocking\n";

  @TempDir Path folder;
  @TempDir Path out;
  private List<Object> files;

  @BeforeEach
  void writeTheStudy() {
    files =
        Data.files(
            folder, Data.values(60, 12, 1), Data.sheet("group=abababababab", "type=TTTTTTtttttt"));
  }

  private Cli run(Object... more) {
    return Cli.call("run", files, Cli.QUICK, "--ignore=all", "--outdir", out, List.of(more));
  }

  private Cli contrasts(String rows) {
    return run("--contrasts", Data.write(folder, "c.csv", HEADER + rows));
  }

  private Set<String> entries(String within) {
    return Folders.content(out.resolve(within)).keySet();
  }

  private static void edit(Path table, String from, String to) throws IOException {
    Files.writeString(table, Files.readString(table).replaceFirst(from, to));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "genes.tsv",
        "gene_list.tsv",
        "samples.tsv",
        "pairs.tsv",
        "covariates.tsv",
        "corrected.tsv"
      })
  void anEditedTableIsNotReplaced(String name) throws IOException {
    assertEquals(0, run("--group=group", "--corrected").code());
    Files.writeString(out.resolve(name), "a note of mine\n", StandardOpenOption.APPEND);
    Map<String, String> before = Folders.content(out);
    run("--group=group", "--corrected").refusedWith(name, "edited");
    assertEquals(before, Folders.content(out));
  }

  @Test
  void norIsAReleasesTableWithAColumnAddedOrAnEditedSummary() throws IOException {
    edit(
        Files.copy(Released.RESULTS.resolve("genes.tsv"), out.resolve("genes.tsv")),
        "\n",
        "\tnotes\n");
    run("--group=group").refusedWith("genes.tsv", "edited");
    assertEquals(0, contrasts("one,group,a,b\n").code());
    edit(out.resolve("summary.tsv"), "\none\t", "\nmine\t");
    contrasts("one,group,a,b\n").refusedWith("summary.tsv", "edited");
  }

  @Test
  void ourCorrectedTableGoesWithItsOptionAndTheUsersOwnStays() {
    assertEquals(
        1, run("--corrected").out().lines().filter(line -> line.contains("Do not test")).count());
    assertEquals(0, run().code());
    assertFalse(entries("").contains("corrected.tsv"));
    Data.write(out, "corrected.tsv", "gene\ts1\n");
    assertEquals(0, run().code());
    assertTrue(entries("").contains("corrected.tsv"));
    run("--corrected").refusedWith("corrected.tsv", "did not write");
  }

  @Test
  void contrastsThatAreGoneOrFailTakeTheirResultsWithThem() throws IOException {
    assertEquals(
        0, contrasts("kept,group,a,b\nfails,group,a,b\nold,group,b,a\nnoted,group,b,a\n").code());
    edit(out.resolve("noted/genes.tsv"), "\ng1\t", "\nmine\t");
    Data.write(out.resolve("noted"), "notes.txt", "mine");
    Cli.run(out.resolve("by_hand"), files, Cli.QUICK);
    Cli again = contrasts("kept,group,a,b\nfails,group,a,b,sample\n");
    again.refusedWith("'fails' got no results");
    assertTrue(
        again.out().contains("Removed") && again.out().contains(out.resolve("old").toString()),
        again.out());
    assertEquals(Set.of("kept", "noted", "by_hand", "summary.tsv", "summary.html"), entries(""));
    assertEquals(Set.of("genes.tsv", "notes.txt"), entries("noted"));
    assertTrue(
        entries("kept").contains("gene_list.tsv") && entries("by_hand").contains("results.json"));
  }

  @Test
  void oneAnalysisAndSeveralReplaceEachOther() {
    assertEquals(0, run("--group=group").code());
    Set<String> ofOne = entries("");
    assertEquals(
        0,
        run("--split=type", "--contrasts", Data.write(folder, "c.csv", HEADER + "one,group,a,b\n"))
            .code());
    // The checksum is md5sum's of "t".
    assertEquals(Set.of("T", "t_e358efa4", "summary.tsv", "summary.html"), entries(""));
    assertTrue(entries("t_e358efa4/one").contains("gene_list.tsv"));
    assertEquals(0, run("--group=group").code());
    assertEquals(ofOne, entries(""));
  }

  @Test
  void anInputAmongEarlierResultsStays() {
    assertEquals(
        0,
        run("--corrected", "--contrasts", Data.write(folder, "c.csv", HEADER + "one,group,a,b\n"))
            .code());
    Cli.run(out, "--matrix", out.resolve("one/corrected.tsv"), Cli.QUICK);
    assertEquals(Set.of("corrected.tsv"), entries("one"));
  }

  @Test
  void aStudyKeepsItsResultsUnlessItIsRunAgain() {
    ProjectFolder project = new ProjectFolder(out, List.of(), unused -> {});
    List<String> studies = List.of("liver", "lung");
    studies.forEach(id -> Cli.run(out.resolve(id), files, Cli.QUICK));
    project.summarize(
        studies.stream().map(id -> Map.of("id", id, "folder", id)).toList(), studies, false, false);
    assertEquals(0, run().code());
    assertTrue(entries("").containsAll(List.of("liver", "lung", "summary.tsv")));
    project.summarize(
        List.of(Map.of("id", "lung/one", "folder", "lung/one")), List.of("lung"), false, false);
    assertTrue(entries("liver").contains("results.json"));
    assertFalse(entries("").contains("lung"));
  }

  @Test
  void aKilledRunsTemporaryFilesGo() {
    assertEquals(0, run().code());
    Set<String> clean = entries("");
    Data.write(out, ".iidcheck-" + new UUID(1, 2) + ".tmp", "half");
    assertEquals(0, run().code());
    assertEquals(clean, entries(""));
  }

  @Test
  void whatContrastsShareIsSaidOnce() throws IOException {
    Cli run =
        run(
            "--corrected",
            "--contrasts",
            Data.write(folder, "c.csv", HEADER + "one,group,a,b\ntwo,group,b,a\n"));
    String page = Files.readString(out.resolve("summary.html"));
    for (String text : List.of(run.out(), page)) {
      assertEquals(2, text.split("The run order was taken", -1).length, text);
    }
    assertEquals(2, run.out().split("Do not test", -1).length);
    assertTrue(page.contains("href=\"two/gene_list.tsv\"") && page.contains("a against b"));
  }

  @Test
  @Slow
  void theFiveContrastsOfCultivarsFitAPage() throws IOException {
    Path study = Shared.file("studies/cultivars");
    Cli run =
        Cli.succeed(
            "run",
            "--matrix",
            study.resolve("matrix.tsv.gz"),
            "--input",
            study.resolve("sheet.csv"),
            "--contrasts",
            study.resolve("contrasts.csv"),
            "--outdir",
            out);
    assertTrue((run.out() + run.err()).split("\\s+", -1).length <= 350, run.out());
    assertTrue(
        Files.readString(out.resolve("C_9v6/report.html")).contains("What to do next</h3><ul>"));
  }
}
