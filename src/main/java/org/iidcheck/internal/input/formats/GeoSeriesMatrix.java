package org.iidcheck.internal.input.formats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.iidcheck.internal.input.text.Delimiters;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Rows;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.util.Words;

/** A GEO series matrix: "!Sample_" lines of annotations, then a table between two marks. */
final class GeoSeriesMatrix {
  private static final String BEGIN = "!series_matrix_table_begin";
  private static final String END = "!series_matrix_table_end";
  private static final String SAMPLE = "!Sample_";

  private GeoSeriesMatrix() {}

  static Optional<MatrixFile> read(Source source, Reading reading) {
    List<String> start = source.firstLines(5);
    if (start.stream()
        .noneMatch(line -> line.matches("(?s)\"?!(Series_|Sample_|series_matrix_table_begin).*"))) {
      return Optional.empty();
    }
    reading.asked().allow(source, "a GEO series matrix", "--gene-column", "--decimal");
    char delimiter = delimiter(source, start);
    List<Row> above =
        Rows.read(
            source, delimiter, rows -> rows.takeWhile(row -> !row.cell(0).equals(BEGIN)).toList());
    Row header =
        Rows.read(source, delimiter, rows -> rows.skip(above.size() + 1L).findFirst()).orElse(null);
    List<Row> annotations = above.stream().filter(row -> row.cell(0).startsWith(SAMPLE)).toList();
    List<String> supplements =
        above.stream()
            .filter(row -> row.cell(0).equals("!Series_supplementary_file"))
            .map(row -> Origin.fileName(row.cell(1)))
            .toList();
    if (header == null) {
      throw source.error(
          "this GEO file has no table after {}. Download the whole *_series_matrix.txt.gz file.",
          BEGIN);
    }
    FixedTable read = FixedTable.read(source, delimiter, List.of(header), 1, '!', reading);
    if (!read.table().lastComment().equals(END)) {
      throw source.error(
          "the table stops after {} without {}, so the file is cut short. Download it again.",
          Words.count(read.table().rows(), "row"),
          END);
    }
    if (read.table().rows() == 0) {
      throw source.error(
          header.line(),
          "this GEO series matrix describes {}, but its table is empty: it has no expression"
              + " values. For sequencing studies GEO keeps those in the series' supplementary"
              + " files{}. Give one of those as --matrix.",
          Words.count(header.width() - 1, "sample"),
          supplements.isEmpty() ? "" : " (" + Words.list(supplements) + ")");
    }
    return Optional.of(read.file(columns(annotations, header.width() - 1)));
  }

  /** GEO writes tabs, but a spreadsheet may have saved the file again. */
  private static char delimiter(Source source, List<String> start) {
    Matcher first =
        Pattern.compile("^\"?!\\w+\"?([\t,;])", Pattern.MULTILINE)
            .matcher(String.join("\n", start));
    return first.find() ? first.group(1).charAt(0) : Delimiters.detect(source).delimiter();
  }

  /**
   * Each line is a column, but characteristics give one for each "key: value", in whichever line.
   * Where a key is also the name of one of GEO's own lines, that line keeps its "Sample_".
   */
  private static Map<String, List<String>> columns(List<Row> annotations, int samples) {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    Set<String> keys =
        annotations.stream()
            .filter(row -> row.cell(0).startsWith(SAMPLE + "characteristics"))
            .flatMap(row -> row.cells().stream())
            .filter(cell -> cell.contains(":"))
            .map(cell -> Row.bare(cell.substring(0, cell.indexOf(':'))))
            .collect(Collectors.toSet());
    for (Row row : annotations) {
      String field = row.cell(0).substring(SAMPLE.length());
      String lineName = keys.contains(Row.bare(field)) ? row.cell(0).substring(1) : field;
      for (int sample = 0; sample < samples; sample++) {
        String cell = row.cell(sample + 1);
        int colon = field.startsWith("characteristics") ? cell.indexOf(':') : -1;
        if (!cell.isEmpty()) {
          String key =
              colon < 0
                  ? lineName
                  : cell.substring(0, colon).strip() + (field.endsWith("_ch2") ? ":ch2" : "");
          List<String> column =
              columns.computeIfAbsent(
                  key, unused -> new ArrayList<>(Collections.nCopies(samples, "")));
          String value = cell.substring(colon + 1).strip();
          column.set(
              sample, column.get(sample).isEmpty() ? value : column.get(sample) + "; " + value);
        }
      }
    }
    // "source_name" should find "source_name_ch1".
    for (String name : List.copyOf(columns.keySet())) {
      String plain = name.replaceFirst("_ch1$", "");
      if (!keys.contains(Row.bare(plain))) {
        columns.putIfAbsent(plain, columns.get(name));
      }
    }
    return columns;
  }
}
