package org.iidcheck.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.bench.Effect;
import org.iidcheck.bench.Scenario;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The results as their readers see them: a browser, MultiQC, R and Python. */
class ReportTest {
  private static final List<String> HOSTILE =
      List.of(
          "<img src=x onerror=alert(1)>",
          "=1+1",
          "</title><script>a()</script>",
          "O'Neil \"&amp;\" #2",
          "Müller {} $1",
          "@SUM(A1)");
  private static final String GROUP = "<b>sick</b>";
  private static final String FILE = "<i>x&y.tsv";

  @TempDir static Path folder;

  /**
   * A study with markup in every name, a drift, a batch and a copy, so that every part is drawn.
   */
  @BeforeAll
  static void runTheStudies() {
    double[][] x = Data.values(600, 16, 1);
    new Effect(Effect.Kind.DRIFT, 0.5, 0, false).plant(x, Data.random(1));
    Arrays.stream(x).forEach(row -> row[2] = row[0]);
    List<String> names = Stream.concat(HOSTILE.stream(), Scenario.names("s", 10).stream()).toList();
    String sheet =
        IntStream.range(0, 16)
            .mapToObj(
                j -> names.get(j) + "\t" + (j % 2 == 0 ? GROUP : "well") + "\t<u>" + j % 3 + "\n")
            .collect(Collectors.joining("", "sample\t<s>group\t<s>lane\n", ""));
    Cli.run(
        folder.resolve("hostile"),
        "--matrix",
        Data.write(folder, FILE, Data.tsv(x, names).replace("\ng1\t", "\n=2+2\t")),
        "--input",
        Data.write(folder, "s.tsv", sheet),
        "--group",
        "<s>group",
        "--batch",
        "<s>lane",
        "--simulations",
        20);
    Cli.run(
        folder.resolve("small"),
        "--matrix",
        Data.write(folder, "small.tsv", Data.tsv(Data.values(100, 4, 2))),
        Cli.QUICK);
  }

  @Test
  @Slow
  void theReportIsSilentOfflineAndShowsNamesAsText() throws Exception {
    try (Browser browser = new Browser(Files.createDirectory(folder.resolve("profile")))) {
      browser.open(
          Data.write(folder, "control.html", "<img src=absent.png><script>absent()</script>"),
          1200);
      assertFalse(
          browser.requests.isEmpty() || browser.messages.isEmpty(),
          "the browser must notice a faulty page");
      for (int width : new int[] {360, 1200}) {
        for (String study : List.of("small", "hostile")) {
          browser.open(folder.resolve(study + "/report.html"), width);
          assertEquals(List.of(), browser.requests);
          assertEquals(List.of(), browser.messages);
          assertEquals(
              0,
              browser
                  .evaluate("document.querySelectorAll('script, img, i, u, s').length")
                  .asInt(-1));
          assertTrue(
              browser.evaluate("document.documentElement.scrollWidth <= innerWidth").asBoolean(),
              "no sideways scrolling at " + width);
        }
      }
      String text = browser.evaluate("document.body.textContent").asText();
      Stream.concat(HOSTILE.stream(), Stream.of(GROUP, FILE, "<s>lane", "<u>1"))
          .forEach(name -> assertTrue(text.contains(name), name));
      assertTrue(
          browser
              .evaluate("document.querySelector('#verdict').getBoundingClientRect().bottom < 800")
              .asBoolean(),
          "the verdict fits the first screen");
      assertEquals(
          16,
          browser
              .evaluate(
                  "(async () => { const i = new Image(); i.src ="
                      + " document.querySelector('image').href.baseVal; await i.decode(); return"
                      + " i.width; })()")
              .asInt());
      String unexplained =
          "[...document.querySelectorAll('figure')].filter(f =>"
              + " !f.querySelector('figcaption').textContent || (f.querySelector('svg') &&"
              + " f.querySelectorAll('text.label').length != 2))";
      assertEquals(0, browser.evaluate(unexplained + ".length").asInt(-1));
    }
    String page = Files.readString(folder.resolve("hostile/report.html"));
    Stream.of(
            "Figure 1",
            "Figure 2",
            "Figure 3",
            "Figure 4",
            "Figure 5",
            "Table 1",
            "effective number of genes",
            "Efron B (2009)")
        .forEach(part -> assertTrue(page.contains(part), part));
  }

