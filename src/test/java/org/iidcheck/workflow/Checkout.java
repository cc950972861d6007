package org.iidcheck.workflow;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** The places in this checkout that the tests start from. */
final class Checkout {
  static final Path ROOT = Path.of("").toAbsolutePath();
  static final Path MAIN = ROOT.resolve("workflows/main.nf");
  static final Path MATRIX = ROOT.resolve("test-profiles/bladder/bladder.tsv.gz");
  static final Path SHEET = ROOT.resolve("test-profiles/bladder/bladder.samples.csv");
  static final Path JAR = testClasses().resolveSibling("iidcheck.jar");

  private Checkout() {}

  /** Copies what a fresh clone needs to run, with nothing built. */
  static Path copyTo(Path clone) throws IOException {
    for (String part :
        List.of("bin", "pom.xml", "src/main", "nextflow.config", "workflows", "test-profiles")) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(part))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Path copy = clone.resolve(ROOT.relativize(file));
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
    return clone;
  }

  private static Path testClasses() {
    try {
      return Path.of(Checkout.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
