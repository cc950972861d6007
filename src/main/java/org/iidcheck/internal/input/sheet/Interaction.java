package org.iidcheck.internal.input.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.UserError;

/** Terms that join several columns of a sheet. Their names and levels are joined by colons. */
public final class Interaction {
  private Interaction() {}

  /** One level for each combination of values that occurs. */
  static Factor crossing(List<SheetColumn> columns) {
    Factor crossed = crossed(columns.stream().map(SheetColumn::labels).toList());
    if (Set.copyOf(crossed.levels()).size() < crossed.levels().size()) {
      throw UserError.of(
          "The values of '{}' hold colons, which makes different groups look alike. Replace the"
              + " colons.",
          columns.stream().map(SheetColumn::name).toList());
    }
    return crossed;
  }

  /** The same for any labels. A sample that lacks one of them is unlabelled. */
  public static Factor crossed(List<Factor> factors) {
    return factors.stream().reduce(Interaction::crossed).orElseThrow();
  }

  /** By their codes, which spares a million cells a text each. */
  private static Factor crossed(Factor a, Factor b) {
    Map<Long, Integer> codeOf = new HashMap<>();
    List<String> levels = new ArrayList<>();
    int[] codes = new int[a.codes().length];
    for (int i = 0; i < codes.length; i++) {
      long pair = (long) a.codes()[i] * b.levels().size() + b.codes()[i];
      boolean known = a.known(i) && b.known(i);
      codes[i] = known ? codeOf.computeIfAbsent(pair, unused -> codeOf.size()) : Factor.UNLABELLED;
      if (codes[i] == levels.size()) {
        levels.add(a.label(i) + ":" + b.label(i));
      }
    }
    return new Factor(a.name() + ":" + b.name(), levels, codes);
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
    List<Covariate> slopes = new ArrayList<>();
    for (int level : Indices.upTo(levels.levels().size())) {
      double[] own = Indices.each(product.length, i -> levels.codes()[i] == level ? product[i] : 0);
      slopes.add(new Covariate(levels.levels().get(level) + ":" + name(numbers), own, name(parts)));
    }
    return slopes;
  }

  private static String name(List<SheetColumn> columns) {
    return columns.stream().map(SheetColumn::name).collect(Collectors.joining(":"));
  }
}
