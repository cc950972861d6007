package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LauncherIT extends InTemporaryFolder {
  private static final Path NEXTFLOW = Checkout.ROOT.resolve("bin/nextflow");

  @Test
  void aFreshCloneIsBuiltOnceAndAgainOnlyWhenItsSourceChanges() throws Exception {
    Path clone = Checkout.copyTo(directory.resolve("a clone"));
    Path link =
        Files.createSymbolicLink(directory.resolve("link"), Path.of("a clone/bin/iidcheck"));
    Command version = new Command(directory, link).with("--version");
    String expected = Command.iidcheck(directory).with("--version").run().out();

    Command.Running one = version.start();
    Command.Running two = version.start();
    assertEquals(expected, one.await().assertExit(0).out());
    assertEquals(expected, two.await().assertExit(0).out());
    assertEquals(new Command.Result(0, expected, ""), version.run());
    assertEquals(1, builtJars(clone));

    Path pom = clone.resolve("pom.xml");
    FileTime time = Files.getLastModifiedTime(pom);
    Files.writeString(pom, Files.readString(pom).replaceFirst("<version>[^<]+", "<version>9.9.9"));
    Files.setLastModifiedTime(pom, time);

    // The workflow, given no jar, makes this build, and the launcher then finds it.
    new Launch(directory)
        .run(clone.resolve("workflows/main.nf"))
        .with("-profile", "test", "-stub-run", "--simulations=0")
        .run()
        .assertExit(0);
    assertEquals(2, builtJars(clone));
    assertEquals(new Command.Result(0, "iidcheck 9.9.9\n", ""), version.run());
  }

  @Test
  void javaOptionsReachTheJvmAndOursWin() throws Exception {
    Command.iidcheck(directory)
        .env("JAVA_OPTS", "-XshowSettings:properties -Dfirst=general -Dsecond=general")
        .env("IIDCHECK_JAVA_OPTS", "-Dsecond=*")
        .env("TMPDIR", "/my scratch")
        .with("--version")
        .run()
        .assertExit(0)
        .assertSays("java.io.tmpdir = /my scratch")
        .assertSays("first = general")
        .assertSays("second = *");
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS,G1",
    "JDK_JAVA_OPTIONS,Parallel",
    "_JAVA_OPTIONS,G1",
    "UNREAD,Serial"
  })
  void aSitesCollectorTakesThePlaceOfOurs(String variable, String collector) throws Exception {
    Command.iidcheck(directory)
        .env(variable, "-XX:+Use" + collector + "GC")
        .env("IIDCHECK_JAVA_OPTS", "-Xlog:gc")
        .with("--version")
        .run()
        .assertExit(0)
        .assertSays("Using " + collector);
  }

  @Test
  void aHeapSmallerThanTheDefaultYoungGenerationStillRunsASmallStudy() throws Exception {
    Path matrix = Files.write(directory.resolve("small.tsv"), SmallStudy.matrixLines());

    Command.iidcheck(directory)
        .env("IIDCHECK_JAVA_OPTS", "-Xmx48m")
        .with("run", "--matrix", matrix, "--simulations=0", "--rotations=0")
        .run()
        .assertExit(0);
  }

  /** Grid engines set this limit, and their nodes have many processors. */
  @Test
  void theExampleStudyFinishesUnderALimitOnAddressSpace() throws Exception {
    Path limited = script("limited", "ulimit -v 2000000 && exec \"$@\"");

    new Command(directory, limited)
        .env("IIDCHECK_JAR", Checkout.JAR)
        .env("JAVA_OPTS", "-XX:ActiveProcessorCount=32")
        .with(Checkout.ROOT.resolve("bin/iidcheck"), "run", "--matrix", Checkout.MATRIX)
        .with("--input", Checkout.SHEET, "--group=group", "--batch=batch")
        .run()
        .assertExit(0);
  }

  @ParameterizedTest
  @CsvSource({"C", "POSIX", "xx_YY.UTF-8"})
  void argumentsSurviveAnAsciiOrMissingLocale(String locale) throws Exception {
    Command.iidcheck(directory)
        .env("LC_ALL", locale)
        .with("import", "--matrix=día.tsv", "--out=study.h5")
        .run()
        .assertExit(2)
        .assertSays("día.tsv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "iidcheck | 1.8.0_402 | is Java 8. Set JAVA_HOME to a JDK 17 or later",
        "iidcheck | 17.0.2    | this Java has no compiler",
        "nextflow | 11.0.22   | is Java 11. Set JAVA_HOME to a JDK 17 or later",
        "nextflow | 25        | needs Java 17 to 23"
      })
  void anUnsuitableJavaIsExplained(String launcher, String version, String message)
      throws Exception {
    script("jdk/bin/java", "echo 'openjdk version \"" + version + "\"' >&2");

    Command command = withEmptyCache(launcher).env("JAVA_HOME", directory.resolve("jdk"));

    assertRefused(command, message);
  }

  @Test
  void aMissingJavaIsExplained() throws Exception {
    assertRefused(withEmptyCache("iidcheck").env("JAVA_HOME", directory), "there is no Java at");
    assertRefused(
        withEmptyCache("iidcheck").env("JAVA_HOME", "").env("PATH", shellToolsOnly()),
        "Java was not found");
  }

  @ParameterizedTest
  @CsvSource({"iidcheck", "nextflow"})
  void aMissingOrOldMavenIsExplained(String launcher) throws Exception {
    Command command =
        withEmptyCache(launcher)
            .env("JAVA_HOME", System.getProperty("java.home"))
            .env("PATH", shellToolsOnly());
    assertRefused(command, "Maven was not found");

    script("tools/mvn", "echo 'Apache Maven 3.5.4'");
    assertRefused(command, "Maven is too old");
  }

  @Test
  void anInstalledNextflowIsPreferredEvenBehindThisLauncherOnThePath() throws Exception {
    Path installed = script("installed/nextflow", "printf '<%s>' \"$@\"; exit 7");

    Command.Result result =
        new Command(directory, NEXTFLOW)
            .env(
                "PATH", NEXTFLOW.getParent() + ":" + installed.getParent() + ":" + shellToolsOnly())
            .with("run", "two words")
            .run();

    assertEquals(new Command.Result(7, "<run><two words>", ""), result);
  }

  private static void assertRefused(Command command, String message) throws Exception {
    Command.Result result = command.run().assertExit(2).assertSays(message);
    assertEquals("", result.out());
    assertEquals(1, result.err().lines().count(), result.err());
    assertTrue(result.err().startsWith("iidcheck: "), result.err());
  }

  private static long builtJars(Path clone) throws IOException {
    try (Stream<Path> files = Files.walk(clone.resolve(".cache"))) {
      return files.filter(file -> file.endsWith("iidcheck.jar")).count();
    }
  }

  private Command withEmptyCache(String launcher) {
    return new Command(directory, Checkout.ROOT.resolve("bin").resolve(launcher))
        .env("IIDCHECK_NEXTFLOW", "24.10.0")
        .env("IIDCHECK_CACHE", directory.resolve("cache"));
  }

  /** A PATH with all that the launchers need, but for Java and Maven. */
  private Path shellToolsOnly() throws IOException {
    Path tools = Files.createDirectories(directory.resolve("tools"));
    for (String tool :
        "bash cksum dirname find grep locale mkdir mktemp readlink rm sort".split(" ", -1)) {
      Path found =
          Stream.of(System.getenv("PATH").split(":", -1))
              .map(folder -> Path.of(folder, tool))
              .filter(Files::isExecutable)
              .findFirst()
              .orElseThrow();
      Files.createSymbolicLink(tools.resolve(tool), found);
    }
    return tools;
  }

  private Path script(String name, String body) throws IOException {
    Path script = directory.resolve(name);
    Files.createDirectories(script.getParent());
    Files.writeString(script, "#!/bin/sh\n" + body + "\n");
    return Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
