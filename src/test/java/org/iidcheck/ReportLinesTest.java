package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.bench.Model;
import org.iidcheck.internal.prepare.Transform;
import org.iidcheck.internal.prepare.Zero;
import org.iidcheck.internal.util.Records;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.ReportLines;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report's limma lines repeat each kind of preparation, and each way to count samples. */
@Slow
class ReportLinesTest {
  private static final String SHEET =
      Data.sheet("group=" + "ab".repeat(8), "size=" + "1234".repeat(4));

  @TempDir Path root;
  private final List<Path> folders = new ArrayList<>();

  private JsonNode run(String matrix, String sheet, String options) throws IOException {
    Path folder = Files.createDirectory(root.resolve("run" + folders.size()));
    folders.add(folder);
    return Cli.run(
        folder,
        List.of(
            "--matrix",
            Data.write(folder, "x.tsv", matrix),
            "--input",
            Data.write(folder, "s.csv", sheet)),
        Cli.QUICK,
        List.of(("--group group " + options).split(" ")));
  }

  private static double[][] counts(int samples) {
    double[][] x = Data.values(300, samples, 4);
    Model.COUNTS.measure(x, Data.random(4));
    return x;
  }

  /** One value in ten is undetected. */
  private static double[][] intensities() {
    UniformRandomProvider random = Data.random(8);
    return Data.mapped(
        Data.values(300, 16, 3), x -> random.nextInt(10) == 0 ? 0 : Math.pow(2, 20 + x));
  }

  @Test
  void underEveryTransformAndEveryMeaningOfZero() throws IOException {
    for (Transform transform : Transform.values()) {
      for (Zero zero : Zero.values()) {
        String options = "--transform " + Records.word(transform) + " --zero " + Records.word(zero);
        double[][] x = counts(16);
        run(
            Data.tsv(transform == Transform.LOGIT ? Data.mapped(x, n -> n / (n + 50)) : x),
            SHEET,
            options);
      }
    }
    run(Data.tsv(Data.values(300, 16, 3)), SHEET, "--normalize median");
    run(Data.tsv(Data.mapped(intensities(), x -> x == 0 ? -999 : x)), SHEET, "--missing=-999");
    double[][] partly = intensities();
    Arrays.stream(partly, 0, 30).forEach(row -> Arrays.fill(row, 0, 7, 0));
    run(Data.tsv(partly), SHEET, "");
    double[][] stray = counts(16);
    stray[3][3] = -1;
    run(Data.tsv(stray), SHEET, "");
    run(Data.tsv(Data.mapped(counts(16), n -> n / 17.3)), SHEET, "");
    assertTrue(run(Data.tsv(intensities()), SHEET, "").toString().contains("as missing"));
    run(Data.tsv(intensities()), SHEET, "--transform asinh --cofactor 1234.5678901");
    run(Data.tsv(counts(16)), SHEET, "--size-factor size");
    ReportLines.assertGiveOurT(folders);
  }

  @Test
  void whereRowsAreDroppedOrShareAnIdOrLookLikeFormulas() throws IOException {
    String few = "\t1".repeat(16) + "\n";
    String table = Data.tsv(counts(16)).replace("\ng7\t", "\n=g7\t").replace("\ng9\t", "\ng8\t");
    run(
        table.replace("\ng2\t", "\ng5" + few + "g2\t")
            + "__no_feature"
            + "\t9999".repeat(16)
            + "\n",
        SHEET,
        "");
    ReportLines.assertGiveOurT(folders);
  }

  /** Lanes are nested in the groups, some are unknown, and the sheet has decimal commas. */
  @Test
  void whereTheUnitLeavesGroupsOutAndTheSheetIsNotAsRReadsIt() throws IOException {
    String sheet =
        Data.sheet(
                "group=" + "aaaaaa" + "bbbbbb" + "cccccc" + "dddddd",
                "lane=" + "eeffgg" + "hhiijj" + "kkll__" + "kkmmnn",
                "rin=" + "918273645".repeat(2) + "135792")
            .replace("_", "")
            .replace(',', ';')
            .replaceAll("(?m)(;\\d)$", "$1,5");
    JsonNode results =
        run(Data.tsv(counts(24)), sheet, "--contrast b,a --batch lane --covariate rin");
    assertEquals(6, results.at("/repair/replicates").asInt());
    ReportLines.assertGiveOurT(folders);
  }

  @Test
  void sizeFactorsTakeThePlaceOfTmm() throws IOException {
    run(Data.tsv(counts(16)), SHEET, "--size-factor size");
    double[] sizes =
        Files.readAllLines(folders.get(0).resolve("samples.tsv")).stream()
            .skip(1)
            .mapToDouble(row -> Double.parseDouble(row.split("\t", -1)[14]))
            .toArray();
    for (int sample = 0; sample < sizes.length; sample++) {
      assertEquals(1 + sample % 4, sizes[sample] / sizes[0], 1e-12);
    }
  }
}
