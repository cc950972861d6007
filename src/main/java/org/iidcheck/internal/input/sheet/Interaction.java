package org.iidcheck.internal.input.sheet;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;

/** Terms that join several columns of a sheet. Their names and levels are joined by colons. */
final class Interaction {
  private Interaction() {}

  /** One level for each combination of values that occurs. */
  static Factor crossing(List<SheetColumn> columns) {
    List<List<String>> combinations =
        Lists.each(
            columns.get(0).values().size(),
            i -> columns.stream().map(column -> column.values().get(i)).toList());
    Factor crossed =
        Factor.of(
            name(columns), combinations.stream().map(parts -> String.join(":", parts)).toList());
    if (crossed.levels().size() < new HashSet<>(combinations).size()) {
      throw UserError.of(
          "The values of '{}' hold colons, which makes different groups look alike. Replace the"
              + " colons.",
          columns.stream().map(SheetColumn::name).toList());
    }
    return crossed;
  }

  /**
   * The product of the columns of numbers, once for each level of the others and 0 outside it. For
   * sex:age those are F:age and M:age.
   *
   * @param categorical the columns that are categories, even if they hold numbers
   */
  static List<Covariate> slopes(List<SheetColumn> parts, Set<String> categorical) {
    List<SheetColumn> numbers =
        parts.stream()
            .filter(part -> part.mostlyNumbers() && !categorical.contains(part.name()))
            .toList();
    if (numbers.isEmpty()) {
      throw UserError.of(
          "--covariate '{}' has no column of numbers. Give categories as --adjust.", name(parts));
    }
    double[] product = Indices.filled(parts.get(0).values().size(), 1);
    for (SheetColumn column : numbers) {
      double[] values = column.numbers().values();
      Arrays.setAll(product, i -> product[i] * values[i]);
    }
    List<SheetColumn> categories = parts.stream().filter(part -> !numbers.contains(part)).toList();
    if (categories.isEmpty()) {
      return List.of(new Covariate(name(parts), product, name(parts)));
    }
    Factor levels = crossing(categories).sorted();
    return levels.levels().stream()
        .map(
            level ->
                new Covariate(
                    level + ":" + name(numbers),
                    Indices.each(
                        product.length, i -> levels.label(i).equals(level) ? product[i] : 0),
                    name(parts)))
        .toList();
  }

  private static String name(List<SheetColumn> columns) {
    return columns.stream().map(SheetColumn::name).collect(Collectors.joining(":"));
  }
}
