package org.iidcheck.internal.input.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.sheet.SheetJoin;
import org.iidcheck.internal.input.text.ColumnProfile;
import org.iidcheck.internal.input.text.Delimiters;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.input.text.TableReader;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Words;

/**
 * A table with a header: ids, then measurements among any annotation columns. This covers plain
 * matrices and the tables of Salmon, featureCounts and HTSeq. A column's kind is judged only once
 * all of its rows have been read.
 */
final class DelimitedMatrix {
  /** Rows that counting tools and spreadsheets add below the genes. */
  private static final Pattern SUMMARY_ROW =
      Pattern.compile(
          "__.*|X__.*|N_(unmapped|multimapping|noFeature|ambiguous)|no_feature|ambiguous|too_low_aQual|not_aligned|alignment_not_unique|(?i:(grand"
              + " )?totals?)");

  private final Reading reading;
  private final Header header;
  private final Table table;
  private final Set<String> sheetCells;

  private DelimitedMatrix(Reading reading, Header header, Table table, Set<String> sheetCells) {
    this.reading = reading;
    this.header = header;
    this.table = table;
    this.sheetCells = sheetCells;
  }

  static MatrixFile read(Source source, Reading reading) {
    Delimiters.Head head = Delimiters.detect(source);
    Set<String> sheetCells = reading.sheetCells();
    Header header = Header.find(source, head, sheetCells);
    List<String> names = header.names();
    Set<String> design =
        reading.designColumns().stream().map(Sheet::bare).collect(Collectors.toSet());
    IntPredicate inDesign =
        column -> reading.transpose() && design.contains(Sheet.bare(names.get(column)));
    IntPredicate annotation =
        column ->
            column > 0
                && !(header.rowNamesAdded()
                    && column == 1
                    && ColumnNames.identifier(names.get(column)))
                && (reading.transpose()
                    ? ColumnNames.sampleAnnotation(names.get(column))
                    : ColumnNames.geneAnnotation(names.get(column))
                        && !sheetCells.contains(names.get(column)));
    int[] measured =
        Indices.where(
            names.size(),
            column ->
                column == 0
                    ? !ColumnNames.identifier(names.get(0))
                    : !(inDesign.test(column)
                        || annotation.test(column)
                        || reading.dropColumns().contains(names.get(column))));
    reading.requireRoom(source, Arrays.stream(measured).filter(column -> column > 0).count());
    TableLayout layout =
        new TableLayout(
            head.delimiter(),
            names,
            header.line(),
            measured,
            Indices.where(
                names.size(),
                column ->
                    column == 0
                        || (column == 1 && ColumnNames.identifier(names.get(1)))
                        || inDesign.test(column)),
            '#');
    Table table = TableReader.read(source, layout, reading.decimal(), reading.workers());
    return table.use(new DelimitedMatrix(reading, header, table, sheetCells)::interpret);
  }

  private MatrixFile interpret() {
    Source source = table.source();
    List<String> names = header.names();
    boolean firstIsMeasured = firstColumnIsMeasured();
    int idColumn = firstIsMeasured ? -1 : firstColumnCountsRows() ? 1 : 0;
    List<String> ids =
        idColumn < 0
            ? IntStream.rangeClosed(1, table.rows()).mapToObj(row -> "row" + row).toList()
            : table.column(idColumn);
    Sheet sheet = reading.sheet();
    if (sheet != null) {
      SheetJoin.refuseIfTransposed(
          sheet,
          reading.transpose() ? names : ids,
          reading.transpose() ? ids : names,
          reading.transpose());
    }
    int[] kept =
        Indices.where(
            table.profiles().size(),
            k -> table.layout().measured()[k] > idColumn && holdsMeasurements(k));
    // A column that the sheet leaves out is never analysed, but a word in it may still be a slip.
    table.requireNumbers(kept);
    requireNamed(kept);
    noteColumns(kept, idColumn);
    int[] rows = Indices.where(ids.size(), row -> !isSummaryRow(ids.get(row)));
    if (rows.length < ids.size()) {
      reading
          .notes()
          .decide(
              "Left out summary rows, which are not "
                  + (reading.transpose() ? "samples: " : "genes: ")
                  + Words.list(ids.stream().filter(DelimitedMatrix::isSummaryRow).toList())
                  + ".");
    }
    RawMatrix matrix =
        new RawMatrix(
            Indices.pick(ids, rows),
            Arrays.stream(kept).mapToObj(table::measuredName).toList(),
            table.values(),
            rows,
            kept);
    if (!reading.transpose()) {
      return MatrixFile.of(matrix, null, reading.workers());
    }
    Map<String, List<String>> annotations = new LinkedHashMap<>();
    for (int column : table.layout().textual()) {
      annotations.put(names.get(column), Indices.pick(table.column(column), rows));
    }
    RawMatrix transposed = MatrixFile.transposed(matrix, source, reading.workers());
    return MatrixFile.of(
        transposed,
        Sheet.ofColumns(source.name(), annotations, transposed.sampleIds()),
        reading.workers());
  }

