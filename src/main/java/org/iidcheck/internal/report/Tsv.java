package org.iidcheck.internal.report;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes a tab-separated table that R, pandas and Excel read alike. */
final class Tsv implements AutoCloseable {
  private final Writer out;
  private final StringBuilder line = new StringBuilder();

  Tsv(Path path, List<String> header) throws IOException {
    this(Files.newBufferedWriter(path), header);
  }

  Tsv(Writer out, List<String> header) throws IOException {
    this.out = out;
    row(header);
  }

  void row(List<?> cells) throws IOException {
    line.setLength(0);
    for (int i = 0; i < cells.size(); i++) {
      line.append(cell(cells.get(i))).append(i < cells.size() - 1 ? '\t' : '\n');
    }
    out.append(line);
  }

  static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? NumberOutput.toString(number, true) : "NA";
    }
    if (value instanceof Boolean flag) {
      return flag ? "TRUE" : "FALSE";
    }
    if (!(value instanceof String given)) {
      return value.toString();
    }
    String text = shown(given);
    boolean plain = text.chars().noneMatch(letter -> letter < ' ' || "\"'#,;".indexOf(letter) >= 0);
    return text.isEmpty() ? "NA" : plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** A text as a reader of the table gets it. */
  static String shown(String text) {
    return guarded(text) ? "'" + text : text;
  }

  /**
   * Whether a text gets an apostrophe in front: a spreadsheet would run it as a formula, quoted or
   * not.
   */
  static boolean guarded(String text) {
    String stripped = text.stripLeading();
    return !stripped.isEmpty() && "=+-@".indexOf(stripped.charAt(0)) >= 0;
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