  @Test
  void aThousandSamplesStayUnderFiveMegabytes() throws IOException {
    Path sheet =
        Data.write(
            folder,
            "big.csv",
            Data.sheet("group=" + "abcd".repeat(250), "plate=" + "pqrst".repeat(200)));
    Cli.run(
        folder.resolve("big"),
        "--matrix",
        Data.write(folder, "big.tsv", Data.tsv(Data.values(400, 1000, 3))),
        "--input",
        sheet,
        "--group",
        "group",
        "--batch",
        "plate",
        Cli.QUICK);
    assertTrue(Files.size(folder.resolve("big/report.html")) < 5_000_000);
  }

  @Test
  @Slow
  void multiQcShowsSeveralStudiesInOneTable() throws IOException {
    Tools.require("multiqc", "--version");
    Tools.output(
        folder,
        "multiqc",
        "--cl-config",
        "no_version_check: true",
        "--outdir",
        "multiqc",
        "hostile",
        "small");
    List<String> table =
        Files.readAllLines(folder.resolve("multiqc/multiqc_data/multiqc_iidcheck_table.txt"));
    assertEquals(3, table.size(), table.toString());
    assertTrue(
        table.stream().anyMatch(row -> row.startsWith("small\ttoo_few_samples\t")),
        table.toString());
    assertTrue(table.stream().anyMatch(row -> row.contains("\tdependent\t")), table.toString());
    assertFalse(Files.readString(folder.resolve("multiqc/multiqc_report.html")).contains("<i>x"));
  }

  @Test
  @Slow
  void tablesLoadInPandasAndRWithFormulasKeptAsText() {
    String expected =
        HOSTILE.stream()
            .map(name -> name.matches("[=@].*") ? "'" + name : name)
            .collect(Collectors.joining("\n", "", "\n16 1 600 '=2+2"));
    String python =
        """
        import pandas as pd
        s, p, g = (pd.read_csv(f"hostile/{name}.tsv", sep="\\t") for name in ("samples", "pairs", "genes"))
        assert s.flagged.dtype == bool and g.z.dtype == float
        print("\\n".join(s["sample"][:6]))
        print(len(s), p.identical.sum(), len(g), g.gene[0])
        """;
    String r =
        """
        s <- read.delim("hostile/samples.tsv"); p <- read.delim("hostile/pairs.tsv"); g <- read.delim("hostile/genes.tsv")
        stopifnot(is.logical(s$flagged), is.numeric(g$z), nrow(read.delim("small/pairs.tsv")) == 0)
        writeLines(s$sample[1:6])
        cat(nrow(s), sum(p$identical), nrow(g), g$gene[1])
        """;
    assertEquals(expected, Tools.python(folder, "pandas", python).strip());
    assertEquals(expected, Tools.r(folder, "base", r).strip());
  }

  @Test
  void aRerunWithoutAContrastRemovesTheOldGeneListAndSparesItsInputs() {
    Path out = folder.resolve("rerun");
    Path matrix = Data.write(folder, "rerun.tsv", Data.tsv(Data.values(50, 6, 4)));
    Cli.run(
        out,
        "--matrix",
        matrix,
        "--input",
        Data.write(folder, "rerun.csv", Data.sheet("group=aaabbb")),
        "--group",
        "group",
        Cli.QUICK);
    assertTrue(Files.exists(out.resolve("genes.tsv")));
    Cli.run(out, "--matrix", matrix, Cli.QUICK);
    assertFalse(Files.exists(out.resolve("genes.tsv")));
    Cli.call("run", "--matrix", matrix, "--input", out.resolve("samples.tsv"), "--outdir", out)
        .refusedWith("would replace the input");
  }
}
