package org.iidcheck.internal.input.formats;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Role;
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

  static ColumnPlan of(Header header, Reading reading) {
    ColumnFamily family = new Families(header, reading).choose();
    int id = IdColumn.choose(header, family != null && family.has(0), reading);
    Predicate<Column> textual = column -> column.index() == id || textual(column, header, reading);
    Predicate<Column> candidate =
        family == null ? plain(header, reading) : column -> family.has(column.index());
    Predicate<Column> kept = column -> !reading.dropped(column.name());
    int[] measured = header.where(candidate.and(textual.negate()).and(kept));
    int[] texts = header.where(textual.or(column -> column.index() == 0 && reading.transpose()));
    return new ColumnPlan(id, family, measured, texts);
  }

  private static boolean textual(Column column, Header header, Reading reading) {
    boolean symbols = !reading.transpose() && column.is(Role.SYMBOL) && !column.numeric();
    if ((symbols || MarkedRows.marks(column.name(), reading)) && !reading.inSheet(column.name())) {
      return true;
    }
    return reading.transpose()
        && (reading.inDesign(column.name()) || header.borrowedName(column.index()));
  }

  private static Predicate<Column> plain(Header header, Reading reading) {
    Predicate<Column> annotation =
        reading.transpose()
            ? column -> column.is(Role.COVARIATE)
            : featureAnnotations(header, reading);
    Column first = header.column(0);
    // Beside ids in another column, the first is more likely a second id than a sample.
    boolean secondId = first.is(Role.ANY_ID) || first.countsRows() || !first.numeric();
    return column ->
        column.index() == 0
            ? !secondId && !annotation.test(column)
            : !annotation.test(column)
                || (header.rowNamesAdded() && column.index() == 1 && column.is(Role.ANY_ID));
  }

  private static Predicate<Column> featureAnnotations(Header header, Reading reading) {
    BitSet known = new BitSet();
    boolean ofTests = false;
    for (Column column : header.columns().toList()) {
      boolean statistic = ofTests && column.is(Role.STATISTIC);
      ofTests = statistic || (column.index() > 0 && column.is(Role.TEST_RESULT));
      known.set(column.index(), statistic || column.describesGenes());
    }
    List<Column> open =
        header.columns().skip(1).filter(column -> !known.get(column.index())).toList();
    Predicate<Column> summary = column -> ColumnNames.summary(column.name());
    List<Column> summaries = open.stream().filter(summary).toList();
    Stream<Column> rest = open.stream().filter(summary.negate());
    // If no other columns hold numbers, the means are the samples: means over spots, for example.
    if (!summaries.isEmpty()
        && rest.filter(Column::numeric).count() >= Math.max(3, summaries.size() / 2)) {
      summaries.forEach(column -> known.set(column.index()));
    }
    HeaderRows rows = header.rows();
    return column ->
        (column.index() > 0 && column.index() <= rows.labelColumn())
            || rows.summarises(column.index())
            || (known.get(column.index()) && !reading.inSheet(column.name()));
  }
}
