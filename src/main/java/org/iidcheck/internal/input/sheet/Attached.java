package org.iidcheck.internal.input.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/**
 * A sheet, tied to the samples of a matrix.
 *
 * @param rows for each of the matrix's samples, the sheet's rows that describe it
 * @param ids each sample's name, as the sheet spells it where it does
 */
public record Attached(Sheet sheet, List<List<Integer>> rows, List<String> ids) {
  /** "Na" is left alone, since it may be sodium. */
  private static final Pattern MISSING =
      Pattern.compile("NA|<NA>|(?i:#?n/a|nan|null)|#[A-Z/0]+[!?]");

  public static Attached byPosition(Sheet sheet, List<String> sampleIds) {
    if (sheet.rows().size() != sampleIds.size()) {
      throw new UserError(
          sheet.name()
              + ": it describes "
              + Words.count(sheet.rows().size(), "sample")
              + " by position, but the matrix has "
              + Words.count(sampleIds.size())
              + ". Give the file that belongs to this matrix.");
    }
    return new Attached(
        sheet, IntStream.range(0, sampleIds.size()).mapToObj(List::of).toList(), sampleIds);
  }

  /** The samples that the sheet describes. */
  public int[] described() {
    return Indices.where(rows.size(), sample -> !rows.get(sample).isEmpty());
  }

  public Attached keep(int[] samples) {
    return new Attached(sheet, Indices.pick(rows, samples), Indices.pick(ids, samples));
  }

  /** Each sample's cell in a column, and empty for a missing value. A sample's rows must agree. */
  List<String> values(int column) {
    List<String> values = new ArrayList<>();
    for (int sample = 0; sample < rows.size(); sample++) {
      String value = "";
      for (int row : rows.get(sample)) {
        String cell = sheet.rows().get(row).get(column);
        cell = isMissing(cell) ? "" : cell;
        if (!value.isEmpty() && !cell.isEmpty() && !value.equals(cell)) {
          throw sheet.error(
              row,
              column,
              "sample "
                  + Words.quote(ids.get(sample))
                  + " has "
                  + Words.quote(cell)
                  + " here but "
                  + Words.quote(value)
                  + " in an earlier row. Make its rows agree.");
        }
        value = cell.isEmpty() ? value : cell;
      }
      values.add(value);
    }
    return values;
  }

  boolean isMissing(String cell) {
    return !sheet.literal() && MISSING.matcher(cell).matches();
  }

  UserError error(int sample, int column, String problem) {
    return sheet.error(rows.get(sample).get(0), column, problem);
  }
}
