package org.iidcheck.internal.input.contrasts;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.SheetColumn;
import org.iidcheck.internal.util.Words;

/**
 * One contrast, with its columns as the sheet spells them.
 *
 * @param factors the blocking factors, and the formula's other columns of categories
 * @param covariates the formula's other columns of numbers
 */
public record Comparison(
    String variable,
    String reference,
    String target,
    List<String> factors,
    List<String> covariates) {
  /** Refuses a column or a level that the samples do not have. */
  public static Comparison of(Entry entry, Annotations all) {
    Annotations kept = all.keep(all.notMeeting(entry.exclusions(), all.size(), entry.title()));
    Formula formula = entry.formula();
    List<SheetColumn> terms = find(formula == null ? List.of() : formula.columns(), kept, entry);
    List<String> named = formula == null ? entry.comparison() : formula.comparison(terms, entry);
    SheetColumn variable = kept.find(named.get(0), entry.title());
    List<String> levels = named.subList(1, 3);
    for (String level : levels) {
      if (!variable.values().contains(level)) {
        SheetColumn whole = all.find(named.get(0), entry.title());
        throw whole.values().contains(level)
            ? entry.error("excludes every sample of " + Words.quote(level) + ". Exclude fewer.")
            : whole.lacks(level, entry.title());
      }
    }
    if (levels.get(0).equals(levels.get(1))) {
      throw entry.error(
          "compares " + Words.quote(levels.get(0)) + " with itself. Name two levels.");
    }
    if (variable.values().stream().filter(levels::contains).count() < 3) {
      throw entry.error("compares one sample with one. A t-test needs three samples in all.");
    }
    List<SheetColumn> blocking = find(entry.blocking(), kept, entry);
    if (blocking.contains(variable)) {
      throw entry.error(
          "blocks on its own variable. Take "
              + Words.quote(variable.name())
              + " out of its blocking.");
    }
    List<SheetColumn> others =
        Stream.concat(terms.stream(), blocking.stream())
            .filter(column -> !column.equals(variable))
            .distinct()
            .toList();
    Map<Boolean, List<String>> byNumeric =
        others.stream()
            .collect(
                Collectors.partitioningBy(
                    column -> column.numeric() && !blocking.contains(column),
                    Collectors.mapping(SheetColumn::name, Collectors.toList())));
    return new Comparison(
        variable.name(),
        levels.get(0),
        levels.get(1),
        byNumeric.getOrDefault(false, List.of()),
        byNumeric.getOrDefault(true, List.of()));
  }

  private static List<SheetColumn> find(List<String> names, Annotations sheets, Entry entry) {
    return names.stream().map(name -> sheets.find(name, entry.title())).toList();
  }
}
