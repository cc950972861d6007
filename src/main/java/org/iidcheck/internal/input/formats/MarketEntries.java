package org.iidcheck.internal.input.formats;

import java.util.List;
import org.iidcheck.internal.input.cells.Entries;
import org.iidcheck.internal.input.text.ColumnProfile;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.input.text.TableReader;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/** One reading of a Matrix Market file's values, whose lines are a table like any other. */
final class MarketEntries implements TableReader.Sink {
  private final Source source;
  private final MarketHeader header;
  private final boolean turned;
  private final Entries entries;
  private int[] rows = new int[0];
  private double[] values = new double[0];
  private long delivered;

  /** The rows of one that is {@code turned} are the cells. */
  MarketEntries(Source source, MarketHeader header, boolean turned, Entries entries) {
    this.source = source;
    this.header = header;
    this.turned = turned;
    this.entries = entries;
  }

  void read(Workers workers) {
    List<String> names = header.sparse() ? List.of("row", "column", "value") : List.of("value");
    int[] all = Indices.upTo(names.size());
    TableLayout layout = new TableLayout(' ', names, header.lines(), all, new int[0], '%', false);
    for (ColumnProfile column :
        TableReader.pass(source, layout, DecimalMark.POINT, this, workers)) {
      if (column.texts() > 0) {
        throw source.error(
            column.firstText().line(),
            "this line holds a word among its numbers. Correct it, or copy the file again.");
      }
    }
    if (!satisfied() && delivered < header.entries()) {
      throw miscounted("only " + Words.count(delivered));
    }
  }

  @Override
  public void append(double[] lines, int count) {
    if (delivered + count > header.entries()) {
      throw miscounted("more");
    } else if (rows.length < count) {
      rows = new int[lines.length];
      values = new double[lines.length];
    }
    boolean sparse = header.sparse();
    int from = 0;
    int open = 0;
    for (int i = 0; i < count; i++, delivered++) {
      rows[i] = sparse ? place(lines[3 * i], header.rows()) : (int) (delivered % header.rows());
      values[i] = lines[sparse ? 3 * i + 2 : i];
      int column =
          sparse ? place(lines[3 * i + 1], header.columns()) : (int) (delivered / header.rows());
      if (column != open) {
        entries.add(turned, open, rows, values, from, i);
        from = i;
        open = column;
      }
    }
    entries.add(turned, open, rows, values, from, count);
  }

  private int place(double number, int size) {
    if (!(number >= 1 && number <= size && number == (int) number)) {
      throw source.error(
          header.lines() + delivered + 1,
          "this line must start with a row from 1 to {} and a column from 1 to {}. Correct it, or"
              + " copy the file again.",
          Words.count(header.rows()),
          Words.count(header.columns()));
    }
    return (int) number - 1;
  }

  @Override
  public boolean satisfied() {
    return entries.satisfied();
  }

  private UserError miscounted(String found) {
    return source.error(
        header.lines(),
        "this line promises {}, but the file has {}. If it was cut short, copy it again.",
        Words.count(header.entries(), "value"),
        found);
  }
}
