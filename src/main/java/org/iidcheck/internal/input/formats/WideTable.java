package org.iidcheck.internal.input.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.cells.Entries;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.sheet.SheetJoin;
import org.iidcheck.internal.input.text.ColumnProfile;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.input.text.TableReader;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * A table with a header: ids, then measurements among any annotation columns. This covers plain
 * matrices and the tables of Salmon, featureCounts, MaxQuant and the like. What the plan leaves
 * open is settled once all rows have been read.
 */
final class WideTable {
  private static final int MOST_LONG_COLUMNS = 10;

  private final Reading reading;
  private final Header header;
  private final ColumnPlan plan;
  private final Table table;
  private final List<String> ids;
  private final MarkedRows marked;

  /**
   * Without {@code hold}, as for one that is summed, it is read twice: first to tell which columns
   * are measured, then for their values.
   */
  WideTable(Header header, Reading reading, boolean hold) {
    boolean ofSamples = reading.transpose();
    boolean severalRows = !header.rows().others().isEmpty();
    if (severalRows && !ofSamples && header.column(0).is(Role.ID_ROW)) {
      throw header.error("this row names assays, so the samples are the rows. Add --transpose.");
    }
    this.reading = reading;
    this.header = header;
    this.plan = ColumnPlan.of(header, reading);
    reading.requireRoom(
        header.source(), Arrays.stream(plan.measured()).filter(at -> at > 0).count());
    TableLayout layout = header.layout(plan.measured(), plan.textual(), severalRows && ofSamples);
    this.table = reading.table(header.source(), layout, hold);
    List<String> numbered = Lists.view(table.rows(), row -> "row" + (row + 1));
    this.ids = plan.id() < 0 ? numbered : table.column(plan.id());
    this.marked =
        MarkedRows.of(ofSamples ? null : ids, ofSamples ? ids : null, table.columns(), reading);
  }

  MatrixFile held() {
    RawMatrix matrix = matrix();
    Sheet annotations = annotations(matrix);
    if (reading.transpose()) {
      RawMatrix turned = MatrixFile.transposed(matrix, table.source(), reading.workers());
      return new MatrixFile(turned, Stated.NOTHING, annotations);
    }
    ColumnFamily family = plan.family();
    boolean intensities =
        family == null
            ? Role.OF_INTENSITIES.among(header.names()).length > 0
            : family.intensities();
    Stream<String> cells = header.preview().stream().flatMap(row -> row.cells().stream());
    boolean cycles = cells.anyMatch(NumberParser::isFailedReaction);
    Stated stated = intensities ? Stated.INTENSITIES : cycles ? Stated.CT : Stated.NOTHING;
    boolean guessed = reading.sheet() == null && family == null && header.rows().labelColumn() == 0;
    return new MatrixFile(matrix, marked.read(), stated, annotations, guessed);
  }

  CellMatrix inPassing() {
    RawMatrix shape = matrix();
    boolean byGene = !reading.transpose();
    List<String> genes = byGene ? shape.geneIds() : shape.sampleIds();
    return new CellMatrix(
        genes,
        byGene ? shape.geneNames() : null,
        Indices.upTo(genes.size()),
        byGene ? shape.sampleIds() : shape.geneIds(),
        annotations(shape),
        (entries, workers) ->
            new TableReader(table.source(), table.layout(), workers).pass(picking(shape, entries)),
        CellMatrix.NO_ADVICE);
  }

  /** Hands on the rows and columns of a matrix whose values were not held. */
  private TableReader.Sink picking(RawMatrix shape, Entries entries) {
    int width = plan.measured().length;
    int[] columns = shape.columns();
    int[] places = Indices.upTo(columns.length);
    double[] line = new double[columns.length];
    return (values, first, count) -> {
      for (int row = 0; row < count; row++) {
        int kept = Arrays.binarySearch(shape.rows(), (int) first + row);
        if (kept >= 0) {
          for (int j = 0; j < line.length; j++) {
            line[j] = values[row * width + columns[j]];
          }
          entries.add(!reading.transpose(), kept, places, line, 0, line.length);
        }
      }
      return !entries.satisfied();
    };
  }

  /** The header's other rows or, with --transpose, the columns of text. */
  private @Nullable Sheet annotations(RawMatrix matrix) {
    if (!reading.transpose()) {
      int[] columns = Indices.pick(plan.measured(), matrix.columns());
      return header.rows().sheet(header.source(), columns, matrix.sampleIds(), reading.notes());
    } else if (!header.rows().others().isEmpty()) {
      reading.decide("The header has several rows. Took the ids from line {}.", header.line());
    }
    Map<String, List<String>> annotations = table.columns();
    annotations.replaceAll((name, cells) -> Indices.pick(cells, matrix.rows()));
    return Sheet.ofColumns(header.source().name(), annotations, matrix.geneIds());
  }

