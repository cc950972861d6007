package org.iidcheck.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.iidcheck.internal.util.RText;

/** The lines of R in a report. */
public final class ReportLines {
  private ReportLines() {}

  /** The blocks, by title. */
  public static Map<String, String> of(Path folder) {
    try {
      return Pattern.compile("<h3>([^<]+)</h3><pre><code>([^<]+)</code>")
          .matcher(Files.readString(folder.resolve("report.html")))
          .results()
          .collect(Collectors.toMap(block -> block.group(1), block -> unescaped(block.group(2))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String unescaped(String html) {
    return html.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&#39;", "'")
        .replace("&amp;", "&");
  }

  /** In one R session, the limma lines of each folder must give its t and p, from its x.tsv. */
  public static void assertGiveOurT(List<Path> folders) {
    StringBuilder script = new StringBuilder("options(warn = -1)\n");
    for (Path folder : folders) {
      Map<String, String> code = of(folder);
      script.append(
          """
          local({
          setwd(%s)
          table <- read.delim("x.tsv", check.names = FALSE, quote = "")
          x <- `rownames<-`(as.matrix(table[-1]), table[[1]])
          invisible(capture.output({
          %s%s}))
          ours <- subset(read.delim("genes.tsv"), !is.na(repaired_t))
          genes <- subset(genes, !is.na(t))
          ours <- ours[order(ours$repaired_t), ]; genes <- genes[order(genes$t), ]
          off <- max(abs(genes$t - ours$repaired_t), abs(genes$P.Value / ours$repaired_p - 1))
          if (nrow(ours) == nrow(genes) && nrow(ours) > 0 && off < 1e-6) cat("same ") else cat(getwd(), nrow(ours), nrow(genes), off, "")
          })
          """
              .formatted(
                  RText.string(folder.toString()), code.get("The model"), code.get("limma")));
    }
    assertEquals(
        "same ".repeat(folders.size()), Tools.r(folders.get(0), "limma", script.toString()));
  }
}
