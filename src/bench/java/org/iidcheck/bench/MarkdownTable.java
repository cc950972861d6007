package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.iidcheck.internal.util.Words;

/** Prints the tables of a benchmark. */
final class MarkdownTable {
  private static final PrintStream OUT = new PrintStream(System.out, true, UTF_8);

  private MarkdownTable() {}

  static void row(Object... cells) {
    OUT.println(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double number
                        ? Words.fixed(number, 2)
                        : cell == null ? "" : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static void header(String title, Object... cells) {
    OUT.println("\n### " + title + "\n");
    row(cells);
    OUT.println("|" + " --- |".repeat(cells.length));
  }

  static String size(int genes, int samples) {
    return Words.count(genes) + " × " + Words.count(samples);
  }
}
