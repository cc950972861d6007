package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;
import org.jspecify.annotations.Nullable;

/**
 * A table with a header: ids, then measurements among any annotation columns. This covers plain
 * matrices and the tables of Salmon, featureCounts, MaxQuant and the like.
 */
final class DelimitedMatrix {
  private final Reading reading;
  private final Header header;
  private final ColumnPlan plan;
  private final Table table;

  private DelimitedMatrix(Source source, Header header, Reading reading, boolean hold) {
    boolean severalRows = !header.rows().others().isEmpty();
    if (severalRows && !reading.transpose() && Role.ID_ROW.is(header.names().get(0))) {
      throw source.error(
          header.line(), "this row names assays, so the samples are the rows. Add --transpose.");
    }
    this.reading = reading;
    this.header = header;
    this.plan = ColumnPlan.of(source, header, reading);
    reading.requireRoom(
        source, Arrays.stream(plan.measured()).filter(column -> column > 0).count());
    this.table =
        reading.table(
            source,
            header.layout(plan.measured(), plan.textual(), severalRows && reading.transpose()),
            hold);
  }

  static MatrixFile read(Source source, Reading reading) {
    Header header = Header.find(source, reading);
    return LongTable.read(source, header, reading)
        .orElseGet(
            () -> {
              DelimitedMatrix wide = new DelimitedMatrix(source, header, reading, true);
              return wide.table.use(wide::held);
            });
  }

  /**
   * A wide table is read twice: first to tell which columns are measured, then for their values.
   */
  static CellMatrix open(Source source, Reading reading) {
    Header header = Header.find(source, reading);
    return LongTable.read(source, header, reading)
        .map(file -> file.asCells(reading.temporary()))
        .orElseGet(() -> new DelimitedMatrix(source, header, reading, false).inPassing());
  }

  private MatrixFile held() {
    WideTable wide = new WideTable(reading, header, plan, table);
    RawMatrix matrix = wide.matrix();
    Sheet annotations = annotations(matrix);
    if (reading.transpose()) {
      return new MatrixFile(
          MatrixFile.transposed(matrix, table.source(), reading.workers()),
          Stated.NOTHING,
          annotations);
    }
    ColumnFamily family = plan.family();
    boolean intensities =
        family == null
            ? Role.OF_INTENSITIES.among(header.names()).length > 0
            : family.intensities();
    boolean cycles =
        header.preview().rows().stream()
            .flatMap(row -> row.cells().stream())
            .anyMatch(NumberParser::isFailedReaction);
    return new MatrixFile(
        matrix,
        wide.rowsRead(),
        intensities ? Stated.INTENSITIES : cycles ? Stated.CT : Stated.NOTHING,
        annotations,
        reading.sheet() == null && family == null && header.rows().labelColumn() == 0);
  }

  private CellMatrix inPassing() {
    RawMatrix shape = new WideTable(reading, header, plan, table).matrix();
    boolean byGene = !reading.transpose();
    List<String> genes = byGene ? shape.geneIds() : shape.sampleIds();
    return new CellMatrix(
        genes,
        byGene ? shape.geneNames() : null,
        Indices.upTo(genes.size()),
        byGene ? shape.sampleIds() : shape.geneIds(),
        annotations(shape),
        new TableEntries(table, shape.rows(), shape.columns(), byGene),
        CellMatrix.NO_ADVICE);
  }

  /** The header's other rows or, with --transpose, the columns of text. */
  private @Nullable Sheet annotations(RawMatrix matrix) {
    if (!reading.transpose()) {
      int[] columns = Indices.pick(table.layout().measured(), matrix.columns());
      return header.rows().sheet(table.source(), columns, matrix.sampleIds(), reading.notes());
    } else if (!header.rows().others().isEmpty()) {
      reading.decide("The header has several rows. Took the ids from line {}.", header.line());
    }
    Map<String, List<String>> annotations = MarkedRows.columnsOf(table);
    annotations.replaceAll((name, cells) -> Indices.pick(cells, matrix.rows()));
    return Sheet.ofColumns(table.source().name(), annotations, matrix.geneIds());
  }
}
