package org.iidcheck.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.iidcheck.bench.Model;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.results.Results;
import org.iidcheck.testing.Checks;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Shared;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** MultiQC shortens the names of rows, and keeps one of the rows that then share a name. */
@Slow
class MultiQcNamesTest {
  @TempDir Path folder;

  /** The rows of the real MultiQC's table, as they look on the page. */
  private List<String> rows() throws IOException {
    Tools.require("multiqc", "--version");
    Tools.output(
        folder, "multiqc", "--cl-config", "no_version_check: true", "-m", "custom_content", ".");
    return Files.readAllLines(folder.resolve("multiqc_data/multiqc_iidcheck_table.txt")).stream()
        .skip(1)
        .map(row -> row.substring(0, row.indexOf('\t')).replace("\u2060", "").replace('∕', '/'))
        .sorted()
        .toList();
  }

  @Test
  void theSharedCaseGivesTwoRows() throws IOException {
    List<String> names = List.of("GSE1_counts_kidney", "GSE1_counts_liver");
    for (String name : names) {
      Path matrix = Shared.file("cases/multiqc-name-clash/" + name + ".tsv");
      Cli.run(folder.resolve(name), "--matrix", matrix, Cli.QUICK);
    }
    assertEquals(names, rows());
  }

  @Test
  void everyNameThatMultiQcWouldShortenKeepsItsRow() throws IOException {
    String patterns =
        """
        from multiqc import config
        for text in config.fn_clean_exts + config.fn_clean_trim:
            if isinstance(text, str): print(text)
        """;
    Set<String> names = new TreeSet<>(List.of("x", "a/x", "b/x", "x_counts_a", "x_counts_b"));
    Tools.python(folder, "multiqc", patterns)
        .lines()
        .forEach(text -> names.addAll(List.of("x" + text, text + "x")));
    Results results = Scenario.of(Model.INDEPENDENT, 1, 6).analyse(0, 199, 39, 0);
    List<String> sorted = new ArrayList<>(names);
    for (int i = 0; i < sorted.size(); i++) {
      Files.writeString(
          folder.resolve(i + "_mqc.json"), MultiQc.of(sorted.get(i), results, Map.of()));
    }
    assertEquals(sorted, rows());
  }

  @Test
  void aNameThatMultiQcLeavesAloneIsUnchanged() {
    Checks.quick(50, 6, 1).option("name", "GSE1_liver-v1.2").run().writeTo(folder);
    assertEquals(
        "GSE1_liver-v1.2",
        Cli.json(folder.resolve("iidcheck_mqc.json")).get("data").fieldNames().next());
  }
}
