package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Indices;
import org.jspecify.annotations.Nullable;

/**
 * What the header and the first rows say of a wide table's columns.
 *
 * @param id the column of ids, or {@link IdColumn#NONE}
 * @param family the quantity to read, if the columns are not plain samples
 * @param measured the columns that may hold measurements
 * @param textual the columns that may hold ids or, with --transpose, the sheet
 */
record ColumnPlan(int id, @Nullable ColumnFamily family, int[] measured, int[] textual) {
  static ColumnPlan of(Source source, Header header, Reading reading) {
    List<String> names = header.names();
    ColumnFamily family = new Families(source, header, reading).choose().orElse(null);
    int id =
        IdColumn.choose(source, header, family != null && family.samples().containsKey(0), reading);
    IntPredicate textual =
        column ->
            column == id
                || ((MarkedRows.marks(names.get(column), reading)
                        || (!reading.transpose()
                            && Role.SYMBOL.is(names.get(column))
                            && !header.preview().numeric(column)))
                    && !reading.sheetCells().contains(names.get(column)))
                || (reading.transpose()
                    && (reading.inDesign(names.get(column)) || header.borrowedName(column)));
    IntPredicate candidate =
        family == null ? plain(header, reading) : family.samples()::containsKey;
    return new ColumnPlan(
        id,
        family,
        Indices.where(
            names.size(),
            column ->
                candidate.test(column)
                    && !textual.test(column)
                    && !reading.dropped(names.get(column))),
        Indices.where(names.size(), textual.or(column -> column == 0 && reading.transpose())));
  }

  private static IntPredicate plain(Header header, Reading reading) {
    List<String> names = header.names();
    Preview preview = header.preview();
    IntPredicate annotation =
        reading.transpose()
            ? column -> Role.COVARIATE.is(names.get(column))
            : featureAnnotations(header, reading.sheetCells());
    // Beside ids in another column, the first is more likely a second id than a sample.
    boolean secondId = Role.ANY_ID.is(names.get(0)) || preview.countsRows(0) || !preview.numeric(0);
    return column ->
        column == 0
            ? !secondId && !annotation.test(0)
            : !annotation.test(column)
                || (header.rowNamesAdded() && column == 1 && Role.ANY_ID.is(names.get(1)));
  }

  private static IntPredicate featureAnnotations(Header header, Set<String> sheetCells) {
    List<String> names = header.names();
    boolean[] known = new boolean[names.size()];
    boolean ofTests = false;
    for (int column = 0; column < known.length; column++) {
      String name = names.get(column);
      boolean statistic = ofTests && Role.STATISTIC.is(name);
      ofTests = statistic || (column > 0 && Role.TEST_RESULT.is(name));
      known[column] = statistic || ColumnNames.geneAnnotation(name);
    }
    int[] open = Indices.where(known.length, column -> column > 0 && !known[column]);
    int[] summaries =
        Arrays.stream(open).filter(column -> ColumnNames.summary(names.get(column))).toArray();
    // If no other columns hold numbers, the means are the samples: means over spots, for example.
    if (summaries.length > 0
        && Arrays.stream(open)
                .filter(
                    at -> Arrays.binarySearch(summaries, at) < 0 && header.preview().numeric(at))
                .count()
            >= Math.max(3, summaries.length / 2)) {
      Arrays.stream(summaries).forEach(column -> known[column] = true);
    }
    HeaderRows rows = header.rows();
    return column ->
        (column > 0 && column <= rows.labelColumn())
            || rows.summarises(column)
            || (known[column] && !sheetCells.contains(names.get(column)));
  }
}
