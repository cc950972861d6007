package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ResumeIT extends InTemporaryFolder {
  private final Map<String, Object> options = new LinkedHashMap<>();
  private Launch launch;
  private Path matrix;
  private Path jar = Checkout.JAR;

  @BeforeEach
  void prepare() throws Exception {
    launch = new Launch(directory);
    matrix = Files.write(directory.resolve("small.tsv"), SmallStudy.matrixLines());
    options.put("matrix", matrix);
    options.put("input", Checkout.SHEET);
    options.put("group", "group");
    options.put("simulations", 2);
    options.put("rotations", 40);
  }

  @Test
  void aKilledRunResumesAndAChangedOptionRerunsOnlyTheTasksThatReadIt() throws Exception {
    Command.Running running = command().start();
    try {
      running.awaitOutput("IIDCHECK_PERMTEST");
    } finally {
      running.kill();
    }
    assertFalse(Files.exists(directory.resolve("results/results.json")));
    assertTrue(resume().contains("REPORT"));
    assertTrue(launch.tasks("CACHED").containsAll(List.of("IMPORT", "STANDARDIZE")));
    String first = launch.results("results");
    assertEquals(launch.resultsOfRun(arguments()), first);

    options.put("fdr", 0.2);
    assertEquals(List.of("FDR", "GENES", "REPAIR", "REPORT"), resume());

    options.put("permutations", 499);
    assertEquals(List.of("PERMTEST", "REPAIR", "REPORT"), resume());

    options.put("simulations", 5);
    assertEquals(List.of("REPORT", "eigenratio 2+2", "eigenratio 4+1"), resume());

    assertNotEquals(first, launch.results("results"));
    assertEquals(launch.resultsOfRun(arguments()), launch.results("results"));
  }

  /** Stubs are enough here: which tasks rerun depends only on their inputs. */
  @Test
  void aChangedInputIsNeverServedFromTheCache() throws Exception {
    jar = Files.copy(Checkout.JAR, directory.resolve("my.jar"));
    List<String> all = resume("-stub-run");
    assertEquals(14, all.size());

    FileTime time = Files.getLastModifiedTime(matrix);
    Files.writeString(matrix, Files.readString(matrix).replace('7', '8'));
    Files.setLastModifiedTime(matrix, time);
    assertEquals(all, resume("-stub-run"), "another matrix of the same size and time");

    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Files.writeString(zip.getPath("patch.txt"), "patched");
    }
    assertEquals(all, resume("-stub-run"), "another jar");

    options.put("batch", options.remove("group"));
    assertEquals(all, resume("-stub-run"), "the same value under another option");
  }

  /** Returns the tasks that had to run. */
  private List<String> resume(String... flags) throws Exception {
    command().withAll(List.of(flags)).run().assertExit(0);
    return launch.tasks("COMPLETED");
  }

  private Command command() throws Exception {
    return launch
        .run(Checkout.MAIN)
        .with("-resume", "--jar", jar, "--shard_size=2")
        .withAll(arguments());
  }

  private List<String> arguments() {
    return options.entrySet().stream().map(o -> "--" + o.getKey() + "=" + o.getValue()).toList();
  }
}
