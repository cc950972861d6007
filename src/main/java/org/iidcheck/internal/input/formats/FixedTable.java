package org.iidcheck.internal.input.formats;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.input.text.TableReader;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.RawMatrix;

/** A table whose format says where its samples are: ids first, and samples from one column on. */
record FixedTable(
    char delimiter, Row header, int lastHeaderLine, int firstSample, char commentMark) {
  /** {@code check} may refuse the table, before its cells are judged. */
  RawMatrix read(Source source, Reading reading, Consumer<Table> check) {
    int[] samples = IntStream.range(firstSample, header.width()).toArray();
    reading.requireRoom(source, samples.length);
    reading.requireDropped(source, header.cells());
    TableLayout layout =
        new TableLayout(
            delimiter, header.cells(), lastHeaderLine, samples, new int[] {0}, commentMark);
    Table table = TableReader.read(source, layout, reading.decimal(), reading.workers());
    return table.use(
        () -> {
          check.accept(table);
          table.requireNumbers(
              Indices.where(
                  samples.length, k -> !reading.dropColumns().contains(table.measuredName(k))));
          return RawMatrix.whole(
              table.column(0), Indices.pick(header.cells(), samples), table.values());
        });
  }
}
