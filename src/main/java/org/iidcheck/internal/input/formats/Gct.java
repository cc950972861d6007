package org.iidcheck.internal.input.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.text.Delimiters;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Rows;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.util.Words;

/** GCT 1.2 and 1.3: a version, the sizes, a header, any sample annotations, then the genes. */
final class Gct {
  private static final Pattern VERSION = Pattern.compile("\"?#1\\.([23])\"?[\\s,;\"]*");

  private Gct() {}

  static Optional<MatrixFile> read(Source source, Reading reading) {
    List<String> start = source.firstLines(2);
    Matcher version = VERSION.matcher(start.isEmpty() ? "" : start.get(0));
    if (!version.matches()) {
      return Optional.empty();
    }
    reading.asked().allow(source, "a GCT file", "--gene-column", "--decimal");
    boolean annotated = version.group(1).equals("3");
    List<String> sizes =
        start.size() < 2
            ? List.of()
            : List.of(start.get(1).replace("\"", "").strip().split("[\\s,;]+"));
    if (sizes.size() < (annotated ? 4 : 2)
        || !sizes.stream().allMatch(size -> size.matches("\\d{1,9}"))) {
      throw source.error(
          2,
          "this line of a GCT file must give the numbers of genes and samples{}. Correct it.",
          annotated ? ", and of annotation columns and rows" : "");
    }
    int genes = Integer.parseInt(sizes.get(0));
    int samples = Integer.parseInt(sizes.get(1));
    int firstSample = 1 + (annotated ? Integer.parseInt(sizes.get(2)) : 1);
    int annotationRows = annotated ? Integer.parseInt(sizes.get(3)) : 0;
    Limits.requireRoom(source.name(), genes, 0);
    char delimiter = Delimiters.detect(source).delimiter();
    List<Row> front =
        Rows.read(source, delimiter, rows -> rows.limit(3L + annotationRows).toList());
    if (front.size() < 3L + annotationRows) {
      throw source.error("this GCT file ends before its genes start. Copy it again.");
    }
    Row header = front.get(2);
    if (header.width() != firstSample + samples) {
      throw source.error(
          header.line(),
          "the header names {}, but line 2 promises {}. Make them agree.",
          Words.count(Math.max(0, header.width() - firstSample), "sample"),
          Words.count(samples));
    }
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (Row row : front.subList(3, front.size())) {
      // -666 is this format's mark for a missing annotation.
      columns.put(
          row.cell(0),
          IntStream.range(firstSample, firstSample + samples)
              .mapToObj(row::cell)
              .map(cell -> cell.matches("-666([.,]0*)?") ? "" : cell)
              .toList());
    }
    FixedTable read =
        FixedTable.read(
            source, delimiter, front.subList(2, front.size()), firstSample, '#', reading);
    if (read.table().rows() != genes) {
      throw source.error(
          "line 2 promises {}, but the file has {}. If it was cut short, copy it again; otherwise"
              + " correct line 2.",
          Words.count(genes, "gene"),
          Words.count(read.table().rows()));
    }
    return Optional.of(read.file(columns));
  }
}
