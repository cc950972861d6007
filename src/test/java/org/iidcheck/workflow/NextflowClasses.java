package org.iidcheck.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * One class archive of the oldest Nextflow, which takes a fifth off each of the tests' many starts.
 */
final class NextflowClasses {
  /** For NXF_OPTS. Java does without an archive that is absent, or that is of another Nextflow. */
  static final String OPTIONS = options(Checkout.JAR.resolveSibling("nextflow.jsa"));

  private NextflowClasses() {}

  private static String options(Path archive) {
    // NXF_OPTS is split at spaces.
    if (archive.toString().contains(" ")) {
      return "";
    }
    try {
      if (!Files.exists(archive)) {
        record(archive);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
    return " -Xlog:disable -XX:SharedArchiveFile=" + archive;
  }

  /** The other fork of the tests may do the same, so the archive appears whole or not at all. */
  private static void record(Path archive) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(archive.getParent(), "nextflow");
    Path own = folder.resolve("classes");
    new Launch(folder)
        .nextflow(" -XX:ArchiveClassesAtExit=" + own)
        .with("run", Checkout.MAIN, "-profile", "test", "--jar", Checkout.JAR, "--fdr=1")
        .run();
    if (Files.exists(own)) {
      Files.move(own, archive, StandardCopyOption.ATOMIC_MOVE);
    }
  }
}
