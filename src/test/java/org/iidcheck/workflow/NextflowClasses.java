package org.iidcheck.workflow;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * One class archive of the oldest Nextflow, which takes a tenth off each of the tests' many starts.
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
    // One fork of the tests records it, and the other starts without it meanwhile.
    try (FileChannel claim = FileChannel.open(Path.of(archive + ".lock"), CREATE, WRITE)) {
      if (claim.tryLock() != null && !Files.exists(archive)) {
        record(archive);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
    return " -Xlog:disable -XX:SharedArchiveFile=" + archive;
  }

  /** The other fork may read it at any time, so the archive appears whole or not at all. */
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
