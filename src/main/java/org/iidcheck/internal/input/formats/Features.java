package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/** The genes of a matrix, with what its file says of them. */
record Features(List<String> ids, Map<String, List<String>> columns) {

  /** As Cell Ranger lists them: ids, names and types, of which the last two may be empty. */
  static Features of(List<List<String>> listed) {
    List<String> ids = listed.get(0);
    Map<String, List<String>> columns =
        new TreeMap<>(Map.of("id", ids, "name", listed.get(1), "feature_type", listed.get(2)));
    columns
        .values()
        .removeIf(own -> own.size() != ids.size() || own.stream().allMatch(String::isEmpty));
    return new Features(ids, columns);
  }

  /** With values that are held. */
  MatrixFile file(
      List<String> samples,
      @Nullable Sheet annotations,
      BlockMatrix values,
      Stated stated,
      Reading reading) {
    MarkedRows rows = MarkedRows.of(ids, null, columns, reading);
    RawMatrix all = RawMatrix.whole(ids, samples, values).named(rows.symbols());
    return new MatrixFile(all.keepGenes(rows.kept()), rows.read(), stated, annotations, false);
  }

  /** With values that are read in passing. */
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
    String sought = !spelled && names.contains(plain) ? plain : asked;
    String name = names.get(Header.require(source, names, sought, "--gene-column"));
    List<String> cells = Objects.requireNonNull(columns.get(name));
    return Lists.view(ids.size(), row -> (cells.get(row).isEmpty() ? ids : cells).get(row));
  }
}
