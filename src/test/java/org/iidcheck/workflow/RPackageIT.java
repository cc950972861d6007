package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    Tools.require(
        "Rscript",
        "-e",
        "find.package(c('jsonlite', 'processx', 'testthat', 'knitr', 'markdown', 'remotes',"
            + " 'DESeq2', 'edgeR'))");
    library = Files.createDirectory(directory.resolve("my library"));
  }

  private Command program(String name) {
    return new Command(directory, Path.of(name))
        .env("R_LIBS", library)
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
    Path source = Checkout.JAR.resolveSibling("iidcheck_" + Version.CURRENT + ".tar.gz");

    Command.Result check = program("R").with("CMD", "check", "--no-manual", source).run();

    check.assertExit(0).assertSays("checking tests");
    assertFalse(check.out().matches("(?s).*(WARNING|ERROR).*"), check.out());
    String log = Files.readString(directory.resolve("iidcheck.Rcheck/tests/testthat.Rout"));
    assertTrue(log.contains("FAIL 0 | WARN 0 | SKIP 0"), log);
  }

  @Test
  void anInstallFromACloneOutlivesTheCloneAndHasItsVignette() throws Exception {
    Path clone = Checkout.copyTo(directory.resolve("my clone"));
    program("R")
        .env("IIDCHECK_JAR", Files.copy(Checkout.JAR, clone.resolve("built.jar")))
        .with("CMD", "INSTALL", clone.resolve("src/r"))
        .run()
        .assertExit(0);
    Files.move(clone, directory.resolve("gone"));

    assertRuns();
    program("Rscript")
        .with("-e", "cat(vignette('iidcheck', 'iidcheck')$PDF)")
        .run()
        .assertSays("iidcheck.html");
  }

  @Test
  void aGitUrlBuildsItsOwnJar() throws Exception {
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
