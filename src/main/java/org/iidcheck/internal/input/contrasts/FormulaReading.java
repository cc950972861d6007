package org.iidcheck.internal.input.contrasts;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.iidcheck.internal.input.sheet.SheetColumn;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.util.UserError;

/**
 * A formula's columns as R would read them from the sheet: factors with their references, or
 * numbers.
 */
record FormulaReading(Entry entry, Formula formula, Map<Formula.Variable, SheetColumn> columns) {
  /** R sorts levels by the locale. These cover the C locale and the usual others. */
  private static final List<Comparator<String>> LOCALES =
      List.of(
          Comparator.naturalOrder(),
          String.CASE_INSENSITIVE_ORDER,
          Comparator.comparing(Row::bare));

  /**
   * A column of numbers is a factor if only that explains the coefficients, as in dose10 - dose0.
   */
  Question question() {
    Set<Formula.Variable> factors =
        formula.variables().stream().filter(this::isFactor).collect(Collectors.toSet());
    try {
      return question(factors);
    } catch (UserError asInR) {
      for (Formula.Variable number : formula.variables()) {
        Set<Formula.Variable> more = new HashSet<>(factors);
        if (more.add(number) && !column(number).looksMeasured() && namesLevels(more, number)) {
          return question(more);
        }
      }
      throw asInR;
    }
  }

  private boolean namesLevels(Set<Formula.Variable> factors, Formula.Variable number) {
    try {
      // Of several levels, one alone would need a reference that R never had.
      return (column(number).levels().size() == 2
              || new Coefficients(formula, references(factors, LOCALES.get(0)), entry)
                  .namesSeveral(entry.difference()))
          && question(factors).groups().contains(column(number).name());
    } catch (UserError notSo) {
      return false;
    }
  }

  private boolean isFactor(Formula.Variable variable) {
    return variable.madeFactor()
        || !column(variable).numeric()
        || declared(variable).categories()
        || entry.blocking().contains(variable.column());
  }

  /** The answer must not depend on the locale. */
  private Question question(Set<Formula.Variable> factors) {
    List<Question> questions =
        LOCALES.stream()
            .map(locale -> references(factors, locale))
            .distinct()
            .map(
                levels ->
                    Question.of(entry, formula, new Coefficients(formula, levels, entry), columns))
            .toList();
    if (questions.stream().map(Question::weights).distinct().count() > 1) {
      throw entry.error(
          "does not say which level is the reference, and R's choice depends on the locale. List"
              + " the levels under 'variables', or write a difference of two coefficients.");
    }
    return questions.get(0);
  }

  /**
   * Of two levels, the one that a coefficient names is never the reference, unless that is
   * declared.
   */
  private Map<Formula.Variable, List<String>> references(
      Set<Formula.Variable> factors, Comparator<String> locale) {
    Map<Formula.Variable, List<String>> levels = new HashMap<>();
    factors.forEach(factor -> levels.put(factor, sorted(factor, locale)));
    Coefficients asSorted = new Coefficients(formula, Map.copyOf(levels), entry);
    levels.replaceAll(
        (factor, own) ->
            own.size() == 2
                    && declared(factor).levels().isEmpty()
                    && asSorted.named(entry.difference(), factor).equals(Set.of(own.get(0)))
                ? List.of(own.get(1), own.get(0))
                : own);
    return levels;
  }

  private List<String> sorted(Formula.Variable factor, Comparator<String> locale) {
    SheetColumn column = column(factor);
    List<String> declared = declared(factor).levels();
    if (declared.isEmpty()) {
      return column.numeric()
          ? column.ascending()
          : column.levels().stream().sorted(locale).toList();
    }
    List<String> unlisted =
        column.levels().stream().filter(one -> !declared.contains(one)).toList();
    if (!unlisted.isEmpty()) {
      throw entry.error(
          "has '{}' in column '{}', which 'variables' does not list. Add that to its enum.",
          unlisted,
          column.name());
    }
    return declared.stream().filter(column.levels()::contains).toList();
  }

  private Declared declared(Formula.Variable variable) {
    return entry.variables().getOrDefault(variable.column(), Declared.NOTHING);
  }

  private SheetColumn column(Formula.Variable variable) {
    return Objects.requireNonNull(columns.get(variable));
  }
}
