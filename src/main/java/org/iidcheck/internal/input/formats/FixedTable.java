package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;

/** A table whose format says where its samples are: ids first, and samples from one column on. */
record FixedTable(
    char delimiter, Row header, int lastHeaderLine, int firstSample, char commentMark) {
  /**
   * {@code check} may refuse the table, before its cells are judged. Each of the {@code
   * annotations} has a cell for each sample.
   */
  MatrixFile read(
      Source source,
      Map<String, List<String>> annotations,
      Reading reading,
      Consumer<Table> check) {
    List<String> names = header.cells();
    int[] samples = IntStream.range(firstSample, names.size()).toArray();
    reading.requireRoom(source, samples.length);
    reading.requireDropped(source, names);
    String asked = reading.asked().geneColumn();
    int id =
        asked == null
            ? 0
            : Header.require(source, names.subList(0, firstSample), asked, "--gene-column");
    int[] textual =
        Indices.where(
            firstSample,
            at ->
                at == id
                    || Role.SYMBOL.is(names.get(at))
                    || MarkedRows.marks(names.get(at), reading));
    Table table =
        reading.table(
            source,
            new TableLayout(delimiter, names, lastHeaderLine, samples, textual, commentMark, false),
            true);
    return table.use(
        () -> {
          check.accept(table);
          table.requireNumbers(
              Indices.where(samples.length, k -> !reading.dropped(table.measuredName(k))));
          MarkedRows rows =
              MarkedRows.of(table.column(id), null, MarkedRows.columnsOf(table), reading);
          List<String> ids = Indices.pick(names, samples);
          return new MatrixFile(
              RawMatrix.whole(table.column(id), ids, table.values())
                  .named(rows.symbols())
                  .keepGenes(rows.kept()),
              rows.read(),
              Stated.NOTHING,
              annotations.isEmpty() ? null : Sheet.ofColumns(source.name(), annotations, ids),
              false);
        });
  }
}
