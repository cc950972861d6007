package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.cli.Main;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Folders;
import org.iidcheck.testing.Hdf5;
import org.iidcheck.testing.Jvm;
import org.iidcheck.testing.Released;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's code as it stands on its pages. */
@Slow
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

  /** JUnit warns of a link that leads out of the folder. */
  @AfterEach
  void removeLink() throws IOException {
    Files.deleteIfExists(folder.resolve("test-profiles"));
  }

  /** A folder like a checkout, whose launcher starts the classes under test. */
  private void layOutCheckout() throws IOException {
    Files.createSymbolicLink(
        folder.resolve("test-profiles"), Path.of("test-profiles").toAbsolutePath());
    Path launcher =
        Data.write(
            Files.createDirectory(folder.resolve("bin")),
            "iidcheck",
            Stream.of(Jvm.command(Jvm.AS_LAUNCHED, Main.class))
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"\n")));
    assertTrue(launcher.toFile().setExecutable(true));
  }

  @Test
  void theVignetteRunsAndPrintsWhatItShowsAndItsResultsLoadInPythonAndR() throws IOException {
    layOutCheckout();
    String output =
        Tools.output(folder, "bash", "-euc", String.join("", blocks("docs/vignette.md", "sh")));
    output += Tools.r(folder, "base", String.join("", blocks("docs/vignette.md", "r")));
    output +=
        Tools.python(
            folder, "h5py pandas", String.join("", blocks("docs/reference/files.md", "python")));
    output += Tools.r(folder, "rhdf5", String.join("", blocks("docs/reference/files.md", "r")));
    assertShownIn(output, "docs/vignette.md");
    assertShownIn(output, "docs/reference/files.md");
  }

  /** Up to the lines for PyDESeq2, which Debian lacks. */
  @Test
  void thePageForPythonGoesFromADataFrameToTheList() throws IOException {
    layOutCheckout();
    String study =
        """
        import os, numpy as np, pandas as pd
        os.environ["PATH"] = "bin:" + os.environ["PATH"]
        samples = pd.DataFrame({"condition": ["control", "treated"] * 5}, [f"s{i}" for i in range(10)])
        means = np.full((10, 300), 200.0)
        means[1::2, :20] *= 4
        counts = pd.DataFrame(np.random.default_rng(1).negative_binomial(20, 20 / (20 + means)), samples.index, [f"g{i}" for i in range(300)])
        """;
    String output =
        Tools.python(
            folder,
            "anndata",
            study
                + blocks("docs/python.md", "python").get(0)
                + "print(set(genes.gene[:20]) == set(counts.columns[:20]))");
    assertTrue(output.endsWith("True\n"), output);
  }

  @Test
  void theCaseOfFoldsPrintsWhatItShows() throws IOException {
    layOutCheckout();
    String page = "docs/folds.md";
    Tools.output(folder, "bash", "-euc", String.join("", blocks(page, "sh")));
    assertShownIn(Tools.r(folder, "base", String.join("", blocks(page, "r"))), page);
  }

  @Test
  void theCaseOfMetabolomicsPrintsWhatItShows() throws IOException {
    layOutCheckout();
    String page = "docs/metabolomics.md";

    String output =
        Tools.output(folder, "bash", "-euc", "exec 2>&1\n" + String.join("", blocks(page, "sh")));
    assertShownIn(output, page);
  }

  @Test
  void theCaseOfSingleCellsPrintsWhatItShows() throws IOException {
    layOutCheckout();
    String page = "docs/single-cells.md";
    assertShownIn(Tools.output(folder, "bash", "-euc", String.join("", blocks(page, "sh"))), page);
  }

  /** A page may wrap a long line. */
  private static void assertShownIn(String output, String page) throws IOException {
    for (String line : String.join("", blocks(page, "text")).lines().toList()) {
      assertTrue(
          output.contains(line.strip()),
          page + " shows <" + line + ">, but the output was:\n" + output);
    }
  }

  @Test
  void everyDatasetOfEveryKindOfFreshFileHasItsValuesInH5py() throws IOException {
    Released.writeAfresh(folder);
    String script =
        """
        import glob, h5py, numpy as np
        for path in glob.glob("*.h5"):
            def show(name, node):
                if isinstance(node, h5py.Dataset):
                    text = h5py.check_string_dtype(node.dtype)
                    cells = np.ravel(node.asstr()[()] if text else node[()]).tolist()
                    print(path + "/" + name, *cells, sep="\\t")
            with h5py.File(path) as f:
                assert f.attrs["format_version"] == 4 and f.attrs["iidcheck_kind"].decode() + ".h5" == path
                f.visititems(show)
        """;
    assertShowsEveryDataset(Tools.python(folder, "h5py numpy", script));
  }

  @Test
  void everyDatasetOfEveryKindOfFreshFileHasItsValuesInRhdf5() throws IOException {
    Released.writeAfresh(folder);
    String script =
        """
        show <- function(node, name) {
          if (is.list(node)) {
            for (child in names(node)) show(node[[child]], paste0(name, "/", child))
          } else {
            writeLines(paste(c(name, if (is.double(node)) sprintf("%.17g", node) else node), collapse = "\\t"))
          }
        }
        for (path in Sys.glob("*.h5")) show(rhdf5::h5dump(path), path)
        """;
    assertShowsEveryDataset(Tools.r(folder, "rhdf5", script));
  }

  /** Each line has a dataset's file and path, then its elements row by row. */
  private void assertShowsEveryDataset(String output) throws IOException {
    Map<String, List<Object>> shown = new TreeMap<>();
    for (String line : output.lines().toList()) {
      List<String> cells = List.of(line.split("\t", -1));
      shown.put(cells.get(0), comparable(cells.stream().skip(1)));
    }
    List<String> files =
        Folders.content(folder).keySet().stream().filter(name -> name.endsWith(".h5")).toList();
    assertEquals(14, files.size());
    for (String file : files) {
      Hdf5.datasets(folder.resolve(file))
          .forEach(
              (path, values) ->
                  assertEquals(
                      comparable(values.elements().stream()), shown.get(file + path), file + path));
    }
    // Readers could agree on what a writer got wrong, so the input has the last word.
    List<List<String>> rows =
        Files.readAllLines(Released.MATRIX).stream().map(row -> List.of(row.split("\t"))).toList();
    assertEquals(
        comparable(rows.get(0).stream().skip(1)),
        shown.get("results.h5/spectra/design/sample_ids"));
    assertEquals(
        comparable(rows.stream().skip(1).map(row -> row.get(0))),
        shown.get("results.h5/genes/table/ids"));
    assertEquals(
        comparable(rows.stream().skip(1).flatMap(row -> row.stream().skip(1))),
        shown.get("study.h5/values"));
  }

  /** Numbers as doubles, however a language spells them. */
  private static List<Object> comparable(Stream<?> cells) {
    return cells
        .map(cell -> cell.toString().replaceFirst("^nan$", "NaN"))
        .<Object>map(
            cell -> cell.matches("-?\\d+(\\.\\d+)?([eE][+-]?\\d+)?") ? Double.valueOf(cell) : cell)
        .toList();
  }

  @Test
  void theReadmePrintsWhatItShows() throws IOException {
    layOutCheckout();
    assertShownIn(
        Tools.output(folder, "bash", "-euc", String.join("", blocks("README.md", "sh"))),
        "README.md");
  }
}