  /** The rows and columns that hold measurements. */
  private RawMatrix matrix() {
    List<String> names = header.names();
    Sheet sheet = reading.sheet();
    if (sheet != null) {
      boolean turned = reading.transpose();
      SheetJoin.refuseIfTransposed(sheet, turned ? names : ids, turned ? ids : names, turned);
    }
    int[] kept =
        withoutEmptyAnnotations(Indices.where(table.profiles().size(), this::holdsMeasurements));
    if (!reading.transpose()) {
      refuseOtherShapes(kept);
    }
    // A column that the sheet leaves out is never analysed, but a word in it may still be a slip.
    table.requireNumbers(kept);
    requireNamed(kept);
    noteColumns(kept);
    int[] rows = marked.kept();
    if (reading.transpose() && Role.ID_ROW.is(names.get(0))) {
      rows = MarkedRows.firstRuns(rows, ids, ids, reading.notes());
    }
    List<String> genes = Indices.pick(ids, rows);
    List<String> samples = Arrays.stream(kept).mapToObj(this::sampleName).toList();
    return new RawMatrix(genes, samples, table.values(), rows, kept, marked.symbols());
  }

  private void refuseOtherShapes(int[] kept) {
    // A long table has few columns of numbers, and a second one of words.
    if (reading.asked().geneColumn() == null
        && plan.family() == null
        && kept.length <= MOST_LONG_COLUMNS
        && others().anyMatch(Column::worded)) {
      LongTable.refuseUnrecognised(table.source(), ids);
    }
    List<String> numeric = others().filter(Column::numeric).map(Column::name).toList();
    if (kept.length == 0 && numeric.size() > 1 && reading.asked().dropColumns().isEmpty()) {
      throw table.error(
          "its columns '{}' describe genes, as in a table of results. Give the table with a column"
              + " for each sample.",
          numeric);
    }
    OneSample.refuseQuantities(
        table.source(), Arrays.stream(kept).mapToObj(table::measuredName).toList());
  }

  /** The columns beside the ids. */
  private Stream<Column> others() {
    return header.columns().filter(column -> column.index() != plan.id());
  }

  private String sampleName(int k) {
    ColumnFamily family = plan.family();
    return family == null
        ? table.measuredName(k)
        : family.sampleName(plan.measured()[k], table.measuredName(k), reading.sheetCells());
  }

  /**
   * Only a column with no number at all, or with more words than numbers and many kinds, is text.
   */
  private boolean holdsMeasurements(int k) {
    ColumnProfile profile = table.profiles().get(k);
    int numbers = table.rows() - profile.texts() - profile.missing();
    String name = table.measuredName(k);
    if (name.isEmpty() && profile.missing() == table.rows()) {
      return false;
    }
    if (profile.texts() == 0
        || (!reading.transpose() && reading.inSheet(name) && !name.isEmpty())) {
      return true;
    }
    return numbers > 0 && !(profile.texts() > numbers && profile.manyWords());
  }

  /** An empty column that is named like the samples stays, and is refused as a sample. */
  private int[] withoutEmptyAnnotations(int[] columns) {
    if (reading.transpose() || plan.family() != null) {
      return columns;
    }
    IntPredicate filled = k -> table.profiles().get(k).missing() < table.rows();
    int first = Arrays.stream(columns).filter(filled).findFirst().orElse(0);
    Stream<String> titles = Arrays.stream(columns).filter(filled).mapToObj(table::measuredName);
    boolean numbered = titles.allMatch(ColumnNames::numbered);
    IntPredicate annotation =
        k ->
            !filled.test(k)
                && !reading.inSheet(table.measuredName(k))
                && !ColumnNames.numbered(table.measuredName(k))
                && (numbered || k < first);
    return Indices.filter(columns, annotation.negate());
  }

  private void requireNamed(int[] kept) {
    for (int k : kept) {
      Column column = header.column(plan.measured()[k]);
      if (column.name().isEmpty()) {
        throw header.error(
            "column {} holds numbers but has no name. Name it, or delete it.", column.index() + 1);
      }
      if (header.rowNamesAdded() && column.index() == 1 && column.describesGenes()) {
        throw header.error(
            "the header is one cell shorter than the rows, which would make '{}' a sample. Give"
                + " every column a name.",
            column.name());
      }
    }
  }

  private void noteColumns(int[] kept) {
    List<String> names = header.names();
    int[] columns = Indices.pick(plan.measured(), kept);
    List<String> outside = new ArrayList<>();
    List<String> between = new ArrayList<>();
    for (Column column : others().toList()) {
      if (Arrays.binarySearch(columns, column.index()) < 0 && !column.name().isEmpty()) {
        int k = Arrays.binarySearch(plan.measured(), column.index());
        boolean judged = k >= 0 && table.profiles().get(k).texts() > 0;
        boolean among = columns.length > 0 && column.index() > columns[0] && !reading.transpose();
        (judged && among ? between : outside).add(column.name());
      }
    }
    if (!outside.isEmpty()) {
      reading.decide(
          "Not taken as {}: the columns '{}'.", reading.transpose() ? "genes" : "samples", outside);
    }
    if (!between.isEmpty()) {
      reading.warn(
          "Not taken as samples, since they hold text: the columns '{}'. Check that none is a"
              + " sample.",
          between);
    }
    reading.requireDropped(table.source(), reading.transpose() ? Lists.join(names, ids) : names);
  }
}
