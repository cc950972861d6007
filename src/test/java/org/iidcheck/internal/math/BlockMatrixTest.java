package org.iidcheck.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.cli.Main;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Jvm;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class BlockMatrixTest {
  @TempDir Path folder;

  /** The heap's share is fixed when a JVM starts, so each case needs its own. */
  private String resultsWith(String name, String... flags) throws IOException {
    List<String> all = new ArrayList<>(List.of(flags));
    all.add("--add-modules=jdk.incubator.vector");
    all.add("-Djava.io.tmpdir=" + folder.resolve("tmp"));
    Tools.output(
        folder,
        Jvm.command(
            all,
            Main.class,
            List.of("run", "--matrix", "x.tsv", "--input", "s.csv", "--group", "group"),
            List.of("--simulations", 3, "--permutations", 199, "--rotations", 39),
            List.of("--outdir", name)));
    return Files.readString(folder.resolve(name + "/results.json"));
  }

  @Test
  void blocksInAFileGiveTheSameBytesAndPlainKernelsTheSameNumbers() throws IOException {
    Files.createDirectory(folder.resolve("tmp"));
    Data.write(folder, "x.tsv", Data.tsv(Data.values(5000, 30, 1)));
    Data.write(folder, "s.csv", Data.sheet("group=" + "ab".repeat(15)));
    String inHeap = resultsWith("heap");
    assertEquals(inHeap, resultsWith("split", "-Diidcheck.matrixHeap=600000"));
    try (Stream<Path> left = Files.list(folder.resolve("tmp"))) {
      assertEquals(0, left.count());
    }
    JsonNode vector = new ObjectMapper().readTree(inHeap).at("/scopes/2");
    JsonNode plain =
        new ObjectMapper()
            .readTree(resultsWith("plain", "-Diidcheck.kernels=plain"))
            .at("/scopes/2");
    for (String field :
        List.of(
            "/c2",
            "/eigenvalues/0",
            "/v1/4",
            "/tests/drift/statistic",
            "/tests/drift/p_adjusted",
            "/tests/scan/statistic")) {
      assertEquals(
          vector.at(field).doubleValue(), plain.at(field).asDouble(Double.NaN), 1e-11, field);
    }
    assertEquals(
        vector.at("/tests/eigenratio_block/null_mean").doubleValue(),
        plain.at("/tests/eigenratio_block/null_mean").asDouble(Double.NaN),
        1e-5);
  }
}