  static boolean isSummaryRow(String id) {
    // Most ids end in a digit, and so need no pattern.
    return !id.isEmpty()
        && !Character.isDigit(id.charAt(id.length() - 1))
        && SUMMARY_ROW.matcher(id).matches();
  }

  /**
   * A table without ids starts with numbers that are fractional or repeat, under a sample's name.
   */
  private boolean firstColumnIsMeasured() {
    String name = header.names().get(0);
    List<String> cells = table.column(0);
    if (ColumnNames.identifier(name)
        || ColumnNames.geneAnnotation(name)
        || 2 * table.profiles().get(0).texts() > table.rows() - table.profiles().get(0).missing()) {
      return false;
    }
    boolean likeNext =
        name.replaceAll("\\d", "").equals(header.names().get(1).replaceAll("\\d", ""));
    return sheetCells.contains(name)
        || likeNext
        || !cells.stream().allMatch(cell -> cell.matches("[^.,]*"))
        || cells.stream().distinct().count() < 0.5 * cells.size();
  }

  /** pandas and R write row numbers in front of a column of ids. */
  private boolean firstColumnCountsRows() {
    List<String> first = table.column(0);
    if (!ColumnNames.identifier(header.names().get(0))
        || !ColumnNames.identifier(header.names().get(1))
        || first.isEmpty()
        || !first.get(0).matches("[01]")) {
      return false;
    }
    int start = Integer.parseInt(first.get(0));
    List<String> second = table.column(1);
    boolean idsFollow =
        !second.stream()
            .allMatch(cell -> NumberParser.isNumber(cell) || NumberParser.isMissing(cell));
    return idsFollow
        && IntStream.range(0, first.size())
            .allMatch(row -> first.get(row).equals(Integer.toString(start + row)));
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

  private void requireNamed(int[] kept) {
    for (int k : kept) {
      int column = table.layout().measured()[k];
      if (table.measuredName(k).isEmpty()) {
        throw table
            .source()
            .error(
                header.line(),
                "column "
                    + (column + 1)
                    + " holds numbers but has no name. Name it, or delete it.");
      }
      if (header.rowNamesAdded()
          && column == 1
          && ColumnNames.geneAnnotation(table.measuredName(k))) {
        throw table
            .source()
            .error(
                header.line(),
                "the header is one cell shorter than the rows, which would make "
                    + Words.quote(table.measuredName(k))
                    + " a sample. Give every column a name.");
      }
    }
  }

  private void noteColumns(int[] kept, int idColumn) {
    List<String> names = header.names();
    int[] columns = Indices.pick(table.layout().measured(), kept);
    List<String> outside = new ArrayList<>();
    List<String> between = new ArrayList<>();
    for (int column = idColumn + 1; column < names.size(); column++) {
      if (Arrays.binarySearch(columns, column) < 0 && !names.get(column).isEmpty()) {
        boolean judged = Arrays.binarySearch(table.layout().measured(), column) >= 0;
        (judged && columns.length > 0 && column > columns[0] && !reading.transpose()
                ? between
                : outside)
            .add(names.get(column));
      }
    }
    if (idColumn < 0) {
      reading
          .notes()
          .decide(
              "The first column holds measurements, so the rows have no ids and were numbered.");
    }
    if (!outside.isEmpty()) {
      reading
          .notes()
          .decide(
              "Not taken as "
                  + (reading.transpose() ? "genes" : "samples")
                  + ": the columns "
                  + Words.quote(outside)
                  + ".");
    }
    if (!between.isEmpty()) {
      reading
          .notes()
          .warn(
              "Not taken as samples, since they hold text: the columns "
                  + Words.quote(between)
                  + ". Check that none is a sample.");
    }
    if (table.comments() > 0) {
      reading
          .notes()
          .decide(
              "Passed over "
                  + Words.count(table.comments(), "line")
                  + " starting with # among the rows.");
    }
    reading.requireDropped(
        table.source(),
        reading.transpose()
            ? Stream.concat(names.stream(), table.column(Math.max(0, idColumn)).stream()).toList()
            : names);
  }
}
