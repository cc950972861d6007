package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** A package may use only those before it, which rules out cycles. */
  private static final List<String> LAYERS =
      List.of(
          "util",
          "math",
          "study",
          "input.text",
          "input.hdf5",
          "input.sheet",
          "input.cells",
          "input.formats",
          "input.contrasts",
          "input",
          "prepare",
          "stats",
          "stats.standardize",
          "stats.spectrum",
          "stats.permtest.scope",
          "stats.permtest.order",
          "stats.permtest.batch",
          "stats.permtest",
          "stats.nulls",
          "stats.fdr",
          "stats.pairs",
          "stats.samples",
          "stats.hidden",
          "stats.genes",
          "stats.drift",
          "stats.repair",
          "causes.text",
          "causes",
          "verdict",
          "wording",
          "results",
          "store",
          "report.svg",
          "report",
          "options",
          "steps",
          "pipeline",
          "cli",
          "");

  private static final Pattern USE =
      Pattern.compile("org\\.iidcheck(?:\\.internal\\.([a-z0-9.]+))?(?:\\.[A-Z]|;)");

  @Test
  void whatTheArchitectureNamesExists() throws IOException {
    Map<String, String> sources = new HashMap<>();
    try (Stream<Path> files = Files.walk(Path.of("src"))) {
      for (Path file : files.filter(one -> one.toString().endsWith(".java")).toList()) {
        sources.merge(
            file.getFileName().toString().replace(".java", ""),
            Files.readString(file),
            String::concat);
      }
    }
    Matcher named =
        Pattern.compile("`([A-Z][a-z]\\w*)(?:\\.(\\w+))?`")
            .matcher(Files.readString(Path.of("docs/architecture.md")));
    List<String> missing = new ArrayList<>();
    int count = 0;
    for (; named.find(); count++) {
      String source = sources.get(named.group(1));
      if (source == null
          || (named.group(2) != null
              && !Pattern.compile(" " + named.group(2) + "( =|\\(| \\{)").matcher(source).find())) {
        missing.add(named.group());
      }
    }
    assertTrue(count > 0);
    assertEquals(List.of(), missing);
  }

  @Test
  void dataFlowsOneWayAndStatisticsKnowNothingOfFiles() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      List<Path> sources = files.filter(Files::isRegularFile).toList();
      assertFalse(sources.isEmpty());
      for (Path source : sources) {
        String text = Files.readString(source);
        List<String> packages =
            USE.matcher(text)
                .results()
                .map(use -> Objects.requireNonNullElse(use.group(1), ""))
                .toList();
        String own = packages.get(0);
        for (String used : packages) {
          assertTrue(
              LAYERS.contains(used) && LAYERS.indexOf(used) <= LAYERS.indexOf(own),
              source + " uses " + used);
          assertFalse(
              own.startsWith("stats")
                  && (used.startsWith("input") || text.contains("java.nio.file")),
              source + " knows of files");
        }
      }
    }
  }
}
