package org.iidcheck.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real data that may not be committed. Tests that need it are skipped where it is absent. */
public final class Shared {
  public static final Path FOLDER = Path.of(System.getProperty("iidcheck.shared", "../shared"));

  private Shared() {}

  public static Path file(String name) {
    Path path = FOLDER.resolve(name);
    assumeTrue(Files.exists(path), path + " is absent");
    return path;
  }
}
