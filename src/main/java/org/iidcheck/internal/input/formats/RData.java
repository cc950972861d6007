package org.iidcheck.internal.input.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.RText;

/** Refuses a file that R saved, with the lines of R that check what it holds. */
final class RData {
  private RData() {}

  /** Never reads. A file packed with xz or bzip2 can be told only by its name. */
  static Optional<MatrixFile> read(Source source, Reading reading) {
    String head = new String(source.head(8), ISO_8859_1);
    String name = source.name().toLowerCase(Locale.ROOT);
    boolean packed =
        head.startsWith("BZh") || head.startsWith("\u00fd7zXZ") || head.startsWith("(\u00b5/");
    boolean workspace =
        head.matches("(?s)RD[XAB][23]\n.*") || (packed && name.matches("(?s).*\\.rda(ta)?"));
    if (!workspace
        && !head.matches("(?s)(X\n\0\0\0[\2\3]|B\n[\2\3]\0\0\0|A\n[23]\n\\d{4}).*")
        && !(packed && name.endsWith(".rds"))) {
      return Optional.empty();
    }
    String file = RText.string(source.name());
    List<String> columns = reading.designColumns();
    throw source.error(
        "this is an R data file, which iidcheck's R package takes. In R:\n  x <- "
            + (workspace ? "get(load(" + file + ")[1])" : "readRDS(" + file + ")")
            + "\n  iidcheck::iidcheck(x, group = "
            + RText.string(columns.isEmpty() ? "condition" : columns.get(0))
            + ")");
  }
}
