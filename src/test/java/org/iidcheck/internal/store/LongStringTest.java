package org.iidcheck.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.cli.Main;
import org.iidcheck.internal.steps.GenesStep;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Jvm;
import org.iidcheck.testing.Shared;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One long string in a list costs its own length, and not that times the list's. */
class LongStringTest {
  private static final String LONG = "Müller;".repeat(3000);

  @TempDir Path folder;

  @Test
  @Slow
  void aLongGeneIdNeedsLittleDiskAndLittleHeap() throws IOException {
    // Padded to the longest, these ids take 288 MB.
    Path matrix =
        Data.write(
            folder,
            "x.tsv",
            Data.tsv(Data.values(12_000, 8, 1)).replace("\ng7\t", "\n" + LONG + "\t"));
    Data.write(folder, "s.csv", Data.sheet("group=aaaabbbb"));
    List<String> study = List.of("--matrix", "x.tsv", "--input", "s.csv", "--group", "group");
    for (List<?> command :
        List.of(
            List.of("import", study, "--out", "study.h5"),
            List.of("standardize", "--study", "study.h5", "--out", "standardized.h5"),
            List.of("run", study, Cli.QUICK, "--outdir", "."))) {
      Tools.output(folder, Jvm.command(List.of("-Xmx96m"), Main.class, command.toArray()));
    }
    for (String file : List.of("study.h5", "standardized.h5", "results.h5")) {
      assertTrue(Files.size(folder.resolve(file)) < 3 * Files.size(matrix), file);
    }
  }

  @Test
  void theSharedCaseStaysNearItsInputsSize() throws IOException {
    Path matrix = Shared.file("cases/long-gene-id/longid.tsv");
    Cli.succeed("import", "--matrix", matrix, "--out", folder.resolve("study.h5"));
    assertTrue(Files.size(folder.resolve("study.h5")) < 3 * Files.size(matrix));
  }

  /** A heap collection has at least 4,096 bytes and at most 65,535 strings: these cross both. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4097, 70_000})
  @Slow
  void anyListReadsBackInJavaPythonAndR(int count) throws IOException {
    List<String> strings = new ArrayList<>(Scenario.names("s", count));
    strings.set(0, "");
    strings.set(1, LONG);
    Path file = folder.resolve("list.h5");
    StoreFile.write(
        file,
        GenesStep.OUTPUT,
        new GenesStep.Genes(null),
        new Provenance("1", "study", strings, List.of()));
    assertTrue(Files.size(file) < 40_000 + 50L * count, Files.size(file) + " bytes");
    try (StoreFile read = StoreFile.open(file)) {
      assertEquals(strings, read.provenance().sampleIds());
    }
    String python =
        """
        import h5py
        print("\\n".join(h5py.File("list.h5")["provenance/sample_ids"].asstr()[:]))
        """;
    assertEquals(strings, Tools.python(folder, "h5py", python).lines().toList());
    String r = "writeLines(rhdf5::h5read('list.h5', 'provenance/sample_ids'))";
    assertEquals(strings, Tools.r(folder, "rhdf5", r).lines().toList());
  }
}
