package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
}
