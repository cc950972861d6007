package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;

class InstallIT extends InTemporaryFolder {

  @Test
  void theUnpackedArchiveRunsEveryLauncherAndTheWorkflowWithNothingToBuild() throws Exception {
    String version = Command.iidcheck(directory).with("--version").run().out().strip();
    String name = version.replace(' ', '-');
    Path opt = Files.createDirectory(directory.resolve("my opt"));
    Tools.output(opt, "tar", "-xzf", Checkout.JAR.resolveSibling(name + ".tar.gz"));
    Path home = opt.resolve(name);

    for (String step :
        "import standardize svd pairs permtest calibrate simulate-null fdr genes report"
            .split(" ", -1)) {
      Path link =
          Files.createSymbolicLink(directory.resolve(step), home.resolve("bin/iidcheck-" + step));
      new Command(directory, link)
          .with("--help")
          .run()
          .assertExit(0)
          .assertSays("iidcheck " + step + " ");
    }
    List<String> options = smallStudy();
    new Command(directory, home.resolve("bin/iidcheck"))
        .with("run", "--outdir=direct")
        .withAll(options)
        .run()
        .assertExit(0);
    Launch launch = new Launch(directory);
    launch.run(home.resolve("workflows/main.nf")).withAll(options).run().assertExit(0);

    assertEquals(launch.results("direct"), launch.results("results"));
    assertFalse(Files.exists(home.resolve(".cache")));
    // Java 17 archives no class of a jar whose path has a space.
    Path moved = Files.move(home, directory.resolve("moved"));
    new Command(directory, moved.resolve("bin/iidcheck"))
        .env("JAVA_OPTS", "-Xlog:class+load")
        .with("--version")
        .run()
        .assertSays("cli.Main source: shared objects file");
    for (String file :
        List.of(
            "docs/install.md", "examples/rnaseq/main.nf", "test-profiles/bladder/bladder.tsv.gz")) {
      assertTrue(Files.exists(moved.resolve(file)), file);
    }
  }

  @Test
  void aGitUrlBuildsItsOwnJarAndRunsFromAnEmptyFolder() throws Exception {
    Path repository = Checkout.bareRepositoryIn(directory);
    Launch launch = new Launch(Files.createDirectory(directory.resolve("empty")));
    List<String> options = smallStudy();

    launch
        .run("file:" + repository)
        .env("NXF_OFFLINE", false)
        .env("NXF_DISABLE_CHECK_LATEST", true)
        .withAll(options)
        .run()
        .assertExit(0);

    assertEquals(launch.resultsOfRun(options), launch.results("results"));
  }

  private List<String> smallStudy() throws IOException {
    Path matrix = Files.write(directory.resolve("small.tsv"), SmallStudy.matrixLines());
    return List.of("--matrix=" + matrix, "--simulations=0", "--rotations=0");
  }
}
