package org.iidcheck.internal.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Shared;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shared cases of reading. Their sizes and planted genes are those of their simulations. */
@Slow
class CasesTest {
  @TempDir Path out;

  private Cli run(String name) throws IOException {
    Path folder = Shared.file("cases/" + name);
    List<Object> options =
        Stream.of(
                Files.readString(folder.resolve("options"))
                    .replace("linked/", "real/")
                    .strip()
                    .split("\\s+"))
            .<Object>map(word -> Files.exists(folder.resolve(word)) ? folder.resolve(word) : word)
            .toList();
    return Cli.call("run", options, "--outdir", out, Cli.QUICK);
  }

  /** Most of the list must be planted genes, and it must have about as many as were planted. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ct-missing-code-averaged | '' | 12 | de.* | 6",
        "minus-999-matrix | '' | 12 | g[1-5]?\\d | 50",
        "one-negative-sets-cofactor | '' | 20 | de.* | 30",
        "median-scaled-unlogged | '' | 30 | de.* | 40",
        "h5ad-antibodies | '' | 8 | ENSG0+1?\\d | 12",
        "nanostring-controls-listed | '' | 12 | de.* | 20",
        "qpcr-nrt-wells | '' | 12 | G[1-6] | 6",
        "genomestudio-takes-intensity | '' | 12 | cg0+([1-3]?\\d)?(40)? | 38",
        "msstats-fractions | '' | 8 | P100[01].* | 28",
        "msstats-original-run | '' | 12 | P100[0-2].* | 28",
        "mtx-geo-suffix | '' | 8 | ENSG0+1?\\d | 12",
        "hash-samples-dropped | '' | 12 | g[1-5]?\\d | 40",
        "workflow-linked-folder | '' | 8 | ENSG0+1?\\d | 12",
        "qpcr-sections | '' | 12 | G[1-6] | 6",
        "cellranger-aggr-sheet | '' | 8 | de.* | 12",
        "exclude-cannot-drop-absent-rows | '' | 12 | de.* | 25",
        "sheet-sideways | '' | 12 | de.* | 25",
        "empty-sum-costs-cell-type | B | 7 | de.* | 12",
        "contrast-excludes-cells | T/nod | 12 | g[12]?\\d | 25",
        "h5ad-gene-column | '' | 8 | SYM1?\\d | 12"
      })
  void theListHasThePlantedGenes(String name, String part, int samples, String planted, int least)
      throws IOException {
    Cli run = run(name);
    assertEquals(0, run.code(), run.err());
    assertEquals(
        samples, Cli.json(out.resolve(part).resolve("results.json")).at("/study/samples").asInt());
    List<List<String>> rows =
        Files.readAllLines(out.resolve(part).resolve("genes.tsv")).stream()
            .map(line -> List.of(line.split("\t", -1)))
            .toList();
    int q = rows.get(0).indexOf("repaired_q");
    List<String> list =
        rows.stream()
            .skip(1)
            .filter(row -> !row.get(q).equals("NA") && Double.parseDouble(row.get(q)) <= 0.1)
            .map(row -> row.get(0))
            .toList();
    long right = list.stream().filter(gene -> gene.matches(planted)).count();
    assertTrue(right >= least && right >= 0.8 * list.size(), list.toString());
  }

  @ParameterizedTest
  @CsvSource({"group-means-as-samples, 12", "wide-sheet-slow, 24"})
  void soundSamplesRaiseNoAlarm(String name, int samples) throws IOException {
    assertEquals(0, run(name).code());
    JsonNode results = Cli.json(out.resolve("results.json"));
    assertEquals(samples, results.at("/study/samples").asInt());
    assertEquals("proceed", results.at("/verdict/action").asText());
  }

  @Test
  void aCoefficientMayBeNamedAsDeseq2OrRWould() throws IOException {
    assertEquals(0, run("deseq2-coefficient-name").code());
    String summary = Files.readString(out.resolve("summary.tsv"));
    assertTrue(
        summary.contains("\tcontrol\ttreated") && summary.contains("\tfalse\ttrue"), summary);
  }

  @ParameterizedTest
  @CsvSource({
    "methyl-signals-as-samples, --columns",
    "h5ad-zstd, zstd",
    "h5ad-hdf5-2-latest, HDF5 version 2"
  })
  void whatCannotBeReadIsNamed(String name, String said) throws IOException {
    run(name).refusedWith(said);
  }
}
