package org.iidcheck.internal.input.sheet;

import static org.iidcheck.internal.input.sheet.SheetColumn.failures;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.UserError;
import org.jspecify.annotations.Nullable;

/** Reads a column of numbers, dates, times or numbered labels as places in the run. */
record RunOrder(SheetColumn column) {
  private static final Pattern NUMBERED = Pattern.compile("(\\p{L}[\\p{L} _#.-]*)(\\d{1,15})");

  /**
   * The samples by their keys. Tied ones stand by a hash of their names, so that the matrix's order
   * says nothing.
   */
  static int[] sort(double[] keys, List<String> sampleIds) {
    int[] arbitrary = GeneSample.choose(sampleIds, keys.length);
    return Indices.pick(arbitrary, Indices.sortedBy(Indices.pick(keys, arbitrary)));
  }

  /** The keys of a column that nobody called an order; null for labels, even such as s1 and s2. */
  double @Nullable [] numbersOrDates(@Nullable DateOrder given) {
    try {
      return failures(labels()) == 0 ? null : keys(given, new Notes());
    } catch (UserError neither) {
      return null;
    }
  }

  /** A number for each sample that grows along the run. */
  double[] keys(@Nullable DateOrder given, Notes notes) {
    return checked(bestReading(given, notes));
  }

  /** The same for a column of batches, whose names need be neither numbers nor dates. */
  double[] keysOfBatches(@Nullable DateOrder given, Notes notes) {
    double[] keys = bestReading(given, notes);
    if (failures(keys) == 0 || dated()) {
      return checked(keys);
    }
    Factor names = column.labels().sorted();
    notes.decide(
        "The levels of '{}' were taken to be run in the order of their names: '{}'.",
        column.name(),
        names.levels());
    return Indices.asDoubles(names.codes());
  }

  /** Whether some cell is a calendar date. */
  boolean dated() {
    Predicate<String> readable =
        cell ->
            Stream.of(DateOrder.values())
                .anyMatch(order -> Double.isFinite(Moment.seconds(cell, order)));
    return cells().stream().filter(Moment::hasDate).anyMatch(readable) && !column.allNumbers();
  }

  private double[] bestReading(@Nullable DateOrder given, Notes notes) {
    column.refuse(
        sample -> cells().get(sample).isEmpty(),
        "the sample has no place in the run. Fill it in, or delete the row.");
    // Only the order matters, so 1,200 needs settling only where its two readings order
    // differently.
    column.refuseUnclear(RunOrder::sameOrder);
    double[] numbers = column.parsed();
    return failures(numbers) == 0
        ? numbers
        : Stream.of(numbers, dates(given, notes), labels())
            .min(Comparator.comparingLong(SheetColumn::failures))
            .orElseThrow();
  }

  private double[] checked(double[] keys) {
    column.refuse(
        sample -> !Double.isFinite(keys[sample]),
        "'{}' cannot be put in order with the rest. Use numbers throughout, or dates such as"
            + " 2024-03-31 or 2024-03-31 14:05.");
    return keys;
  }

  private List<String> cells() {
    return column.values();
  }

  private static boolean sameOrder(double[] a, double[] b) {
    return Arrays.equals(Indices.sortedBy(a), Indices.sortedBy(b));
  }

  /** Such as run9 and run10, all with the same word. */
  private double[] labels() {
    Matcher first = NUMBERED.matcher(cells().get(0));
    String word = first.matches() ? first.group(1) : "";
    Predicate<Matcher> fits = label -> label.matches() && label.group(1).equalsIgnoreCase(word);
    return cells().stream()
        .map(NUMBERED::matcher)
        .mapToDouble(label -> fits.test(label) ? Double.parseDouble(label.group(2)) : Double.NaN)
        .toArray();
  }

  private double[] dates(@Nullable DateOrder given, Notes notes) {
    if (given != null) {
      return read(given);
    }
    // Dates with points put the day first wherever they are written.
    boolean dotted =
        cells().stream().allMatch(cell -> cell.matches("(?s)\\d{1,2}\\. ?\\d{1,2}\\. ?\\d{4}.*"));
    boolean shortYears =
        cells().stream().allMatch(cell -> cell.matches("(?s)\\d\\d-\\d\\d-\\d\\d(\\D.*)?"));
    List<DateOrder> possible =
        Arrays.stream(DateOrder.values())
            .filter(order -> (order != DateOrder.YMD || shortYears) && failures(read(order)) == 0)
            .limit(dotted ? 1 : 3)
            .toList();
    if (possible.isEmpty()) {
      return Stream.of(DateOrder.DMY, DateOrder.MDY)
          .map(this::read)
          .min(Comparator.comparingLong(SheetColumn::failures))
          .orElseThrow();
    }
    String choices = String.join(" or ", possible.stream().map(Records::word).toList());
    double[] keys = read(possible.get(0));
    for (DateOrder order : possible) {
      double[] other = read(order);
      boolean matters = !sameOrder(keys, other);
      column.refuse(
          sample -> matters && keys[sample] != other[sample],
          "'{}' can be read with the day or the month first, and the run order depends on it. Give"
              + " --date-order "
              + choices
              + ".");
    }
    if (possible.size() == 1) {
      notes.decide("Read the dates of the run order as {}.", choices);
    }
    return keys;
  }

  /** A time of day cannot be ordered among dates, nor a date among times. */
  private double[] read(DateOrder order) {
    boolean dated = Moment.hasDate(cells().get(0));
    return cells().stream()
        .mapToDouble(
            cell -> Moment.hasDate(cell) == dated ? Moment.seconds(cell, order) : Double.NaN)
        .toArray();
  }
}
