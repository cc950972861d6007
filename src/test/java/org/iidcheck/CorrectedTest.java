package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** corrected.tsv against limma's removeBatchEffect, which is given the same model and weights. */
@Slow
class CorrectedTest {

  private static final String SHEET =
      Data.sheet(
          "group=aaaaaaaaabbbbbbcccccc",
          "lane=xxxxxyyzzxyyyzzxyzzzz",
          "sex=fmfmfmfmfmfmfmfmfmffm",
          "age=314159265358979323846",
          "donor=pqrstuvwnpqrstupqrvwn");

  private static final String READ =
      """
      s <- read.csv("s.csv"); out <- read.delim("out/samples.tsv")
      y <- as.matrix(read.delim("x.tsv", row.names = 1))
      ours <- as.matrix(read.delim("out/corrected.tsv", row.names = 1))
      y <- y[rownames(ours), ]
      age <- s$age - mean(s$age)
      same <- function(theirs) cat(all(is.na(ours) == is.na(theirs)), max(abs(ours - theirs), na.rm = TRUE) < 1e-8, max(abs(ours - y), na.rm = TRUE) > 0.5)
      """;

  @TempDir Path folder;

  private static double[][] inLanes() {
    return Data.withEffect(Data.values(400, 21, 8), "xxxxxyyzzxyyyzzxyzzzz", 1.5);
  }

  private static double[][] logged() {
    double[][] x = inLanes();
    // The groups differ in noise, so that the weights matter.
    Arrays.stream(x)
        .forEach(gene -> Arrays.setAll(gene, j -> gene[j] * (j < 9 ? 0.3 : 0.6) + 8 + 0.05 * j));
    return x;
  }

  private void assertAsInLimma(double[][] x, String options, String lines) {
    Cli.run(
        folder.resolve("out"),
        Data.files(folder, x, SHEET),
        Cli.QUICK,
        "--corrected",
        "--order=none",
        "--ignore=all",
        List.of(options.split(" ", -1)));

    assertEquals("TRUE TRUE TRUE", Tools.r(folder, "limma", READ + lines).strip());
  }

  @Test
  void loggedValuesWithGapsLoseTheirLevelsBatchesAndCovariates() {
    double[][] x = logged();
    x[0][3] = Double.NaN;
    Arrays.fill(x[1], 0, 7, Double.NaN);
    assertAsInLimma(
        x,
        "--group=group --contrast=a,b --batch=lane --adjust=sex --covariate=age",
        """
        stopifnot(max(out$noise) > 2 * min(out$noise))
        y <- t(t(y) - out$level)
        same(limma::removeBatchEffect(y, s$sex, s$lane, age, model.matrix(~ group, s), weights = 1 / out$noise))
        """);
  }

  @Test
  void theSlopeThatIsAskedAboutStays() {
    assertAsInLimma(
        inLanes(),
        "--covariate=age --contrast=age --batch=lane --normalize=none",
        "same(limma::removeBatchEffect(y, s$lane, design = cbind(1, age)))");
  }

  @Test
  void subjectsStayAndWithoutAContrastAllWeighTheSame() {
    assertAsInLimma(
        logged(),
        "--group=group --subject=donor --batch=lane --normalize=none",
        "same(limma::removeBatchEffect(y, s$lane, design = model.matrix(~ group + donor, s)))");
  }

  @Test
  void countsAreLogCpmWeightedByTheirReads() {
    double[][] x = logged();
    for (int gene = 0; gene < x.length; gene++) {
      for (int j = 0; j < 21; j++) {
        x[gene][j] = Math.rint(Math.pow(2, x[gene][j] - gene % 6 + j % 3));
      }
    }
    Tools.requireR("edgeR rhdf5");
    assertAsInLimma(
        x,
        "--group=group --contrast=a,b --batch=lane",
        """
        prior <- rhdf5::h5read("out/results.h5", "repair/lists/testing/reads/prior")[1]
        amounts <- t(y) / out$scale
        means <- colMeans(log2(amounts + prior) + out$one_read * amounts / (amounts + prior)^2 / log(4))
        amount <- 2^(round(2 * log2(pmax(2^means - prior, prior / 20))) / 2)
        weights <- 1 / t(out$noise + outer(out$one_read, 1 / amount))
        y <- edgeR::cpm(y, lib.size = out$library_size, log = TRUE)
        same(limma::removeBatchEffect(y, s$lane, design = model.matrix(~ group, s), weights = weights))
        """);
  }
}
