package org.iidcheck.internal.input.sheet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/** A column of a sheet, with each sample's cell; a missing value is empty. */
public record SheetColumn(Attached source, int index, String name, List<String> values) {
  static SheetColumn of(Attached source, int index) {
    return new SheetColumn(
        source, index, source.sheet().columns().get(index), source.values(index));
  }

  UserError error(int sample, String problem) {
    return source.error(sample, index, problem);
  }

  /** The distinct values, in the order in which they appear. */
  public List<String> levels() {
    return values.stream().filter(value -> !value.isEmpty()).distinct().toList();
  }

  /** The error for a value that {@code user} names, and no sample has. */
  public UserError lacks(String value, String user) {
    return new UserError(
        source.sheet().name()
            + ": no sample has "
            + Words.quote(value)
            + " in column "
            + Words.quote(name)
            + ", which "
            + user
            + " asks for."
            + Words.suggestion(value, levels())
            + " Its values are "
            + Words.quote(levels())
            + ".");
  }

  /** Whether R would read the column as numbers. */
  public boolean numeric() {
    NumberParser parser = new NumberParser(DecimalMark.POINT);
    return failures(levels().stream().mapToDouble(parser::parse).toArray()) == 0;
  }

  /**
   * The cells under each decimal mark, the better reading first. A cell that is no number is NaN.
   */
  List<double[]> readings() {
    return Arrays.stream(DecimalMark.values())
        .map(mark -> values.stream().mapToDouble(new NumberParser(mark)::parse).toArray())
        .sorted(Comparator.comparingLong(SheetColumn::failures))
        .toList();
  }

  static long failures(double[] numbers) {
    return Arrays.stream(numbers).filter(number -> !Double.isFinite(number)).count();
  }

  /** Whether it looks like a measurement: numbers, many of which only one sample has. */
  boolean looksMeasured() {
    Map<String, Long> counts =
        values.stream().collect(Collectors.groupingBy(value -> value, Collectors.counting()));
    long alone = counts.values().stream().filter(count -> count == 1).count();
    return counts.size() > 4 && 3 * alone >= values.size() && failures(readings().get(0)) == 0;
  }

  /** The cells as a covariate. */
  Covariate numbers() {
    List<double[]> readings = readings();
    double[] numbers = readings.get(0);
    for (int sample = 0; sample < numbers.length; sample++) {
      String cell = Words.quote(values.get(sample));
      if (!Double.isFinite(numbers[sample]) || Math.abs(numbers[sample]) > Limits.LARGEST_VALUE) {
        throw error(
            sample,
            cell
                + " is not a number, which --covariate needs. Correct it or, if the column holds"
                + " categories, give it as --adjust.");
      }
      if (failures(readings.get(1)) == 0
          && values.get(sample).contains(",")
          && numbers[sample] != readings.get(1)[sample]) {
        throw error(
            sample,
            cell + " can be read as a fraction or as thousands. Write the numbers without commas.");
      }
    }
    return new Covariate(name, numbers);
  }
}
