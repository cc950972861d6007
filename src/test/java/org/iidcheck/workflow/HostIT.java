package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;

class HostIT extends InTemporaryFolder {
  private static final Path HOST = Checkout.ROOT.resolve("examples/rnaseq/main.nf");
  private static final Path EXAMPLE = Checkout.ROOT.resolve("examples/differentialabundance");

  @Test
  void independentSamplesReachTheHostsNextStep() throws Exception {
    new Launch(directory)
        .runStrictly(HOST)
        .with("--iidcheck_jar", Checkout.JAR)
        .run()
        .assertExit(0);

    List<String> sizes = Files.readAllLines(directory.resolve("results/library_sizes.tsv"));
    assertEquals(12, sizes.size());
    assertTrue(sizes.get(0).matches("CONTROL_REP1\t\\d+"), sizes.get(0));
  }

  @Test
  void aDuplicatedSampleHoldsItBack() throws Exception {
    Path counts =
        Files.write(
            directory.resolve("counts.tsv"),
            SmallStudy.withDuplicate(
                Files.readAllLines(HOST.resolveSibling("salmon.merged.gene_counts.tsv"))));

    new Launch(directory)
        .run(HOST)
        .with("--iidcheck_jar", Checkout.JAR, "--counts", counts)
        .run()
        .assertExit(0)
        .assertSays("rnaseq is held back");

    assertFalse(Files.exists(directory.resolve("results/library_sizes.tsv")));
  }

  @Test
  void limmaGetsTheRepairsTermsAndAConfoundedContrastIsHeldBack() throws Exception {
    Tools.requireR("edgeR limma jsonlite");
    double[][] logs = Data.withEffect(Data.values(600, 12, 5), "121212121212", 1.5);
    double[][] counts = Data.mapped(logs, value -> Math.rint(Math.pow(2, 12 + value / 2)));
    String sheet =
        Data.sheet(
            "condition=aaaaaabbbbbb",
            "lane=121212121212",
            "diet=xyxyxyxyxyxy",
            "Sex=ffmmffmmffmm",
            "age=314159265358");
    // A TSV, whose column is not spelled as the contrast has it.
    Data.write(directory, "s.tsv", sheet.replace(',', '\t'));
    Data.write(directory, "x.tsv", Data.tsv(counts));
    Files.writeString(
        directory.resolve("c.yml"),
        """
        contrasts:
          - {id: ab, comparison: [condition, a, b], blocking_factors: [sex]}
          - {id: xy, comparison: [diet, x, y]}
          - {id: slopes, formula: ~ condition * age, make_contrasts_str: conditionb.age}
          - {id: logged, formula: ~ log(age), make_contrasts_str: age}
        """);

    new Launch(directory)
        .runStrictly(EXAMPLE.resolve("main.nf"))
        .with(
            "--matrix=x.tsv",
            "--input=s.tsv",
            "--contrasts=c.yml",
            "--batch=lane",
            "--iidcheck_jar",
            Checkout.JAR)
        .run()
        .assertExit(0)
        .assertSays("xy is held back, as its action is redesign")
        .assertSays("logged is held back, as it could not be checked");

    assertFalse(Files.exists(directory.resolve("results/xy.limma.tsv")));
    String script =
        """
        y <- edgeR::calcNormFactors(edgeR::DGEList(read.delim("x.tsv", row.names = 1)))
        formulas <- c(ab = ~ factor(lane) + Sex + condition, slopes = ~ factor(lane) + condition * age)
        for (id in names(formulas)) {
          design <- model.matrix(formulas[[id]], read.delim("s.tsv"))
          fit <- limma::eBayes(limma::lmFit(edgeR::cpm(y, log = TRUE), design), trend = TRUE)
          host <- read.delim(paste0("results/", id, ".limma.tsv"))
          cat(nrow(host), all.equal(host$t, unname(fit$t[host$gene, ncol(design)])), "")
        }
        """;
    assertEquals("600 TRUE 600 TRUE ", Tools.r(directory, "edgeR limma", script));
  }

  @Test
  void theLimmaStepStopsOnATermThatItCannotMatch() throws Exception {
    Tools.requireR("edgeR limma jsonlite");
    Data.write(
        directory,
        "results.json",
        "{\"study\": {\"transform\": \"logcpm\", \"adjust_columns\": [\"lane\"]}}");
    Data.write(directory, "samples.tsv", "sample\treplicate\ns1\t1\n");

    Tools.Finished finished =
        Tools.execute(
            directory,
            "Rscript",
            EXAMPLE.resolve("limma.R"),
            "x.tsv",
            "results.json",
            "samples.tsv",
            "covariates.tsv",
            "out.tsv");

    assertEquals(1, finished.code());
    assertTrue(
        finished.output().contains("samples.tsv has no column term_lane"), finished.output());
  }
}
