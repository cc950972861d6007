package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Matrices of low rank, with ties and copies, as people make up to try a tool. */
class DegenerateMatrixTest {
  private static final int ROUNDS = Integer.getInteger("iidcheck.mutations", 100);

  @TempDir Path folder;

  private Cli run(double[][] x, String groups) {
    return Cli.call(
        "run",
        List.of("--matrix", Data.write(folder, "x.tsv", Data.tsv(x)), "--transform", "none"),
        List.of(
            "--input",
            Data.write(
                folder,
                "s.csv",
                Data.sheet(
                    "group=" + groups,
                    "lane=" + "xyy".repeat(groups.length()).substring(0, groups.length())))),
        List.of("--group", "group", "--batch", "lane", "--outdir", folder),
        List.of("--permutations", 19, "--rotations", 19, "--simulations", 2, "--threads", 1));
  }

  /** Makes the first samples differ by constants that are not exact in binary. */
  private static double[][] withShiftedCopies(double[][] x, int samples) {
    for (double[] row : x) {
      Arrays.setAll(row, j -> j < samples ? row[0] + 0.1 * j : row[j]);
    }
    return x;
  }

  @Test
  void samplesThatDifferOnlyByAConstantAreRefused() {
    run(withShiftedCopies(Data.values(50, 8, 1), 8), "aaaabbbb")
        .refusedWith("x.tsv", "the same for every gene");
  }

  @Test
  void aGroupOfSuchSamplesIsLeftToThePooledScopeWithAWarning() {
    assertEquals(0, run(withShiftedCopies(Data.values(50, 12, 1), 6), "aaaaaabbbbbb").code());
    JsonNode results = Cli.json(folder.resolve("results.json"));
    assertEquals(2, results.get("scopes").size());
    assertTrue(results.get("warnings").toString().contains("group a hardly differ"));
  }

  @Test
  @Slow
  void aSumOfFewPatternsOfSmallIntegersEndsInResultsOrOneMessage() throws IOException {
    int analysed = 0;
    for (int round = 0; round < ROUNDS; round++) {
      UniformRandomProvider random = Data.random(round);
      int n = 3 + random.nextInt(14);
      double[][] x = new double[3 + random.nextInt(30)][n];
      for (int patterns = 1 + random.nextInt(3); patterns > 0; patterns--) {
        int[] pattern = random.ints(n, 0, 2 + random.nextInt(3)).toArray();
        for (double[] row : x) {
          int loading = random.nextInt(4) - 1;
          Arrays.setAll(row, j -> row[j] + loading * pattern[j]);
        }
      }
      Cli cli = run(x, (random.nextBoolean() ? "aa" : "ab").repeat(n).substring(0, n));
      if (cli.code() != 0) {
        cli.refusedWith("x.tsv");
        continue;
      }
      analysed++;
      double p = Cli.json(folder.resolve("results.json")).at("/verdict/p").asDouble();
      assertTrue(p > 0 && p <= 1, "round " + round);
      String page = Files.readString(folder.resolve("report.html")).replaceAll("base64,[^\"]*", "");
      assertFalse(page.contains("NaN") || page.contains("Infinity"), "round " + round);
    }
    assertTrue(analysed > ROUNDS / 2);
  }
}
