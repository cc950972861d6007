package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.iidcheck.bench.CellStudy;
import org.iidcheck.bench.Tissue;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.ReportLines;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** --aggregate and --split, and cells that come without them. */
class CellsTest {
  private static final int GENES = 300;

  @TempDir Path folder;

  /** Donors d0 to d7, of whom the odd ones are treated. Each type gives every donor's cells. */
  private List<Object> files(Map<String, int[]> types) {
    UniformRandomProvider random = Data.random(3);
    double[][] donors = Tissue.donors(GENES, 8, 0.3, random);
    for (int gene = 0; gene < 40; gene++) {
      for (int donor = 1; donor < 8; donor += 2) {
        donors[gene][donor] += 1.5;
      }
    }
    // Donor 2 is an outlier in every type.
    Arrays.stream(donors).forEach(gene -> gene[2] += random.nextDouble(-4, 4));
    double[][] x = new double[GENES][0];
    StringBuilder sheet = new StringBuilder("cell,donor,arm,type,lane,qc\n");
    for (Map.Entry<String, int[]> type : new TreeMap<>(types).entrySet()) {
      Tissue tissue = Tissue.of(donors, type.getValue(), 500, random);
      int cell = x[0].length;
      for (int donor : tissue.sampleOf()) {
        sheet.append(
            "s%s,d%s,%s,%s,%s,%s\n"
                .formatted(
                    ++cell,
                    donor,
                    "AB".charAt(donor % 2),
                    type.getKey(),
                    cell % 2,
                    cell % 10 == 0 ? "bad" : "ok"));
      }
      Arrays.setAll(
          x,
          gene ->
              DoubleStream.concat(Arrays.stream(x[gene]), Arrays.stream(tissue.counts()[gene]))
                  .toArray());
    }
    return Data.files(folder, x, sheet.toString());
  }

  private static int[] each(int cells) {
    return IntStream.range(0, 8).map(donor -> cells).toArray();
  }

