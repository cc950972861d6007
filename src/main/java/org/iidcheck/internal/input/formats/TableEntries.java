package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.cells.Entries;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.input.text.TableReader;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Workers;

/**
 * Some rows and measured columns of a table that was surveyed, read from its file again.
 *
 * @param byGene whether the rows are the genes
 */
record TableEntries(Table table, int[] rows, int[] columns, boolean byGene)
    implements CellMatrix.Values {
  @Override
  public void scan(Entries entries, Workers workers) {
    int width = table.layout().measured().length;
    int[] places = Indices.upTo(columns.length);
    double[] line = new double[columns.length];
    TableReader.pass(
        table.source(),
        table.layout(),
        table.mark(),
        new TableReader.Sink() {
          private int passed;

          @Override
          public void append(double[] values, int count) {
            for (int row = 0; row < count; row++) {
              int kept = Arrays.binarySearch(rows, passed++);
              if (kept >= 0) {
                for (int j = 0; j < line.length; j++) {
                  line[j] = values[row * width + columns[j]];
                }
                entries.add(byGene, kept, places, line, 0, line.length);
              }
            }
          }

          @Override
          public boolean satisfied() {
            return entries.satisfied();
          }
        },
        workers);
  }
}
