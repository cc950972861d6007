package org.iidcheck.internal.input.sheet;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.UserError;

/** Picks the columns of the sheets that no option names, and that could still explain something. */
final class OtherColumns {
  private static final int MOST_COLUMNS = 100;
  private static final int MOST_LEVELS = 100;

  private OtherColumns() {}

  static List<Term> of(List<Attached> sheets, Collection<String> used) {
    Set<String> seen = new HashSet<>(used);
    return sheets.stream()
        .flatMap(SheetColumn::readable)
        .filter(column -> !column.name().isEmpty() && seen.add(column.name()))
        .flatMap(column -> usable(column).stream())
        .limit(MOST_COLUMNS)
        .toList();
  }

  private static Optional<Term> usable(SheetColumn column) {
    Factor labels = Factor.of(column.name(), column.values()).sorted();
    int levels = labels.levels().size();
    long labelled = column.values().stream().filter(value -> !value.isEmpty()).count();
    if (levels < 2 || column.values().equals(column.source().ids())) {
      return Optional.empty();
    }
    boolean few = levels <= MOST_LEVELS && !column.looksMeasured();
    if (few && 2L * levels <= labelled) {
      return Optional.of(labels);
    }
    // Subjects have many levels where only some of them were measured again.
    return measured(column)
        .<Term>map(values -> new Covariate(column.name(), values))
        .or(() -> Optional.of(labels).filter(unused -> few && 4L * levels <= 3 * labelled));
  }

  /** The ranks of numbers or dates, so that no wild value rules. A few gaps get the middle rank. */
  private static Optional<double[]> measured(SheetColumn column) {
    int n = column.values().size();
    int[] present =
        Arrays.stream(Indices.without(n, column.coded()))
            .filter(sample -> !column.values().get(sample).isEmpty())
            .toArray();
    if (5 * present.length < 4 * n) {
      return Optional.empty();
    }
    SheetColumn filled =
        new SheetColumn(
            column.source(), column.index(), column.name(), Indices.pick(column.values(), present));
    double[] ranks;
    try {
      ranks = Sorted.midRanks(new RunOrder(filled).numbersOrDates());
    } catch (UserError neither) {
      return Optional.empty();
    }
    double[] values = Indices.filled(n, (present.length - 1) / 2.0);
    for (int i = 0; i < present.length; i++) {
      values[present[i]] = ranks[i];
    }
    return Optional.of(values);
  }
}
