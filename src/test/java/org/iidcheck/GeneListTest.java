package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.BenjaminiHochberg;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.TsvFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** gene_list.tsv, the genes' names, and what the report shows of them. */
class GeneListTest {

  private static final String GROUPS = "ab".repeat(8);

  @TempDir Path folder;

  /** The first 30 genes are higher in b. */
  private static double[][] study() {
    double[][] x = Data.mapped(Data.values(300, GROUPS.length(), 5), value -> value + 9);
    for (int gene = 0; gene < 30; gene++) {
      for (int j = 1; j < GROUPS.length(); j += 2) {
        x[gene][j] += 5;
      }
    }
    return x;
  }

  private JsonNode run(String matrix, Object... more) {
    return Cli.run(
        folder.resolve("out"),
        "--matrix",
        Data.write(folder, "x.tsv", matrix),
        "--input",
        Data.write(folder, "s.csv", Data.sheet("group=" + GROUPS, "type=" + "t".repeat(16))),
        "--group=group",
        "--order=none",
        Cli.QUICK,
        List.of(more));
  }

  private TsvFile table(String name) {
    return TsvFile.read(folder.resolve("out").resolve(name));
  }

  /** Gene g7 is called S7. */
  private static String named(double[][] x, String column) {
    return Data.tsv(x).replaceFirst("gene", "id\t" + column).replaceAll("(?m)^g(\\d+)", "g$1\tS$1");
  }

  @Test
  void theListIsTheRowsThatPassStrongestFirst() throws IOException {
    double[][] x = study();
    JsonNode repair =
        run(named(x, "gene_name")
                .replace("\tS2\t", "\t\t")
                .replaceAll("\tS([3-9]|\\d\\d)\t", "\t=<i>S$1\t"))
            .get("repair");
    TsvFile list = table("gene_list.tsv");
    TsvFile genes = table("genes.tsv");
    assertEquals(List.of("gene", "name", "difference", "mean", "p", "q", "firm"), list.header());
    double[] q = genes.numbers(repair.get("use").asText() + "_q");
    assertEquals(
        Set.copyOf(
            Indices.pick(genes.column("gene"), Indices.where(q.length, gene -> q[gene] <= 0.1))),
        Set.copyOf(list.column("gene")));
    assertTrue(list.column("gene").containsAll(Scenario.names("g", 30)));
    assertTrue(Arrays.equals(Sorted.copyOf(list.numbers("p")), list.numbers("p")));
    assertEquals(repair.get("firm").asInt(), Collections.frequency(list.column("firm"), "TRUE"));
    assertEquals(List.of("S1", "NA", "\"'=<i>S3\""), genes.column("name").subList(0, 3));
    int first = list.column("gene").indexOf("g1");
    assertEquals("S1", list.column("name").get(first));
    assertEquals(Arrays.stream(x[0]).average().orElseThrow(), list.numbers("mean")[first], 1e-9);
    assertEquals(
        repair.get("discoveries_plain").asInt(),
        BenjaminiHochberg.passing(genes.numbers("plain_q"), 0.1));

    String page = Files.readString(folder.resolve("out/report.html"));
    assertTrue(
        page.contains("<code>" + list.column("gene").get(0) + "</code>")
            && page.contains("=&lt;i&gt;S"));
    assertFalse(page.contains("<i>") || page.contains("Do not use"));
    assertTrue(
        page.contains("Volcano plot") && page.contains("<h2>Proceed with your analysis</h2>"));
  }

  @Test
  void anEmptyListIsAHeader() {
    run(Data.tsv(study()), "--min-change=50");
    assertEquals(List.of(), table("gene_list.tsv").rows());
    assertEquals(Set.of("NA"), Set.copyOf(table("genes.tsv").column("name")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Symbol", "external_gene_name", "Gene names", "PG.Genes", "Description"})
  void namesStayWithTheirRowsThroughFiltersAndSums(String column) {
    double[][] counts = Data.mapped(study(), value -> Math.rint(Math.pow(2, value)));
    Arrays.fill(counts[40], 0);
    for (List<String> options :
        List.of(
            List.<String>of(),
            List.of("--aggregate=sample"),
            List.of("--split=type", "--split-value=t"))) {
      run(named(counts, column), options.toArray());
      TsvFile genes = table("genes.tsv");
      assertFalse(genes.column("gene").contains("g41"));
      assertEquals(
          genes.column("gene").stream().map(id -> id.replace('g', 'S')).toList(),
          genes.column("name"));
    }
  }

  @Test
  void aGeneThatOnlyOneGroupHasEnoughOfKeepsItsName() {
    double[][] x = study();
    for (int j = 0; j < 12; j += 2) {
      x[3][j] = Double.NaN;
    }
    run(named(x, "symbol"));
    TsvFile genes = table("genes.tsv");
    assertEquals(
        List.of("g4", "S4"), List.of(genes.column("gene").get(299), genes.column("name").get(299)));
  }

  @Test
  void gctAndLongTablesGiveTheirNamesButASentenceIsNone() {
    double[][] x = study();
    run("#1.2\n300\t16\n" + named(x, "Description"));
    assertEquals("S1", table("genes.tsv").column("name").get(0));
    run(named(x, "description").replace("\tS9\t", "\ta long story\t"));
    assertEquals("NA", table("genes.tsv").column("name").get(0));
    StringBuilder rows = new StringBuilder("SampleID\tOlinkID\tAssay\tNPX\n");
    for (int cell = 0; cell < 300 * 16; cell++) {
      rows.append(
          "s%d\tOID%d\tS%2$d\t%s\n"
              .formatted(cell / 300 + 1, cell % 300 + 1, x[cell % 300][cell / 300]));
    }
    run(rows.toString());
    assertEquals(Scenario.names("S", 300), table("genes.tsv").column("name"));
  }
}
