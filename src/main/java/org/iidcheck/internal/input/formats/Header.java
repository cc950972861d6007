package org.iidcheck.internal.input.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Delimiters;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.QuantityName;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/**
 * The header of a delimited matrix.
 *
 * @param names one for each cell of a data row
 * @param rowNamesAdded whether the header was one cell short, as R writes it
 * @param preview the first rows below it
 */
record Header(
    Source source,
    char delimiter,
    HeaderRows rows,
    List<String> names,
    boolean rowNamesAdded,
    List<Row> preview) {
  int line() {
    return rows.names().line();
  }

  UserError error(String sentence, Object... parts) {
    return source.error(line(), sentence, parts);
  }

  /** Past the header's end, it has no name. */
  Column column(int index) {
    return new Column(index, index < names.size() ? names.get(index) : "", preview);
  }

  Stream<Column> columns() {
    return IntStream.range(0, names.size()).mapToObj(this::column);
  }

  int[] where(Predicate<Column> test) {
    return columns().filter(test).mapToInt(Column::index).toArray();
  }

  /** Of the rows below it. */
  TableLayout layout(int[] measured, int[] textual, boolean footers) {
    return new TableLayout(delimiter, names, rows.lastLine(), measured, textual, '#', footers);
  }

  /** Whether a column has its name from another row than the rest, and so is of another kind. */
  boolean borrowedName(int column) {
    return column > 0
        && !rowNamesAdded
        && !rows.others().isEmpty()
        && rows.names().cell(column).isEmpty();
  }

  /** The column that an option names: exactly, else whatever its case and punctuation. */
  static int require(Source source, List<String> names, String name, String option) {
    List<String> bare = names.stream().map(Row::bare).toList();
    int column = names.contains(name) ? names.indexOf(name) : bare.indexOf(Row.bare(name));
    if (column < 0) {
      String hint = Words.suggestion(name, names);
      throw source.error(
          "{} names '{}', which is none of its columns: '{}'.{}", option, name, names, hint);
    }
    return column;
  }

  /** The first row that is as wide as the data, past any titles and comments. */
  static Header find(Source source, Reading reading) {
    FileOptions asked = reading.asked();
    asked.allow(source, "a table", "--transpose", "--columns", "--gene-column", "--decimal");
    Delimiters.Head head = Delimiters.detect(source);
    OneSample.refuseHeaderless(source, head);
    int usual = head.usual(Row::width);
    if (head.usual(Row::rawWidth) < 2) {
      throw source.error(
          head.rows().get(0).line(),
          "no columns were found. A matrix has a header of sample names and a row for each gene,"
              + " separated by tabs, commas, semicolons or spaces.");
    }
    List<Row> rows = head.rows();
    int at = 0;
    while (at < rows.size() && (rows.get(at).comment() || !wide(rows.get(at), usual))) {
      at++;
    }
    if (at >= rows.size() - 1) {
      throw source.error(
          "it has no rows of data. A matrix has a header of sample names and a row for each gene.");
    }
    HeaderRows block = HeaderRows.around(head, at, reading);
    Row row = block.names();
    if (row.line() == rows.get(at).line()
        && looksLikeData(row, rows.get(at + 1), reading.sheetCells())) {
      if (at == 0 || !rows.get(at - 1).comment() || !wide(rows.get(at - 1), usual)) {
        throw source.error(
            row.line(),
            "this looks like data, and no header that is as wide stands above it. Add a line that"
                + " names every sample; if this line is the header, call its first column 'gene'.");
      }
      row = rows.get(at - 1);
      block = new HeaderRows(row, List.of(), 0);
    }
    List<String> names = new ArrayList<>(row.cells());
    if (row.comment()) {
      names.set(0, names.get(0).substring(1).strip());
      if (head.delimiter() == ' ' && names.size() > usual) {
        names.remove(0);
      }
    }
    if (reading.transpose()) {
      block.lendNames(names);
    }
    // A lone long row is an error in that row, and must not shift every name.
    boolean oneShort =
        2 * head.body().stream().filter(data -> data.width() == names.size() + 1).count()
            > head.body().size();
    if (oneShort) {
      names.add(0, "");
    }
    int first = row.line();
    int last = block.lastLine();
    rows.stream()
        .filter(above -> above.line() < first && !above.comment())
        .forEach(above -> addQuantities(names, above));
    List<Row> preview =
        rows.stream().filter(data -> data.line() > last && !data.comment()).toList();
    return new Header(source, head.delimiter(), block, names, oneShort, preview);
  }

  /** Where the samples' names repeat, a row above may name each quantity over its first column. */
  private static void addQuantities(List<String> names, Row above) {
    if (above.cells().stream().filter(QuantityName::isQuantity).distinct().count() < 2
        || names.stream().distinct().count() == names.size()) {
      return;
    }
    String quantity = "";
    for (int column = 1; column < names.size(); column++) {
      quantity = above.cell(column).isEmpty() ? quantity : above.cell(column);
      if (QuantityName.isQuantity(quantity)) {
        names.set(column, quantity + " " + names.get(column));
      }
    }
  }

  private static boolean wide(Row row, int usual) {
    return row.width() >= usual - 1 && row.filled() >= Math.max(2, (usual - 1) * 2 / 3);
  }

  /** Sample names may be numbers, so a row of numbers is a header if anything else says so. */
  private static boolean looksLikeData(Row row, Row next, Set<String> sheetCells) {
    List<String> cells = row.cells().subList(1, row.width());
    Predicate<String> number = NumberParser::isNumber;
    long numbers = cells.stream().filter(number.or(NumberParser::isMissing)).count();
    if (2 * numbers <= cells.size()
        || Role.ANY_ID.is(row.cell(0))
        || cells.stream().filter(sheetCells::contains).distinct().count() == cells.size()
        || cells.stream().anyMatch(cell -> !cell.isEmpty() && ColumnNames.geneAnnotation(cell))
        || consecutive(cells)) {
      return false;
    }
    boolean oneShort = row.rawWidth() == next.rawWidth() - 1 && NumberParser.isNumber(row.cell(0));
    boolean distinctWhole =
        cells.stream().distinct().filter(cell -> cell.matches("\\d+")).count() == cells.size();
    boolean fractionsBelow =
        next.cells().stream().skip(1).anyMatch(cell -> cell.matches("-?\\d*[.,]\\d+"));
    return !oneShort
        && !(distinctWhole
            && fractionsBelow
            && !row.cell(0).replaceAll("\\d+", "0").equals(next.cell(0).replaceAll("\\d+", "0")));
  }

  private static boolean consecutive(List<String> cells) {
    return cells.size() > 3
        && cells.get(0).matches("\\d{1,15}")
        && IntStream.range(1, cells.size())
            .allMatch(i -> cells.get(i).equals(Long.toString(Long.parseLong(cells.get(0)) + i)));
  }
}
