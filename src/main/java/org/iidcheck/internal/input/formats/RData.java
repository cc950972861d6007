package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.Locale;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.RText;

/** Refuses a file that R saved, with the lines of R that check what it holds. */
final class RData {
  private RData() {}

  /** A file packed with xz, bzip2 or zstd can be told only by its name. */
  static void refuse(Source source, List<String> columns) {
    String head = source.start(8);
    String name = source.name().toLowerCase(Locale.ROOT);
    boolean packed =
        head.startsWith("BZh") || head.startsWith("\u00fd7zXZ") || head.startsWith("(\u00b5/");
    boolean workspace =
        head.matches("(?s)RD[XAB][23]\n.*") || (packed && name.matches("(?s).*\\.rda(ta)?"));
    if (!workspace
        && !head.matches("(?s)(X\n\0\0\0[\2\3]|B\n[\2\3]\0\0\0|A\n[23]\n\\d{4}).*")
        && !(packed && name.endsWith(".rds"))) {
      return;
    }
    String file = RText.string(source.name());

    throw source.error(
        "this is an R data file, which iidcheck's R package takes. In R:\n  x <- "
            + (workspace ? "get(load(" + file + ")[1])" : "readRDS(" + file + ")")
            + "\n  iidcheck::iidcheck(x, group = "
            + RText.string(columns.isEmpty() ? "condition" : columns.get(0))
            + ")");
  }
}
