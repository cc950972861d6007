package org.iidcheck.internal.input.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Rows;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;

/**
 * SomaScan's ADAT: below ^TABLE_BEGIN, rows that describe the reagents, a row that names the
 * samples' annotations, and then a row for each well.
 */
final class Adat {
  private static final String IDS = "SeqId";
  private static final String SAMPLES = "SampleId";

  private Adat() {}

  static Optional<MatrixFile> read(Source source, Reading reading) {
    if (source.firstLines(2).stream()
        .noneMatch(line -> line.replace("\"", "").startsWith("^HEADER"))) {
      return Optional.empty();
    }
    reading.asked().allow(source, "an ADAT file", "--decimal");
    List<Row> above = new ArrayList<>();
    Row header;
    try (Rows rows = new Rows(source, '\t')) {
      header = rows.next();
      while (header != null && !header.cell(0).equals("^TABLE_BEGIN")) {
        header = rows.next();
      }
      for (header = rows.next(); header != null && header.cell(0).isEmpty(); header = rows.next()) {
        above.add(header);
      }
    }
    Row ids = above.stream().filter(row -> row.cells().contains(IDS)).findFirst().orElse(null);
    int label = ids == null ? 0 : ids.cells().indexOf(IDS);
    if (ids == null
        || header == null
        || !header.cells().contains(SAMPLES)
        || header.width() > label
        || ids.width() == label + 1) {
      throw source.error(
          "this ADAT file has no table with a row of {} and a column of {}. Copy or export it"
              + " again.",
          IDS,
          SAMPLES);
    }
    List<String> names = new ArrayList<>(ids.cells());
    Collections.copy(names, header.cells());
    int[] measured = IntStream.range(label + 1, names.size()).toArray();
    Map<String, List<String>> reagents = new LinkedHashMap<>();
    above.forEach(
        row -> reagents.put(row.cell(label), Arrays.stream(measured).mapToObj(row::cell).toList()));
    int[] textual = Indices.upTo(header.width());
    TableLayout layout = new TableLayout('\t', names, header.line(), measured, textual, '#', false);
    return Optional.of(samples(reading.table(source, layout, true), reagents, reading));
  }

  private static MatrixFile samples(
      Table table, Map<String, List<String>> reagents, Reading reading) {
    List<String> genes = Objects.requireNonNull(reagents.get(IDS));
    int[] columns = Indices.upTo(genes.size());
    table.requireNumbers(columns);
    reading.decide("Read as a SomaScan ADAT file.");
    Map<String, List<String>> annotations = table.columns();
    int[] rows = MarkedRows.of(null, annotations.get(SAMPLES), annotations, reading).kept();
    annotations.replaceAll((name, cells) -> Indices.pick(cells, rows));
    List<String> ids = Objects.requireNonNull(annotations.get(SAMPLES));
    reading.requireDropped(table.source(), ids);
    RawMatrix wells = new RawMatrix(ids, genes, table.values(), rows, columns, List.of());
    BlockMatrix values = MatrixFile.transposed(wells, table.source(), reading.workers()).storage();
    Sheet sheet = Sheet.ofColumns(table.source().name(), annotations, ids);
    return new Features(genes, reagents).file(ids, sheet, values, Stated.INTENSITIES, reading);
  }
}
