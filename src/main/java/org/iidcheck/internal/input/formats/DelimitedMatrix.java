package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Delimiters;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.input.text.TableReader;
import org.iidcheck.internal.input.text.Vendors;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;
import org.jspecify.annotations.Nullable;

/**
 * A table with a header: ids, then measurements among any annotation columns. This covers plain
 * matrices and the tables of Salmon, featureCounts and HTSeq.
 */
final class DelimitedMatrix {
  private final Reading reading;
  private final Header header;
  private final ColumnPlan plan;
  private final Table table;

  private DelimitedMatrix(Reading reading, Header header, ColumnPlan plan, Table table) {
    this.reading = reading;
    this.header = header;
    this.plan = plan;
    this.table = table;
  }

  static MatrixFile read(Source source, Reading reading) {
    return eitherShape(source, reading, true, file -> file, DelimitedMatrix::held);
  }

  /**
   * A wide table is read twice: first to tell which columns are measured, then for their values.
   */
  static CellMatrix open(Source source, Reading reading) {
    return eitherShape(
        source,
        reading,
        false,
        file -> file.asCells(reading.temporary()),
        DelimitedMatrix::inPassing);
  }

  private static <T> T eitherShape(
      Source source,
      Reading reading,
      boolean hold,
      Function<MatrixFile, T> ifLong,
      Function<DelimitedMatrix, T> ifWide) {
    Delimiters.Head head = Delimiters.detect(source);
    OneSample.refuseHeaderless(source, head);
    Header header = Header.find(source, head, reading);
    return LongTable.read(source, head.delimiter(), header, reading)
        .map(ifLong)
        .orElseGet(
            () -> {
              DelimitedMatrix wide = readWide(source, head.delimiter(), header, reading, hold);
              return wide.table.use(() -> ifWide.apply(wide));
            });
  }

  private static DelimitedMatrix readWide(
      Source source, char delimiter, Header header, Reading reading, boolean hold) {
    List<String> names = header.names();
    boolean severalRows = !header.rows().others().isEmpty();
    if (severalRows && !reading.transpose() && Vendors.is(Vendors.Role.ID_ROW, names.get(0))) {
      throw source.error(
          header.line(), "this row names assays, so the samples are the rows. Add --transpose.");
    }
    ColumnPlan plan = ColumnPlan.of(source, header, reading);
    reading.requireRoom(
        source, Arrays.stream(plan.measured()).filter(column -> column > 0).count());
    TableLayout layout =
        new TableLayout(
            delimiter,
            names,
            header.lastLine(),
            plan.measured(),
            plan.textual(),
            '#',
            severalRows && reading.transpose());
    Table table =
        hold
            ? TableReader.read(source, layout, reading.decimal(), reading.workers())
            : TableReader.survey(source, layout, reading.decimal(), reading.workers());
    return new DelimitedMatrix(reading, header, plan, table);
  }

  private MatrixFile held() {
    RawMatrix matrix = new WideTable(reading, header, plan, table).interpret();
    return reading.transpose() ? samplesInRows(matrix) : samplesInColumns(matrix);
  }

  private CellMatrix inPassing() {
    RawMatrix shape = new WideTable(reading, header, plan, table).interpret();
    CellMatrix.Values values =
        new TableEntries(table, shape.rows(), shape.columns(), !reading.transpose());
    return reading.transpose()
        ? new CellMatrix(shape.sampleIds(), shape.geneIds(), annotationsOfRows(shape), values)
        : new CellMatrix(shape.geneIds(), shape.sampleIds(), annotationsOfColumns(shape), values);
  }

  private MatrixFile samplesInColumns(RawMatrix all) {
    ColumnFamily family = plan.family();
    // A sheet, a family or the header's other rows already say which columns are samples.
    boolean settled = reading.sheet() != null || family != null || header.rows().labelColumn() > 0;
    int[] samples =
        settled
            ? Indices.upTo(all.samples())
            : StrayColumns.keep(table.source(), all, reading.notes());
    RawMatrix matrix = all.keepSamples(samples, Indices.pick(all.sampleIds(), samples));
    int[] columns = Indices.pick(table.layout().measured(), matrix.columns());
    MatrixFile file = MatrixFile.of(matrix, annotationsOfColumns(matrix), reading.workers());
    boolean intensities =
        family == null ? Intensities.marked(header.names()) : family.intensities();
    boolean cycles =
        Arrays.stream(columns)
            .mapToObj(header.preview()::cells)
            .flatMap(List::stream)
            .anyMatch(NumberParser::isFailedReaction);
    return intensities ? Intensities.of(file, reading) : cycles ? file.stating(Stated.CT) : file;
  }

  private @Nullable Sheet annotationsOfColumns(RawMatrix matrix) {
    int[] columns = Indices.pick(table.layout().measured(), matrix.columns());
    return header.rows().sheet(table.source(), columns, matrix.sampleIds(), reading.notes());
  }

  private MatrixFile samplesInRows(RawMatrix matrix) {
    Sheet annotations = annotationsOfRows(matrix);
    return MatrixFile.of(
        MatrixFile.transposed(matrix, table.source(), reading.workers()),
        annotations,
        reading.workers());
  }

  private Sheet annotationsOfRows(RawMatrix matrix) {
    List<String> names = header.names();
    int[] rows = matrix.rows();
    if (!header.rows().others().isEmpty()) {
      reading
          .notes()
          .decide("The header has several rows. Took the ids from line " + header.line() + ".");
    }
    Map<String, List<String>> annotations = new LinkedHashMap<>();
    for (int column : table.layout().textual()) {
      annotations.put(names.get(column), Indices.pick(table.column(column), rows));
    }
    return Sheet.ofColumns(table.source().name(), annotations, matrix.geneIds());
  }
}