  private List<String> column(String file, String name) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(folder.resolve(file)).stream()
            .map(line -> List.of(line.split("\t", -1)))
            .toList();
    return rows.stream().skip(1).map(row -> row.get(rows.get(0).indexOf(name))).toList();
  }

  @Test
  @Slow
  void theDifferenceIsThatOfSumsMadeInRAndTheReportsLinesGiveOurT() throws IOException {
    List<Object> files = files(Map.of("T", new int[] {40, 25, 30, 60, 4, 20, 30, 50}));
    JsonNode results =
        Cli.run(
            folder.resolve("out"),
            files,
            "--aggregate=donor",
            "--group=arm",
            "--exclude=qc=bad",
            Cli.QUICK);
    assertTrue(
        results.get("warnings").toString().contains("Left out 1 sum of fewer than 10 cells"));

    String said =
        Tools.r(
            folder,
            "edgeR limma",
            """
            x <- as.matrix(read.delim("x.tsv", row.names = 1))
            cells <- subset(read.csv("s.csv"), qc == "ok" & donor != "d4")
            sums <- t(rowsum(t(x[, cells$cell]), cells$donor))
            arm <- cells$arm[match(colnames(sums), cells$donor)]
            y <- edgeR::DGEList(sums[edgeR::filterByExpr(sums, group = arm), ])
            y <- edgeR::cpm(edgeR::calcNormFactors(y), log = TRUE)
            fit <- limma::lmFit(y, model.matrix(~arm))
            ours <- read.delim("out/genes.tsv")
            cat(identical(ours$gene, rownames(y)), max(abs(ours$difference - fit$coefficients[, 2])) < 1e-6,
                all(read.delim("out/samples.tsv")$cells == table(cells$donor)))
            """);
    assertEquals("TRUE TRUE TRUE", said);
    // The lines read the sums themselves.
    Data.write(folder, "out/x.tsv", "gene\ta\nnone\t1\n");
    ReportLines.assertGiveOurT(List.of(folder.resolve("out")));
  }

  @Test
  void theLibrarySizesOfShallowSumsAreThoseOfEdgeRThoughManyRatiosTie() {
    UniformRandomProvider random = Data.random(6);
    Tissue tissue = Tissue.of(Tissue.donors(1500, 8, 0.1, random), each(12), 1000, random);
    tissue.check(Map.of("arm", donor -> donor % 2)).option("group", "arm").run().writeTo(folder);
    assertEquals(
        "TRUE",
        Tools.r(
            folder,
            "edgeR",
            """
            sums <- as.matrix(read.delim("summed_counts.tsv", row.names = 1))
            y <- edgeR::calcNormFactors(edgeR::DGEList(sums[read.delim("genes.tsv")$gene, ]))
            ours <- read.delim("samples.tsv")$library_size
            cat(max(abs(y$samples$lib.size * y$samples$norm.factors / ours - 1)) < 1e-12)
            """));
  }

  @Test
  void eachTypeIsAStudyOfItsOwnAndOneThatIsTooSmallCostsOnlyItself() throws IOException {
    List<Object> files =
        files(
            Map.of(
                "<b>T",
                each(30),
                "B",
                new int[] {0, 20, 20, 20, 20, 20, 20, 20},
                "rare",
                each(2),
                "thin",
                new int[] {20, 20, 0, 0, 0, 0, 0, 0}));
    List<Object> asked = List.of("--aggregate=donor", "--split=type", "--group=arm");
    Cli run = Cli.succeed("run", files, asked, Cli.QUICK, "--outdir", folder.resolve("out"));
    assertTrue(run.err().contains("'rare' gets no results."), run.err());
    assertEquals(List.of("<b>T", "B", "rare", "thin"), column("out/summary.tsv", "split"));
    assertEquals(List.of("review", "review", "error", "error"), column("out/summary.tsv", "call"));
    assertEquals(List.of("240", "140", "NA", "NA"), column("out/summary.tsv", "cells"));
    // The first sample of the type B is treated, and yet its reference is that of the others.
    assertEquals(List.of("A", "A", "NA", "NA"), column("out/summary.tsv", "reference"));
    String page = Files.readString(folder.resolve("out/summary.html"));
    assertTrue(page.contains("d2, in 2 parts: &lt;b&gt;T (outlier), B (outlier)."), page);

    String first = column("out/summary.tsv", "folder").get(0);
    assertTrue(page.contains("href=\"" + first + "/report.html\""));
    JsonNode alone =
        Cli.run(folder.resolve("alone"), files, asked, "--split-value=<b>T", Cli.QUICK);
    assertEquals(alone, Cli.json(folder.resolve("out").resolve(first).resolve("results.json")));
    Path sums = folder.resolve("sums.h5");
    Cli.succeed("aggregate", files, asked, "--out", sums);
    assertEquals(
        alone,
        Cli.run(folder.resolve("alone"), "--matrix", sums, asked, "--split-value=<b>T", Cli.QUICK));
    Cli.call("run", "--matrix", sums, "--split=lane", "--outdir", folder.resolve("no"))
        .refusedWith("as 'iidcheck aggregate' had them");
    assertEquals(
        3,
        Cli.call(
                "run",
                files,
                asked,
                Cli.QUICK,
                "--fail-on=inspect",
                "--outdir",
                folder.resolve("out"))
            .code());
  }

  @Test
  void everyContrastIsAskedInEveryTypeAndOneThatNoneCanAnswerFailsTheRun() throws IOException {
    List<Object> files = files(Map.of("B", each(12), "T", new int[] {15, 0, 15, 0, 15, 0, 15, 0}));
    String contrasts = "id,variable,reference,target\nup,arm,A,B\ndown,arm,B,A\n";
    List<Object> asked =
        List.of(
            "--aggregate=donor",
            "--split=type",
            "--contrasts",
            Data.write(folder, "c.csv", contrasts),
            "--outdir",
            folder.resolve("out"));
    Cli.succeed("run", files, asked, Cli.QUICK);
    assertEquals(List.of("B/up", "B/down", "T/up", "T/down"), column("out/summary.tsv", "id"));
    assertEquals(List.of("B/up", "B/down", "NA", "NA"), column("out/summary.tsv", "folder"));
    assertEquals(
        Double.parseDouble(column("out/B/up/genes.tsv", "t").get(0)),
        -Double.parseDouble(column("out/B/down/genes.tsv", "t").get(0)),
        1e-9);
    Data.write(folder, "c.csv", contrasts + "lanes,lane,0,1\n");
    Cli failed = Cli.call("run", files, asked, Cli.QUICK);
    assertEquals(2, failed.code());
    assertTrue(failed.err().contains("column 'lane' varies within the sum"), failed.err());
  }

  @Test
  void splitAloneGivesWhatExcludingTheOtherPartsGives() {
    List<Object> files =
        Data.files(
            folder,
            Data.values(200, 16, 1),
            Data.sheet("group=aabbaabbaabbaabb", "site=xyxyxyxyxyxyxyxy"));
    JsonNode excluded =
        Cli.run(folder.resolve("one"), files, "--group=group", "--exclude=site=x", Cli.QUICK);
    IidCheck check =
        IidCheck.ofFile(folder.resolve("x.tsv"))
            .option("input", folder.resolve("s.csv").toString())
            .option("group", "group")
            .option("split", "site")
            .option("permutations", "199")
            .option("simulations", "0")
            .option("rotations", "39");
    Map<String, CheckResult> parts = check.runSplit((id, fault) -> fail(fault));
    assertEquals(List.of("x", "y"), List.copyOf(parts.keySet()));
    parts.get("y").writeTo(folder.resolve("y"));
    JsonNode split = Cli.json(folder.resolve("y/results.json"));
    List.of("verdict", "repair", "scopes")
        .forEach(field -> assertEquals(excluded.get(field), split.get(field)));
    assertThrows(IllegalArgumentException.class, check::run);
  }

  @Test
  void theLanesOfALibraryAreSummedAsTheAdviceSays() throws IOException {
    UniformRandomProvider random = Data.random(5);
    double[][] libraries = Tissue.donors(1000, 6, 0.4, random);
    double[][] lanes =
        Arrays.stream(libraries)
            .map(
                gene ->
                    IntStream.range(0, 12)
                        .mapToDouble(
                            lane ->
                                PoissonSampler.of(random, 200 * Math.pow(2, gene[lane / 2]))
                                    .sample())
                        .toArray())
            .toArray(double[][]::new);
    List<Object> files =
        Data.files(folder, lanes, Data.sheet("group=aaaaaabbbbbb", "library=ppqqrrssttuu"));
    Cli.run(folder.resolve("out"), files, "--group=group", Cli.QUICK);
    assertTrue(
        Files.readString(folder.resolve("out/report.html"))
            .contains("<code>--aggregate</code> to add up"));
    JsonNode summed =
        Cli.run(folder.resolve("out"), files, "--group=group", "--aggregate=library", Cli.QUICK);
    assertEquals(List.of(), summed.at("/verdict/findings").findValuesAsText("kind"));
    assertEquals(Collections.nCopies(6, "2"), column("out/samples.tsv", "cells"));
  }

  @Test
  void cellsThatAreNotSummedGetAWarningAndNoListUnlessTheirDonorsAreNamed() {
    List<Object> files = files(Map.of("B", each(5), "T", each(5)));
    JsonNode plain = Cli.run(folder.resolve("out"), files, "--group=arm", Cli.QUICK);
    assertTrue(
        plain.get("warnings").toString().contains("Sum them with --aggregate donor"),
        plain.get("warnings").toString());
    assertEquals("none", plain.at("/repair/use").asText());
    assertNotEquals("proceed", plain.at("/verdict/action").asText());
    JsonNode named =
        Cli.run(folder.resolve("out"), files, "--group=arm", "--subject=donor", Cli.QUICK);
    assertTrue(named.get("warnings").toString().contains("--aggregate"));
    assertEquals(8, named.at("/repair/replicates").asInt());
    assertNotEquals("none", named.at("/repair/use").asText());
    JsonNode idle =
        Cli.run(folder.resolve("out"), files, "--group=arm", "--aggregate=cell", Cli.QUICK);
    assertEquals("none", idle.at("/repair/use").asText());
    JsonNode vouched =
        Cli.run(folder.resolve("out"), files, "--group=arm", "--subject=cell", Cli.QUICK);
    assertFalse(vouched.toString().contains("single_cells"));
  }

  @Test
  @Slow
  void smallOrUnequalSumsRaiseNoFalseOutlierOrCopyAndTheirListsHoldWhereTheCellsDoNot() {
    List<CellStudy.Depth> depths =
        List.of(CellStudy.Depth.UNEQUAL, CellStudy.Depth.SHALLOW, CellStudy.Depth.TWO_LARGE);
    List<CellStudy.Outcome> all =
        IntStream.range(0, 24)
            .parallel()
            .mapToObj(
                index ->
                    CellStudy.simulated(
                        CellStudy.Donors.INBRED,
                        8,
                        depths.get(index % 3),
                        CellStudy.Fault.NONE,
                        index))
            .toList();
    List<String> named = List.of("outlier", "technical_replicates", "near_duplicate");
    assertEquals(
        List.of(),
        all.stream().flatMap(one -> one.kinds().stream()).filter(named::contains).toList());
    // At a rate of 0.1, 8 or more of 24 has a chance of 0.002.
    assertTrue(all.stream().filter(one -> one.genes() > 0).count() < 8);
    assertTrue(all.stream().filter(one -> one.genesByCells() > 0).count() >= 8);
  }
}
