package org.iidcheck.internal.input.contrasts;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.iidcheck.internal.input.text.Delimiters;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Rows;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Lists;

/** The CSV and TSV form of a contrasts file. */
final class ContrastTable {
  private static final List<String> COMPARISON = List.of("variable", "reference", "target");
  private static final List<String> BY_FORMULA = List.of(Fields.FORMULA, Fields.DIFFERENCE);
  private static final String BLOCKING = "blocking";
  private static final List<String> OTHERS =
      List.of(Fields.ID, BLOCKING, Fields.EXCLUDED_COLUMN, Fields.EXCLUDED_VALUES);
  private static final List<String> COLUMNS = Lists.join(COMPARISON, OTHERS, BY_FORMULA);

  private ContrastTable() {}

  /** The header tells the delimiter, since the cells' own semicolons would mislead a count. */
  static ContrastFile read(Source source) {
    for (char delimiter : new char[] {',', '\t', ';', '|'}) {
      for (Row row : Delimiters.head(source, delimiter).rows()) {
        List<String> names = row.cells().stream().map(ContrastTable::asField).toList();
        boolean named = !Collections.disjoint(names, COMPARISON) || names.containsAll(BY_FORMULA);
        if (named && row.filled() > 2) {
          return rows(source, delimiter, row, names);
        }
      }
    }
    throw source.error(
        "this is no contrasts file. A table needs the header id,variable,reference,target, and"
            + " YAML a list under 'contrasts:'.");
  }

  private static String asField(String name) {
    return name.toLowerCase(Locale.ROOT).replaceFirst("^#\\s*", "").replaceAll("[ .-]", "_");
  }

  private static ContrastFile rows(Source source, char delimiter, Row header, List<String> names) {
    for (String name : names) {
      Fields.refuseMisspelling(source, header.line(), name, COLUMNS);
      if (COLUMNS.contains(name) && Collections.frequency(names, name) > 1) {
        throw source.error(header.line(), "two columns are called '{}'. Keep one.", name);
      }
    }
    if (!names.containsAll(COMPARISON) && !names.containsAll(BY_FORMULA)) {
      throw source.error(
          header.line(), "the header needs the columns id, variable, reference and target.");
    }
    Predicate<Row> below = row -> row.line() > header.line() && !row.comment();
    List<Row> body = Rows.read(source, delimiter, rows -> rows.filter(below).toList());
    List<Fields> contrasts = body.stream().map(row -> fields(source, names, row)).toList();
    int[] unread =
        Indices.where(
            names.size(), i -> !names.get(i).isEmpty() && !COLUMNS.contains(names.get(i)));
    return new ContrastFile(
        contrasts.stream().map(fields -> fields.toEntry(Map.of())).toList(),
        Indices.pick(header.cells(), unread));
  }

  private static Fields fields(Source source, List<String> names, Row row) {
    if (row.width() > names.size()) {
      throw source.error(
          row.line(),
          "this row has more cells than the header. Separate blocking factors by semicolons, and"
              + " put quotes around a cell that holds the separator.");
    }
    UnaryOperator<String> cell = name -> names.contains(name) ? row.cell(names.indexOf(name)) : "";
    // R writes NA for a cell that does not apply.
    UnaryOperator<String> optional = name -> cell.apply(name).replaceFirst("^NA$", "");
    Map<String, List<String>> values = new HashMap<>();
    for (String name : List.of(Fields.FORMULA, Fields.DIFFERENCE, Fields.EXCLUDED_COLUMN)) {
      values.put(name, List.of(optional.apply(name)));
    }
    List<String> comparison = COMPARISON.stream().map(cell).toList();
    if (!optional.apply("variable").isEmpty()) {
      values.put(Fields.COMPARISON, comparison);
    }
    // Without an id, differentialabundance names a contrast by its cells.
    String joined = String.join("_", row.cells()).replace(';', '_');
    values.put(Fields.ID, List.of(names.contains(Fields.ID) ? cell.apply(Fields.ID) : joined));
    values.put(Fields.BLOCKING, Fields.split(optional.apply(BLOCKING)));
    UnaryOperator<String> excluded =
        optional.apply(Fields.EXCLUDED_COLUMN).isEmpty() ? optional : cell;
    values.put(Fields.EXCLUDED_VALUES, Fields.split(excluded.apply(Fields.EXCLUDED_VALUES)));
    return new Fields(source, row.line(), values, List.of());
  }
}
