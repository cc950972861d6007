package org.iidcheck.internal.input.sheet;

import java.util.List;
import java.util.function.IntFunction;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/**
 * A sheet, tied to the samples of a matrix.
 *
 * @param rows for each of the matrix's samples, the sheet's rows that describe it
 * @param ids each sample's name, as the sheet spells it where it does
 */
public record Attached(Sheet sheet, IntFunction<int[]> rows, List<String> ids) {

  public static Attached byPosition(Sheet sheet, List<String> sampleIds) {
    if (sheet.rows() != sampleIds.size()) {
      throw UserError.of(
          "{}: it describes {} by position, but the matrix has {}. Give the file that belongs to"
              + " this matrix.",
          sheet.name(),
          Words.count(sheet.rows(), "sample"),
          Words.count(sampleIds.size()));
    }
    return new Attached(sheet, sample -> new int[] {sample}, sampleIds);
  }

  /** The samples that the sheet describes. */
  public int[] described() {
    return Indices.where(ids.size(), sample -> rows.apply(sample).length > 0);
  }

  public Attached keep(int[] samples) {
    return new Attached(sheet, sample -> rows.apply(samples[sample]), Lists.picked(ids, samples));
  }

  /** A sample's cell in a column, and empty for a missing value. Its rows must agree. */
  public String value(int sample, int column) {
    String value = "";
    for (int row : rows.apply(sample)) {
      String cell = sheet.value(sheet.column(column).get(row));
      if (!value.isEmpty() && !cell.isEmpty() && !value.equals(cell)) {
        throw sheet.error(
            row,
            column,
            "sample '{}' has '{}' here but '{}' in an earlier row. Make its rows agree.",
            ids.get(sample),
            cell,
            value);
      }
      value = cell.isEmpty() ? value : cell;
    }
    return value;
  }
}
