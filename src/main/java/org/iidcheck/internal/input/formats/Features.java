package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/** The genes of a matrix of cells, with what its file says of them. */
record Features(List<String> ids, Map<String, List<String>> columns) {

  /** As Cell Ranger lists them. Names and types are empty where it has none. */
  static Features of(List<String> ids, List<String> names, List<String> types) {
    Map<String, List<String>> columns =
        new TreeMap<>(Map.of("id", ids, "name", names, "feature_type", types));
    columns
        .values()
        .removeIf(
            column -> column.size() != ids.size() || column.stream().allMatch(String::isEmpty));
    return new Features(ids, columns);
  }

  CellMatrix matrix(
      Source source,
      List<String> cells,
      @Nullable Sheet annotations,
      CellMatrix.Values values,
      String advice,
      Reading reading) {
    String asked = reading.asked().geneColumn();
    MarkedRows rows = MarkedRows.of(ids, null, columns, reading);
    return new CellMatrix(
        asked == null ? ids : column(source, asked),
        rows.symbols(),
        rows.kept(),
        cells,
        annotations,
        values,
        advice);
  }

  /** "gene_id" finds "id", and "symbol" finds "name". A gene without a name keeps its id. */
  private List<String> column(Source source, String asked) {
    List<String> names = List.copyOf(columns.keySet());
    String plain =
        Row.bare(asked)
            .replaceFirst("^(?:gene|feature)?(id|name|symbol)s?$", "$1")
            .replace("symbol", "name");
    boolean spelled = names.stream().map(Row::bare).anyMatch(Row.bare(asked)::equals);
    String name =
        names.get(
            Header.require(
                source, names, !spelled && names.contains(plain) ? plain : asked, "--gene-column"));
    List<String> cells = Objects.requireNonNull(columns.get(name));
    return Lists.view(ids.size(), row -> (cells.get(row).isEmpty() ? ids : cells).get(row));
  }
}
