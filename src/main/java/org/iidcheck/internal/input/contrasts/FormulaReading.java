package org.iidcheck.internal.input.contrasts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.iidcheck.internal.input.contrasts.Formula.Variable;
import org.iidcheck.internal.input.sheet.SheetColumn;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.util.UserError;

/**
 * A formula's columns as R would read them from the sheet: factors with their references, or
 * numbers.
 */
record FormulaReading(Entry entry, Formula formula, Map<Variable, SheetColumn> columns) {
  /** R sorts levels by the locale. These cover the C locale and the usual others. */
  private static final List<Comparator<String>> LOCALES =
      List.of(
          Comparator.naturalOrder(),
          String.CASE_INSENSITIVE_ORDER,
          Comparator.comparing(Row::bare));

  static FormulaReading of(Entry entry, Formula formula, Function<String, SheetColumn> find) {
    Map<Variable, SheetColumn> columns = new HashMap<>();
    formula.variables().forEach(one -> columns.put(one, find.apply(one.column())));
    return new FormulaReading(entry, formula, columns);
  }

  /**
   * A column of numbers is a factor if only that explains the coefficients, as in dose10 - dose0.
   */
  Question question() {
    Set<Variable> factors =
        formula.variables().stream().filter(this::isFactor).collect(Collectors.toSet());
    try {
      return question(factors);
    } catch (UserError asInR) {
      for (Variable number : formula.variables()) {
        Set<Variable> more = new HashSet<>(factors);
        if (more.add(number) && !column(number).looksMeasured() && namesLevels(more, number)) {
          return question(more);
        }
      }
      throw asInR;
    }
  }

  private boolean namesLevels(Set<Variable> factors, Variable number) {
    try {
      // Of several levels, one alone would need a reference that R never had.
      return (column(number).levels().size() == 2
              || new Coefficients(formula, references(factors, LOCALES.get(0)), entry)
                  .namesSeveral())
          && question(factors).groups().contains(column(number).name());
    } catch (UserError notSo) {
      return false;
    }
  }

  private boolean isFactor(Variable variable) {
    return variable.madeFactor()
        || !column(variable).numeric()
        || declared(variable).categories()
        || entry.blocking().contains(variable.column());
  }

  /** The answer must not depend on the locale. */
  private Question question(Set<Variable> factors) {
    List<Question> questions =
        LOCALES.stream()
            .map(locale -> references(factors, locale))
            .distinct()
            .map(levels -> Question.of(entry, parts(new Coefficients(formula, levels, entry))))
            .toList();
    if (questions.stream().map(Question::weights).distinct().count() > 1) {
      throw entry.error(
          "does not say which level is the reference, and R's choice depends on the locale. List"
              + " the levels under 'variables', or write a difference of two coefficients.");
    }
    return questions.get(0);
  }

  /**
   * The model is that of the terms that no larger one holds. A weight on one of their columns is
   * the sum of the points that lie in it.
   */
  private List<Question.Part> parts(Coefficients model) {
    Map<Coefficients.Point, Double> points = model.points();
    List<Question.Part> parts = new ArrayList<>();
    for (Set<Variable> term : formula.terms()) {
      if (!model.heldByLarger(term)) {
        List<Variable> factors = model.factorsOf(term);
        Set<Variable> numbers = model.numbersOf(term);
        Map<List<String>, Double> weights = new LinkedHashMap<>();
        points.forEach(
            (point, weight) -> {
              if (point.numbers().equals(numbers)) {
                List<String> cell = factors.stream().map(point.levels()::get).toList();
                weights.merge(cell, weight, Double::sum);
              }
            });
        weights.values().removeIf(weight -> Math.abs(weight) < 1e-12);
        parts.add(new Question.Part(columns(factors), columns(formula.inOrder(numbers)), weights));
      }
    }
    if (!formula.intercept() && parts.stream().noneMatch(Question.Part::ofFactors)) {
      throw entry.error(
          "has no intercept, which every model here has. Take the 0 out of its formula.");
    }
    return parts;
  }

  /**
   * Of two levels, the one that a coefficient names is never the reference, unless that is
   * declared.
   */
  private Map<Variable, List<String>> references(Set<Variable> factors, Comparator<String> locale) {
    Map<Variable, List<String>> levels = new HashMap<>();
    factors.forEach(factor -> levels.put(factor, sorted(factor, locale)));
    Coefficients asSorted = new Coefficients(formula, Map.copyOf(levels), entry);
    levels.replaceAll(
        (factor, own) ->
            own.size() == 2
                    && declared(factor).levels().isEmpty()
                    && asSorted.named(factor).equals(Set.of(own.get(0)))
                ? List.of(own.get(1), own.get(0))
                : own);
    return levels;
  }

  private List<String> sorted(Variable factor, Comparator<String> locale) {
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

  private Declared declared(Variable variable) {
    return entry.variables().getOrDefault(variable.column(), Declared.NOTHING);
  }

  private List<SheetColumn> columns(List<Variable> variables) {
    return variables.stream().map(this::column).toList();
  }

  private SheetColumn column(Variable variable) {
    return Objects.requireNonNull(columns.get(variable));
  }
}
