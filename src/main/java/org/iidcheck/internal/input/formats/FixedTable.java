package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.Lists;

/** A table whose format says where its samples are: ids first, and samples from one column on. */
record FixedTable(Table table, int id, Reading reading) {
  /** {@code front} holds the header, and then any rows between that and the genes. */
  static FixedTable read(
      Source source,
      char delimiter,
      List<Row> front,
      int firstSample,
      char commentMark,
      Reading reading) {
    List<String> names = front.get(0).cells();
    int[] samples = IntStream.range(firstSample, names.size()).toArray();
    reading.requireRoom(source, samples.length);
    reading.requireDropped(source, names);
    String asked = reading.asked().geneColumn();
    List<String> leading = names.subList(0, firstSample);
    int id = asked == null ? 0 : Header.require(source, leading, asked, "--gene-column");
    Predicate<String> describes = name -> Role.SYMBOL.is(name) || MarkedRows.marks(name, reading);
    int[] textual = Indices.where(firstSample, at -> at == id || describes.test(names.get(at)));

    int last = front.get(front.size() - 1).line();
    TableLayout layout =
        new TableLayout(delimiter, names, last, samples, textual, commentMark, false);
    return new FixedTable(reading.table(source, layout, true), id, reading);
  }

  /** Each of the {@code annotations} has a cell for each sample. */
  MatrixFile file(Map<String, List<String>> annotations) {
    List<String> ids = Lists.each(table.profiles().size(), table::measuredName);
    table.requireNumbers(Indices.where(ids.size(), k -> !reading.dropped(ids.get(k))));
    Sheet sheet =
        annotations.isEmpty() ? null : Sheet.ofColumns(table.source().name(), annotations, ids);
    return new Features(table.column(id), table.columns())
        .file(ids, sheet, table.values(), Stated.NOTHING, reading);
  }
}
