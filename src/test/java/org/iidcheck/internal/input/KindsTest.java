package org.iidcheck.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of data is recognised, and prepared as its own field would. */
class KindsTest {
  private static final String GROUPS = "abababab";

  @TempDir Path folder;

  private Fixture.Read read(double[][] x, Object... options) {
    return Fixture.read(Data.write(folder, "x.tsv", Data.tsv(x)), options);
  }

  private JsonNode run(double[][] x, Object... options) {
    String groups = "ab".repeat(x[0].length / 2);
    return Cli.run(
        folder.resolve("out"),
        Data.files(folder, x, Data.sheet("group=" + groups)),
        "--group=group",
        Cli.QUICK,
        List.of(options));
  }

  /** Independent values around each gene's own mean. */
  private static double[][] logs(int genes, int samples, double centre, double noise, long seed) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(Data.random(seed));
    double[][] x = new double[genes][samples];
    for (double[] row : x) {
      double mean = centre + 2.5 * normal.sample();
      Arrays.setAll(row, j -> mean + noise * normal.sample());
    }
    return x;
  }

  private static double[][] unlogged(double[][] x) {
    return Data.mapped(x, value -> Math.pow(2, value));
  }

  private static double[][] counted(double[][] logs) {
    UniformRandomProvider random = Data.random(9);
    return Data.mapped(unlogged(logs), mean -> PoissonSampler.of(random, mean).sample());
  }

  private static double[][] summingTo(double total, double[][] x) {
    double[] sums =
        IntStream.range(0, x[0].length)
            .mapToDouble(j -> Arrays.stream(x).mapToDouble(row -> row[j]).sum())
            .toArray();
    return Arrays.stream(x)
        .map(
            row ->
                IntStream.range(0, row.length).mapToDouble(j -> total * row[j] / sums[j]).toArray())
        .toArray(double[][]::new);
  }

  private static double[][] rounded(double[][] x) {
    return Data.mapped(x, value -> Math.rint(100 * value) / 100);
  }

  private static void shift(double[][] x, double... levels) {
    Arrays.stream(x).forEach(row -> Arrays.setAll(row, j -> row[j] + levels[j % levels.length]));
  }

  private static List<String> kinds(JsonNode results) {
    return results.at("/verdict/findings").findValuesAsText("kind");
  }

  @Test
  void expressionPerLengthOrAPartOfItIsNotTakenForCounts() {
    double[][] counts = counted(logs(6000, 6, 5, 0.2, 1));
    UniformRandomProvider random = Data.random(2);
    double[][] perLength = summingTo(1e6, counts);
    for (double[] row : perLength) {
      double kilobases = random.nextDouble(0.5, 8);
      Arrays.setAll(row, j -> row[j] / kilobases);
    }
    List<String> ofCounts = kinds(run(counts));

    for (double[][] whole : List.of(perLength, summingTo(1e6, perLength))) {
      for (int genes : new int[] {6000, 400}) {
        JsonNode results = run(rounded(Arrays.copyOf(whole, genes)));
        assertEquals("expression", results.at("/study/kind").asText());
        assertEquals("log2", results.at("/study/transform").asText());
        assertTrue(results.at("/study/genes").asInt() > 0.8 * genes);
        assertTrue(ofCounts.containsAll(kinds(results)), kinds(results).toString());
      }
    }
  }

  @Test
  void smallValuesThatMayNotBeLoggedYetNameTheOption() {
    double[][] small = Data.mapped(unlogged(logs(300, 8, 0, 0.2, 1)), value -> value % 5);

    assertTrue(read(small).said().contains("not yet logged, give --transform log2"));
    assertFalse(read(logs(300, 8, 12, 0.2, 1)).said().contains("--transform"));
  }

  @Test
  void oneShallowLibraryIsAnOutlierAndDoesNotDecideTheKind() {
    double[][] logs = Data.mapped(logs(200, 8, 9, 0.2, 3), value -> Math.max(value, 5));
    shift(logs, 0, 0, 0, 0, -8, 0, 0, 0);

    JsonNode results = run(counted(logs));

    assertEquals("counts", results.at("/study/kind").asText());
    assertEquals(List.of("outlier"), kinds(results));
    assertEquals(List.of("s5"), Cli.strings(results.at("/verdict/findings/0/samples")));
  }

  @Test
  void norDoesOneNegativeCell() {
    double[][] x = counted(logs(200, 8, 9, 0.2, 3));
    x[4][2] = -1;

    Fixture.Read read = read(x);

    assertEquals("counts", read.origin().kind());
    assertTrue(read.origin().warnings().toString().contains("1 negative value as missing"));
  }

  @Test
  void proportionsGetTheirCentredLogRatio() {
    double[][] logs = logs(150, 20, 0, 1, 4);
    for (double total : new double[] {1, 100}) {
      Fixture.Read read = read(summingTo(total, unlogged(logs)));
      assertEquals("clr", read.origin().transform());
      double mean = Arrays.stream(logs).mapToDouble(row -> row[3]).average().orElseThrow();
      assertEquals(logs[7][3] - mean, read.values().get(7, 3), 1e-9);
    }
    JsonNode withZeros = run(rounded(summingTo(100, unlogged(logs))));
    assertEquals("clr", withZeros.at("/study/transform").asText());
    assertEquals("no_evidence", withZeros.at("/verdict/call").asText());
  }

  @Test
  void betasStayAndLogitIsSuggested() {
    double[][] m = logs(300, 8, 0, 0.3, 5);
    double[][] betas = Data.mapped(unlogged(m), odds -> odds / (1 + odds));

    Fixture.Read read = read(betas);
    assertArrayEquals(betas[2], read.values().row(2));
    assertTrue(read.said().contains("--transform logit"), read.said());
    assertArrayEquals(m[2], read(betas, OptionCatalog.TRANSFORM, "logit").values().row(2), 1e-9);
    assertArrayEquals(
        m[2],
        read(Data.mapped(betas, beta -> 100 * beta), OptionCatalog.TRANSFORM, "logit")
            .values()
            .row(2),
        1e-9);
    Fixture.refused(
        () -> read(m, OptionCatalog.TRANSFORM, "logit"), "x.tsv", "negative", "--transform none");
  }

  /** The median of all ratios would be off by 0.32 standard deviations: the 62.5th percentile. */
  @Test
  void levelsSurviveAFifthOfTheFeaturesMovingOneWay() {
    double[][] truth = logs(2000, 8, 22, 0.3, 6);
    shift(Arrays.copyOf(truth, 400), 0, 2);
    double[][] loaded = Data.mapped(truth, value -> value);
    shift(loaded, 1, -1, 0.5, 0.5, -1, 0, 0, 0);

    Fixture.Read read = read(unlogged(loaded));

    double bias =
        IntStream.range(0, 8)
            .mapToDouble(j -> (j % 2 == 0 ? -0.25 : 0.25) * (read.values().get(0, j) - truth[0][j]))
            .sum();
    assertEquals(0, bias, 0.04);
    assertArrayEquals(
        loaded[0], read(unlogged(loaded), OptionCatalog.NORMALIZE, "none").values().row(0), 1e-9);
    assertTrue(run(unlogged(loaded)).get("warnings").toString().contains("lopsided"));
    assertEquals("[]", run(unlogged(logs(2000, 8, 22, 0.3, 6))).get("warnings").toString());
  }

  @Test
  void loggedValuesStayAsTheyCameUnlessNormalizeSaysMedian() {
    double[][] x = logs(500, 8, 10, 0.3, 7);
    double[] even = x[0].clone();
    assertFalse(read(x).said().contains("--normalize"));

    shift(x, 0.5, -0.5);

    assertArrayEquals(x[0], read(x).values().row(0));
    assertEquals(List.of(), read(x).origin().warnings());
    assertArrayEquals(even, read(x, OptionCatalog.NORMALIZE, "median").values().row(0), 0.06);
  }

  @Test
  void aFeatureNeedsOnlyItsGroupsAndOneSeenInASingleGroupIsListed() throws IOException {
    double[][] x = logs(100, 12, 20, 0.3, 8);
    for (int j = 0; j < 12; j++) {
      x[0][j] = j < 6 ? x[0][j] + (j < 3 ? 0 : 5) : Double.NaN;
      x[1][j] = j / 3 == 1 ? x[1][j] : Double.NaN;
      x[2][j] = j / 3 == 0 ? Double.NaN : x[2][j];
      x[3][j] = j % 3 == 0 ? x[3][j] : Double.NaN;
    }
    Path out = folder.resolve("out");

    JsonNode results =
        Cli.run(
            out,
            Data.files(folder, x, Data.sheet("group=aaabbbcccddd")),
            "--group=group",
            "--contrast=a,b",
            Cli.QUICK);

    List<String> rows = Files.readAllLines(out.resolve("genes.tsv"));
    int q = List.of(rows.get(0).split("\t", -1)).indexOf("repaired_q");
    assertEquals(1 + 99, rows.size());
    assertTrue(
        rows.stream()
            .anyMatch(
                row ->
                    row.startsWith("g1\t") && Double.parseDouble(row.split("\t", -1)[q]) < 0.01));
    assertEquals(
        List.of("g2", "g3"),
        rows.stream()
            .filter(row -> row.contains("\tb\tNA\t"))
            .map(row -> row.split("\t", -1)[0])
            .sorted()
            .toList());
    assertEquals(2, results.at("/contrast/only_in_target").asInt());
    assertTrue(
        Files.readString(out.resolve("report.html"))
            .contains("2 genes are seen throughout b and never in a"));
  }

  /** 18 or more of 200 at a level of 0.05 has a chance of 1.2%, and 31 or more at 0.1 of 1%. */
  @Test
  @Slow
  void levellingAndTheFilterByGroupsKeepTheTestsLevel() {
    int alarms = 0;
    int lists = 0;
    for (int seed = 0; seed < 200; seed++) {
      double[][] x = logs(120, 12, 22, 0.6, seed);
      UniformRandomProvider random = Data.random(1000 + seed);
      shift(x, random.doubles(12, -1, 1).toArray());
      JsonNode results =
          run(Data.mapped(x, value -> value + random.nextDouble(2) < 21 ? 0 : Math.pow(2, value)));
      assertEquals("intensities", results.at("/study/kind").asText());
      alarms += results.at("/verdict/p").asDouble() <= 0.05 ? 1 : 0;
      lists += results.at("/repair/discoveries").asInt() > 0 ? 1 : 0;
    }
    assertTrue(alarms < 18 && lists < 31, alarms + " alarms and " + lists + " lists");
  }

  @Test
  void aFilterThatDropsMostOfTheDataWarns() {
    assertFalse(read(counted(logs(500, 8, 6, 0.2, 1))).said().contains("The filters dropped"));
    assertTrue(
        read(counted(logs(500, 8, 0.5, 0.2, 1)))
            .origin()
            .warnings()
            .toString()
            .contains("The filters dropped"));
  }

  @Test
  void furtherWordsAndNumbersCanMeanMissing() {
    String table = Fixture.withCell(Fixture.withCell(Fixture.TSV, 3, 2, "n.d."), 4, 5, "-999.0");
    Path file = Data.write(folder, "x.tsv", table);

    Fixture.refused(() -> Fixture.read(file), "line 3", "--missing");
    Path named = Data.write(folder, "z.tsv", table.replace("s1", "n.d."));
    assertEquals(
        "n.d.", Fixture.read(named, OptionCatalog.MISSING, "n.d.").design().sampleIds().get(0));
    assertArrayEquals(
        Fixture.read(
                Data.write(folder, "y.tsv", table.replace("n.d.", "NA").replace("-999.0", "NA")))
            .values()
            .values(),
        Fixture.read(file, OptionCatalog.MISSING, "N.D.,-999").values().values());
  }

  @Test
  void everyOutputSaysProteinsWhereTheReportDoes() throws IOException {
    String table =
        Data.tsv(unlogged(logs(300, 8, 22, 0.3, 1)))
            .replaceAll("(?m)^g(\\d+)", "sp|P0000$1|A_HUMAN");
    Path out = folder.resolve("out");
    JsonNode results =
        Cli.run(
            out,
            "--matrix",
            Data.write(folder, "x.tsv", table),
            "--input",
            Data.write(folder, "s.csv", Data.sheet("group=" + GROUPS)),
            "--group=group",
            Cli.QUICK);

    String sentences =
        results.at("/study/notes").toString()
            + results.at("/repair/notes")
            + results.at("/repair/use_reason")
            + results.at("/verdict/reasons");
    String titles = Cli.json(out.resolve("iidcheck_mqc.json")).findValuesAsText("title").toString();
    for (String text : List.of(sentences.replace("genes.tsv", ""), titles)) {
      assertTrue(text.matches("(?is).*protein.*") && !text.matches("(?is).*\\bgenes?\\b.*"), text);
    }
  }
}
