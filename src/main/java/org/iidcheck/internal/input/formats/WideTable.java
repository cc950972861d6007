package org.iidcheck.internal.input.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.sheet.SheetJoin;
import org.iidcheck.internal.input.text.ColumnProfile;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Lists;

/** Tells a wide table's measurements from the rest, once all of its rows have been read. */
final class WideTable {
  private static final int MOST_LONG_COLUMNS = 10;

  private final Reading reading;
  private final Header header;
  private final ColumnPlan plan;
  private final Table table;
  private final Set<String> sheetCells;
  private final int idColumn;
  private final List<String> ids;
  private final MarkedRows marked;

  WideTable(Reading reading, Header header, ColumnPlan plan, Table table) {
    this.reading = reading;
    this.header = header;
    this.plan = plan;
    this.table = table;
    this.sheetCells = reading.sheetCells();
    this.idColumn = plan.id();
    this.ids =
        idColumn < 0 ? Lists.view(table.rows(), row -> "row" + (row + 1)) : table.column(idColumn);
    boolean ofSamples = reading.transpose();
    this.marked =
        MarkedRows.of(
            ofSamples ? null : ids, ofSamples ? ids : null, MarkedRows.columnsOf(table), reading);
  }

  int rowsRead() {
    return marked.read();
  }

  /** The rows and columns that hold measurements. */
  RawMatrix matrix() {
    List<String> names = header.names();
    Sheet sheet = reading.sheet();
    if (sheet != null) {
      SheetJoin.refuseIfTransposed(
          sheet,
          reading.transpose() ? names : ids,
          reading.transpose() ? ids : names,
          reading.transpose());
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
      rows = MarkedRows.firstRuns(rows, ids, ids::get, reading.notes());
    }
    return new RawMatrix(
        Indices.pick(ids, rows),
        Arrays.stream(kept).mapToObj(this::sampleName).toList(),
        table.values(),
        rows,
        kept,
        marked.symbols());
  }

  private void refuseOtherShapes(int[] kept) {
    // A long table has few columns of numbers, and a second one of words.
    if (reading.asked().geneColumn() == null
        && plan.family() == null
        && kept.length <= MOST_LONG_COLUMNS
        && IntStream.range(0, header.names().size())
            .anyMatch(at -> at != idColumn && header.preview().worded(at))) {
      LongTable.refuseUnrecognised(table.source(), ids);
    }
    List<String> numeric =
        Indices.pick(
            header.names(),
            Indices.where(
                header.names().size(), at -> at != idColumn && header.preview().numeric(at)));
    if (kept.length == 0 && numeric.size() > 1 && reading.asked().dropColumns().isEmpty()) {
      throw table.error(
          "its columns '{}' describe genes, as in a table of results. Give the table with a column"
              + " for each sample.",
          numeric);
    }
    OneSample.refuseQuantities(
        table.source(), Arrays.stream(kept).mapToObj(table::measuredName).toList());
  }

  private String sampleName(int k) {
    ColumnFamily family = plan.family();
    return family == null
        ? table.measuredName(k)
        : family.sampleName(table.layout().measured()[k], table.measuredName(k), sheetCells);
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
        || (!reading.transpose() && sheetCells.contains(name) && !name.isEmpty())) {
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
    boolean numbered =
        Arrays.stream(columns)
            .filter(filled)
            .mapToObj(table::measuredName)
            .allMatch(ColumnNames::numbered);
    IntPredicate annotation =
        k ->
            !filled.test(k)
                && !sheetCells.contains(table.measuredName(k))
                && !ColumnNames.numbered(table.measuredName(k))
                && (numbered || k < first);
    return Arrays.stream(columns).filter(annotation.negate()).toArray();
  }

  private void requireNamed(int[] kept) {
    for (int k : kept) {
      int column = table.layout().measured()[k];
      if (table.measuredName(k).isEmpty()) {
        throw table
            .source()
            .error(
                header.line(),
                "column {} holds numbers but has no name. Name it, or delete it.",
                column + 1);
      }
      if (header.rowNamesAdded()
          && column == 1
          && ColumnNames.geneAnnotation(table.measuredName(k))) {
        throw table
            .source()
            .error(
                header.line(),
                "the header is one cell shorter than the rows, which would make '{}' a sample. Give"
                    + " every column a name.",
                table.measuredName(k));
      }
    }
  }

  private void noteColumns(int[] kept) {
    List<String> names = header.names();
    int[] columns = Indices.pick(table.layout().measured(), kept);
    List<String> outside = new ArrayList<>();
    List<String> between = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      if (column != idColumn
          && Arrays.binarySearch(columns, column) < 0
          && !names.get(column).isEmpty()) {
        int k = Arrays.binarySearch(table.layout().measured(), column);
        boolean judged = k >= 0 && table.profiles().get(k).texts() > 0;
        (judged && columns.length > 0 && column > columns[0] && !reading.transpose()
                ? between
                : outside)
            .add(names.get(column));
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
