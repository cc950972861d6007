package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlurmIT extends InTemporaryFolder {
  @Test
  void shardsRunAsAJobArrayAndTheResultsAreThoseOfALocalRun(@TempDir Path home) throws Exception {
    Path matrix = Files.write(directory.resolve("small.tsv"), SmallStudy.matrixLines());
    // The import job is killed on its first attempt, as a scheduler does at a memory limit.
    Path site =
        Files.writeString(
            directory.resolve("site.config"),
            """
            executor.pollInterval = '300ms'
            process { withName: IIDCHECK_IMPORT {
                beforeScript = { task.attempt == 1 ? 'exit 137' : '' }
            } }
            """);
    List<String> options = List.of("--matrix=" + matrix, "--simulations=4", "--rotations=40");
    Launch launch = new Launch(directory);
    Launch failing = new Launch(Files.createDirectory(directory.resolve("failing")));

    List<String> jobs;
    try (Slurm slurm = new Slurm(home)) {
      slurm.start();
      launch
          .run(Checkout.MAIN)
          .env("SLURM_CONF", slurm.config())
          .with("-profile", "slurm", "-c", site, "--jar", Checkout.JAR, "--shard_size=2")
          .withAll(options)
          .run()
          .assertExit(0);
      // A run whose only study is skipped has no task but the gate.
      Files.writeString(directory.resolve("studies.csv"), "id,matrix\ngone,nowhere.tsv\n");
      failing
          .run(Checkout.MAIN)
          .env("SLURM_CONF", slurm.config())
          .with("-profile", "slurm", "-c", site, "--jar", Checkout.JAR, "--studies=../studies.csv")
          .run()
          .assertExit(1);
      jobs = slurm.jobs();
    }

    assertEquals(launch.resultsOfRun(options), launch.results("results"));
    List<String> elements =
        launch.trace("COMPLETED", "native_id").stream()
            .filter(id -> id.contains("_"))
            .sorted()
            .toList();
    assertEquals(3, elements.size(), elements.toString());
    assertEquals(1, elements.stream().map(id -> id.replaceFirst("_.*", "")).distinct().count());
    assertEquals(List.of("2G", "8G"), memoryOf("IMPORT", jobs));
    assertEquals(List.of("1G"), memoryOf("SVD", jobs));
    assertEquals(List.of("3"), failing.trace("FAILED", "exit"));
    assertEquals(List.of("1G"), memoryOf("GATE", jobs));
  }

  private static List<String> memoryOf(String step, List<String> jobs) {
    return jobs.stream()
        .filter(job -> job.contains("IIDCHECK_" + step))
        .map(job -> job.replaceFirst(".*mem=(\\w+).*", "$1"))
        .toList();
  }
}
