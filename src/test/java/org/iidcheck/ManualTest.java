package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.iidcheck.internal.cli.Main;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's code as it stands on its pages. */
class ManualTest {
  @TempDir Path folder;

  private static List<String> blocks(String page, String language) throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(Path.of(page)))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertFalse(blocks.isEmpty());
    return blocks;
  }

  /** A folder like a checkout, whose launcher starts the classes under test. */
  private void layOutCheckout() throws IOException {
    Files.createSymbolicLink(
        folder.resolve("test-profiles"), Path.of("test-profiles").toAbsolutePath());
    Path launcher =
        Data.write(
            Files.createDirectory(folder.resolve("bin")),
            "iidcheck",
            "#!/bin/sh\nexec '"
                + System.getProperty("java.home")
                + "/bin/java' --add-exports java.base/jdk.internal.module=ALL-UNNAMED -cp '"
                + System.getProperty("java.class.path")
                + "' "
                + Main.class.getName()
                + " \"$@\"\n");
    assertTrue(launcher.toFile().setExecutable(true));
  }

  @Test
  void theVignetteRunsAndPrintsWhatItShowsAndItsResultsLoadInPythonAndR() throws IOException {
    layOutCheckout();
    String output =
        Tools.output(folder, "bash", "-euc", String.join("", blocks("docs/vignette.md", "sh")));
    output += Tools.r(folder, "edgeR", String.join("", blocks("docs/vignette.md", "r")));
    output +=
        Tools.python(folder, "h5py pandas", String.join("", blocks("docs/outputs.md", "python")));
    output += Tools.r(folder, "rhdf5", String.join("", blocks("docs/outputs.md", "r")));
    for (String page : List.of("docs/vignette.md", "docs/outputs.md")) {
      for (String line : String.join("", blocks(page, "text")).lines().toList()) {
        assertTrue(
            output.contains(line), page + " shows <" + line + ">, but the output was:\n" + output);
      }
    }
  }

  @Test
  void everyDatasetOfEveryKindOfFileOpensInH5pyAndRhdf5() {
    String files = "'" + Path.of("src/test/resources/format-1").toAbsolutePath() + "'";
    String python =
        """
        import glob, h5py
        count = 0
        for path in glob.glob(%s + "/*.h5"):
            read = []
            with h5py.File(path) as f:
                f.visititems(lambda name, node: read.append(node[()]) if isinstance(node, h5py.Dataset) else None)
                count += f.attrs["format_version"] == 1 and f["provenance/sample_ids"][3].decode() == "Müller" and len(read) > 4
        print(count)
        """;
    String r =
        "cat(sum(sapply(Sys.glob(file.path(%s, '*.h5')), function(path)"
            + " rhdf5::h5dump(path)$provenance$sample_ids[4] == 'Müller')))";
    assertEquals("11", Tools.python(folder, "h5py", python.replace("%s", files)).strip());
    assertEquals("11", Tools.r(folder, "rhdf5", r.replace("%s", files)).strip());
  }
}
