package org.iidcheck.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/** A tab-separated table that R, pandas and Excel read alike. It is put together by columns. */
final class Tsv {
  private final int rows;
  private final List<String> header = new ArrayList<>();
  private final List<IntFunction<Object>> columns = new ArrayList<>();

  Tsv(int rows) {
    this.rows = rows;
  }

  /** Cells are asked for row by row, from left to right. */
  Tsv add(String name, IntFunction<Object> cells) {
    header.add(name);
    columns.add(cells);
    return this;
  }

  /** All NA for null. */
  Tsv numbers(String name, double @Nullable [] values) {
    return add(name, row -> values == null ? Double.NaN : values[row]);
  }

  Tsv term(String name, Term term) {
    return term instanceof Factor factor
        ? add(name, factor::label)
        : numbers(name, ((Covariate) term).values());
  }

  /** Row -1 is the header. */
  private String line(int row) {
    StringBuilder line = new StringBuilder(8 * columns.size());
    for (int i = 0; i < columns.size(); i++) {
      Object value = row < 0 ? header.get(i) : columns.get(i).apply(row);
      // Sums of cells are millions of whole numbers, which need no string each.
      (value instanceof Long whole ? line.append(whole.longValue()) : line.append(cell(value)))
          .append(i < columns.size() - 1 ? '\t' : '\n');
    }
    return line.toString();
  }

  String text() {
    return String.join("", Lists.view(rows + 1, row -> line(row - 1)));
  }

  void write(Path path) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path), 1 << 16)) {
      for (int row = -1; row < rows; row++) {
        out.write(line(row).getBytes(UTF_8));
      }
    }
  }

  private static String cell(Object value) {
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
}
