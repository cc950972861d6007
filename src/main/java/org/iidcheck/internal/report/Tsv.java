package org.iidcheck.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes a tab-separated table that R, pandas and Excel read alike. */
final class Tsv implements AutoCloseable {
  private static final int BUFFER = 1 << 16;

  private final OutputStream out;
  private final StringBuilder line = new StringBuilder();

  Tsv(Path path, List<String> header) throws IOException {
    this(new BufferedOutputStream(Files.newOutputStream(path), BUFFER), header);
  }

  Tsv(OutputStream out, List<String> header) throws IOException {
    this.out = out;
    row(header);
  }

  void row(List<?> cells) throws IOException {
    line.setLength(0);
    for (int i = 0; i < cells.size(); i++) {
      line.append(cell(cells.get(i))).append(i < cells.size() - 1 ? '\t' : '\n');
    }
    out.write(line.toString().getBytes(UTF_8));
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
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || "\"'#,;".indexOf(text.charAt(i)) >= 0) {
        return '"' + text.replace("\"", "\"\"") + '"';
      }
    }
    return text.isEmpty() ? "NA" : text;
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
