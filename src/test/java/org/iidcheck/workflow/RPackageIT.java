package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.iidcheck.internal.util.Version;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The R package, installed each way that the manual gives. */
class RPackageIT extends InTemporaryFolder {
  private static final String USE =
      """
      x <- matrix(sin((1:2400)^2), 200, dimnames = list(NULL, paste0("s", 1:12)))
      x[, 12] <- x[, 11]
      result <- iidcheck::iidcheck(x, simulations = 0, permutations = 99)
      cat(result$verdict$action, unlist(result$pairs_table[c("a", "b")]))
      """;

  private Path library;

  @BeforeEach
  void prepare() throws IOException {
    library = Files.createDirectory(directory.resolve("my library"));
  }

  /** The packages in a field of the DESCRIPTION, separated by spaces. */
  private static String declared(String field) throws IOException {
    return Files.readString(Checkout.ROOT.resolve("src/r/DESCRIPTION"))
        .replaceFirst("(?s).*\n" + field + ":(.*?)\n\\S.*", "$1")
        .replaceAll("(\\(.*?\\)|[,\\s])+", " ");
  }

  private Command program(String name) {
    // The guards found their packages with the user's own libraries in sight.
    String own = System.getenv().getOrDefault("R_LIBS", "");
    return new Command(directory, Path.of(name))
        .env("R_LIBS", library + File.pathSeparator + own)
        .env("R_USER_CACHE_DIR", directory);
  }

  private void assertRuns() throws Exception {
    program("Rscript")
        .with(Data.write(directory, "use.R", USE))
        .run()
        .assertExit(0)
        .assertSays("inspect s11 s12");
  }

  /** The check runs the examples, the vignette and the testthat tests. */
  @Test
  void theSourcePackagePassesRCmdCheck() throws Exception {
    Tools.requireR(declared("Imports") + declared("Suggests"));
    Tools.requirePrograms("qpdf");
    // The check asks the repositories for their index, so it gets an empty one on the disk.
    Data.write(Files.createDirectories(directory.resolve("cran/src/contrib")), "PACKAGES", "");
    Path offline =
        Data.write(
            directory,
            "profile.R",
            "options(repos = c(CRAN = 'file://" + directory.resolve("cran") + "'))\n");
    Path source = Checkout.JAR.resolveSibling("iidcheck_" + Version.CURRENT + ".tar.gz");

    Command.Result check =
        program("R")
            .env("_R_CHECK_CRAN_INCOMING_REMOTE_", "false")
            .env("_R_CHECK_SYSTEM_CLOCK_", "false")
            .env("R_PROFILE_USER", offline)
            .with("CMD", "check", "--as-cran", "--no-manual", source)
            .run();

    check.assertExit(0).assertSays("checking tests");
    assertFalse(check.out().matches("(?s).*(WARNING|ERROR).*"), check.out());
    String log = Files.readString(directory.resolve("iidcheck.Rcheck/tests/testthat.Rout"));
    assertTrue(log.contains("FAIL 0 | WARN 0 | SKIP 0"), log);
  }

  @Test
  void thePackageCreditsEveryLibraryInItsJarAndFitsBioconductorsLimit() throws IOException {
    List<String> credited =
        Pattern.compile("\\((\\w+(?:\\.\\w+)+)\\)")
            .matcher(Files.readString(Checkout.ROOT.resolve("src/r/inst/COPYRIGHTS")))
            .results()
            .map(found -> found.group(1).replace('.', '/') + "/")
            .toList();
    try (ZipFile jar = new ZipFile(Checkout.JAR.toFile())) {
      assertEquals(
          List.of(),
          jar.stream()
              .map(entry -> entry.getName().replaceFirst("^META-INF/versions/\\d+/", ""))
              .filter(
                  name -> name.endsWith(".class") && credited.stream().noneMatch(name::startsWith))
              .toList());
    }
    long size = Files.size(Checkout.JAR.resolveSibling("iidcheck_" + Version.CURRENT + ".tar.gz"));
    assertTrue(size < 5_000_000, size + " bytes");
  }

  @Test
  void anInstallFromACloneOutlivesTheCloneAndHasItsVignette() throws Exception {
    Tools.requireR(declared("Imports"));
    Path clone = Checkout.copyTo(directory.resolve("my clone"));
    program("R")
        .env("IIDCHECK_JAR", Files.copy(Checkout.JAR, clone.resolve("built.jar")))
        .with("CMD", "INSTALL", clone.resolve("src/r"))
        .run()
        .assertExit(0);
    Files.move(clone, directory.resolve("gone"));

    assertRuns();
    // R lists a vignette only if its builder was there at the install.
    Tools.requireR("knitr");
    program("Rscript")
        .with("-e", "cat(vignette('iidcheck', 'iidcheck')$PDF)")
        .run()
        .assertSays("iidcheck.html");

    Tools.requireR("rhdf5 SingleCellExperiment");
    Files.createSymbolicLink(
        directory.resolve("test-profiles"), Checkout.ROOT.resolve("test-profiles"));
    String manual = Files.readString(Checkout.ROOT.resolve("docs/single-cells.md"));
    program("Rscript")
        .with(Data.write(directory, "cells.R", manual.replaceFirst("(?s).*```r\n(.*?)```.*", "$1")))
        .run()
        .assertExit(0)
        .assertSays("\n54 g");
  }

  @Test
  void aGitUrlBuildsItsOwnJar() throws Exception {
    Tools.requireR(declared("Imports") + " remotes");
    Path repository = Checkout.bareRepositoryIn(directory);

    program("Rscript")
        .with(
            "-e",
            "remotes::install_git(commandArgs(TRUE), subdir = 'src/r', git = 'external',"
                + " dependencies = FALSE)",
            "file://" + repository)
        .run()
        .assertExit(0);

    assertRuns();
  }

  @Test
  void theVignettesPageHasTheWordsOfItsSource() throws IOException {
    String page = Files.readString(Checkout.ROOT.resolve("src/r/inst/doc/iidcheck.html"));
    String source = Files.readString(Checkout.ROOT.resolve("src/r/vignettes/iidcheck.Rmd"));
    String shown = page.substring(page.indexOf("<p>")).replaceAll("<[^>]*>|&#?\\w+;", "");

    assertEquals(
        source.replaceFirst("(?s).*?\n```\n", "").replaceAll("```\\{r}|\\W", ""),
        shown.replaceAll("\\W", ""),
        "Render it again, as docs/architecture.md says.");
  }
}
