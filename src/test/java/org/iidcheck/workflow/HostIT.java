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
    List<Object> study =
        Data.files(
            directory,
            counts,
            Data.sheet("condition=aaaaaabbbbbb", "lane=121212121212", "diet=xyxyxyxyxyxy"));
    Files.writeString(
        directory.resolve("c.csv"),
        "id,variable,reference,target\nab,condition,a,b\nxy,diet,x,y\n");

    new Launch(directory)
        .runStrictly(Checkout.ROOT.resolve("examples/differentialabundance/main.nf"))
        .withAll(study)
        .with("--contrasts=c.csv", "--batch=lane", "--iidcheck_jar", Checkout.JAR)
        .run()
        .assertExit(0)
        .assertSays("xy is held back, as its action is redesign");

    assertFalse(Files.exists(directory.resolve("results/xy.limma.tsv")));
    String script =
        """
        y <- edgeR::calcNormFactors(edgeR::DGEList(read.delim("x.tsv", row.names = 1)))
        design <- model.matrix(~ condition + factor(lane), read.csv("s.csv"))
        fit <- limma::eBayes(limma::lmFit(edgeR::cpm(y, log = TRUE), design), trend = TRUE)
        host <- read.delim("results/ab.limma.tsv")
        cat(nrow(host), all.equal(host$t, unname(fit$t[host$gene, 2])))
        """;
    assertEquals("600 TRUE", Tools.r(directory, "edgeR limma", script));
  }
}
