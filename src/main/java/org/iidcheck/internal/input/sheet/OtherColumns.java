package org.iidcheck.internal.input.sheet;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.ColumnName;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.Term;
import org.jspecify.annotations.Nullable;

/** Picks the columns of the sheets that no option names, and that could still explain something. */
final class OtherColumns {
  private static final int MOST_COLUMNS = 100;

  /** Numbers that correlate less with their ranks have a wild value, which must not rule. */
  private static final double WELL_SPREAD = 0.9;

  private OtherColumns() {}

  static List<Term> of(Stream<SheetColumn> unnamed, @Nullable DateOrder dates) {
    return unnamed.flatMap(column -> usable(column, dates).stream()).limit(MOST_COLUMNS).toList();
  }

  private static Optional<Term> usable(SheetColumn column, @Nullable DateOrder dates) {
    Factor labels = column.respelled(new Notes()).labels().sorted();
    int levels = labels.levels().size();
    int labelled = column.values().size() - column.count("");
    if (levels < 2 || column.values().equals(column.source().ids())) {
      return Optional.empty();
    }
    ColumnName name = ColumnName.of(column.name());
    int[] present = present(column);
    SheetColumn filled = column.with(Indices.pick(column.values(), present));
    boolean few =
        List.of(ColumnName.BATCH, ColumnName.HANDLING, ColumnName.SUBJECT).contains(name)
            || !(name == ColumnName.ORDER
                || filled.looksMeasured()
                || filled.recursByChance()
                || (name == ColumnName.QUALITY && filled.numeric()));
    // Many numbers that recur evenly are ids.
    boolean many = column.numeric() && levels > SheetColumn.MANY_VALUES;
    if (few && (2L * levels <= labelled || (many && 4L * levels <= 3L * labelled))) {
      return Optional.of(labels);
    }
    // Subjects have many levels where only some of them were measured again.
    return measured(filled, present, column.values().size(), dates)
        .filter(unused -> name != ColumnName.SUBJECT)
        .<Term>map(values -> new Covariate(column.name(), values))
        .or(() -> Optional.of(labels).filter(unused -> few && 4L * levels <= 3L * labelled));
  }

  /** The samples that have a value. Among numbers, a code or a remark such as "failed" is none. */
  private static int[] present(SheetColumn column) {
    boolean numbers = column.mostlyNumbers();
    double[] read = column.parsed();
    return Indices.filter(
        Indices.without(read.length, column.coded()),
        sample -> numbers ? Double.isFinite(read[sample]) : !column.values().get(sample).isEmpty());
  }

  /** The numbers or, for dates and wild values, their ranks. A few gaps get the median. */
  private static Optional<double[]> measured(
      SheetColumn filled, int[] present, int n, @Nullable DateOrder dates) {
    double[] numbers =
        5 * present.length < 4 * n ? null : new RunOrder(filled).numbersOrDates(dates);
    if (numbers == null) {
      return Optional.empty();
    }
    double[] ranks = Sorted.midRanks(numbers);
    boolean plain =
        filled.numeric() && Basis.dot(Moments.unit(numbers), Moments.unit(ranks)) >= WELL_SPREAD;
    double[] kept = plain ? numbers : ranks;
    double[] values = Indices.filled(n, Sorted.median(kept));
    for (int i = 0; i < present.length; i++) {
      values[present[i]] = kept[i];
    }
    return Optional.of(values);
  }
}
