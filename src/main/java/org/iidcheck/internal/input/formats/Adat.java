package org.iidcheck.internal.input.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Delimiters;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Rows;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.input.text.TableReader;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.Words;

/**
 * SomaScan's ADAT: below ^TABLE_BEGIN, rows that describe the reagents, a row that names the
 * samples' annotations, and then a row for each well.
 */
final class Adat {
  private static final String IDS = "SeqId";
  private static final String SAMPLES = "SampleId";
  private static final String TYPE = "SampleType";

  private Adat() {}

  static Optional<MatrixFile> read(Source source, Reading reading) {
    if (Delimiters.firstLines(source, 2).stream()
        .noneMatch(line -> line.replace("\"", "").startsWith("^HEADER"))) {
      return Optional.empty();
    }
    if (reading.transpose()) {
      throw source.error(
          "this is an ADAT file, whose samples are always its rows. Leave out --transpose.");
    }
    TableLayout layout = layout(source);
    Table table = TableReader.read(source, layout, reading.decimal(), reading.workers());
    return Optional.of(table.use(() -> samples(table, reading)));
  }

  private static TableLayout layout(Source source) {
    Row ids = null;
    try (Rows rows = new Rows(source, '\t')) {
      boolean inTable = false;
      for (Row row = rows.next(); row != null; row = rows.next()) {
        if (!inTable) {
          inTable = row.cell(0).equals("^TABLE_BEGIN");
        } else if (row.cell(0).isEmpty()) {
          ids = row.cells().contains(IDS) ? row : ids;
        } else if (ids != null
            && row.cells().contains(SAMPLES)
            && row.width() <= ids.cells().indexOf(IDS)) {
          List<String> names = new ArrayList<>(ids.cells());
          Collections.copy(names, row.cells());
          return new TableLayout(
              '\t',
              names,
              row.line(),
              IntStream.range(ids.cells().indexOf(IDS) + 1, names.size()).toArray(),
              Indices.upTo(row.width()),
              '#');
        } else {
          break;
        }
      }
    }
    throw source.error(
        "this ADAT file has no table with a row of "
            + IDS
            + " and a column of "
            + SAMPLES
            + ". Copy or export it again.");
  }

  private static MatrixFile samples(Table table, Reading reading) {
    List<String> names = table.layout().header();
    int[] reagents = Indices.upTo(table.layout().measured().length);
    table.requireNumbers(reagents);
    int type = names.subList(0, table.layout().textual().length).indexOf(TYPE);
    int[] rows =
        Indices.where(
            table.rows(),
            row ->
                type < 0 || !table.column(type).get(row).matches("(?i)calibrator|buffer|qc|blank"));
    if (rows.length == 0 || reagents.length == 0) {
      throw table
          .source()
          .error("this ADAT file holds no measured sample. Copy or export it again.");
    }
    reading
        .notes()
        .decide(
            "Read as a SomaScan ADAT file"
                + (rows.length < table.rows()
                    ? ", without its "
                        + Words.count(table.rows() - rows.length, "calibrator, buffer or QC well")
                    : "")
                + ".");
    Map<String, List<String>> annotations = new LinkedHashMap<>();
    Arrays.stream(table.layout().textual())
        .forEach(at -> annotations.put(names.get(at), Indices.pick(table.column(at), rows)));
    List<String> ids = Indices.pick(table.column(names.indexOf(SAMPLES)), rows);
    reading.requireDropped(table.source(), ids);
    RawMatrix wells =
        new RawMatrix(
            ids, Indices.pick(names, table.layout().measured()), table.values(), rows, reagents);
    return MatrixFile.of(
            MatrixFile.transposed(wells, table.source(), reading.workers()),
            Sheet.ofColumns(table.source().name(), annotations, ids),
            reading.workers())
        .stating(Stated.INTENSITIES);
  }
}
