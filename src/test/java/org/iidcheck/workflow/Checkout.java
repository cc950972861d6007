package org.iidcheck.workflow;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.testing.Tools;

/** The places in this checkout that the tests start from. */
final class Checkout {
  static final Path ROOT = Path.of("").toAbsolutePath();
  static final Path MAIN = ROOT.resolve("workflows/main.nf");
  static final Path MATRIX = ROOT.resolve("test-profiles/bladder/bladder.tsv.gz");
  static final Path SHEET = ROOT.resolve("test-profiles/bladder/bladder.samples.csv");
  static final Path JAR = testClasses().resolveSibling("iidcheck.jar");

  // The tests start hundreds of JVMs, so the jar gets the class archive that a user's would have.
  static {
    if (Files.exists(JAR)) {
      Tools.execute(
          ROOT,
          "bash",
          "-c",
          "root=$PWD; . bin/lib/common.sh; . bin/lib/jar.sh; find_java \"${JAVA_HOME:-}\"; jar=$0;"
              + " archive_classes",
          JAR);
    }
  }

  private Checkout() {}

  /** Copies what a fresh clone needs to run, with nothing built. */
  static Path copyTo(Path clone) throws IOException {
    for (String part :
        List.of(
            ".mvn",
            "bin",
            "pom.xml",
            "src/main",
            "src/r",
            "nextflow.config",
            "workflows",
            "test-profiles")) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(part))) {
        for (Path file :
            files.filter(path -> !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)).toList()) {
          Path copy = clone.resolve(ROOT.relativize(file));
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES, LinkOption.NOFOLLOW_LINKS);
        }
      }
    }
    return clone;
  }

  /** The same as a git repository. */
  static Path bareRepositoryIn(Path directory) throws IOException {
    Tools.require("git", "--version");
    Path source = copyTo(directory.resolve("source"));
    Tools.output(source, "git", "init", "-q", "-b", "main");
    Tools.output(source, "git", "add", ".");
    Tools.output(
        source,
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@localhost",
        "commit",
        "-qm",
        "Test");
    Tools.output(directory, "git", "clone", "-q", "--bare", source, "iidcheck.git");
    return directory.resolve("iidcheck.git");
  }

  private static Path testClasses() {
    try {
      return Path.of(Checkout.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
