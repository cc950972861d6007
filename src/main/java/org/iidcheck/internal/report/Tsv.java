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

  Tsv(Path path, List<String> header) throws IOException {
    out = Files.newBufferedWriter(path);
    row(header);
  }

  void row(List<?> cells) throws IOException {
    for (int i = 0; i < cells.size(); i++) {
      out.write(cell(cells.get(i)));
      out.write(i < cells.size() - 1 ? '\t' : '\n');
    }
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
    // A spreadsheet would run these as formulas, quoted or not.
    String stripped = given.stripLeading();
    String text =
        !stripped.isEmpty() && "=+-@".indexOf(stripped.charAt(0)) >= 0 ? "'" + given : given;
    boolean plain = text.chars().noneMatch(letter -> letter < ' ' || "\"'#,;".indexOf(letter) >= 0);
    return text.isEmpty() ? "NA" : plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
