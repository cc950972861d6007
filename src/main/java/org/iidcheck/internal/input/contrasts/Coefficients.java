package org.iidcheck.internal.input.contrasts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.study.WeightedSum;
import org.jspecify.annotations.Nullable;

/**
 * What the coefficients of R's model matrix measure, under its default coding.
 *
 * <p>Each is a weighted sum of points. In ~ genotype * treatment, treatmentdrug is the mean at
 * (reference genotype, drug) minus that at (reference genotype, reference treatment). Unlike
 * coefficients, points mean the same however the model is written.
 */
final class Coefficients {
  /** The name of the coefficient that DESeq2 and edgeR test unless they are told another. */
  static final String LAST = "last";

  private static final int MOST = 20_000;

  /**
   * The mean at one level of every factor or, with numbers, its slope on their product.
   *
   * @param numbers all others are at 0
   */
  record Point(Map<Formula.Variable, String> levels, Set<Formula.Variable> numbers) {}

  /**
   * A column of the model matrix.
   *
   * @param levels one for each factor of the term
   */
  private record Column(Set<Formula.Variable> term, Map<Formula.Variable, String> levels) {}

  private final Formula formula;
  private final Map<Formula.Variable, List<String>> factors;
  private final Entry entry;
  private final List<Column> columns = new ArrayList<>();
  private final Map<String, Set<Column>> byName = new HashMap<>();

  /** A group's own name, as --contrast has it, stands for its mean. A later term has the name. */
  private final Map<String, Column> means = new HashMap<>();

  /**
   * {@code factors} has each one's levels, with the reference first. The other variables are
   * numbers.
   */
  Coefficients(Formula formula, Map<Formula.Variable, List<String>> factors, Entry entry) {
    this.formula = formula;
    this.factors = factors;
    this.entry = entry;
    for (Set<Formula.Variable> term : formula.terms()) {
      for (Map<Formula.Variable, String> levels : combinations(term)) {
        Column column = new Column(term, levels);
        columns.add(column);
        for (String name : names(column)) {
          byName.computeIfAbsent(name, unused -> new HashSet<>()).add(column);
        }
        if (levels.size() == term.size()) {
          means.put(join(column, levels::get), column);
        }
      }
    }
  }

  /** R varies a term's first factor fastest. */
  private List<Map<Formula.Variable, String>> combinations(Set<Formula.Variable> term) {
    List<Map<Formula.Variable, String>> all = List.of(Map.of());
    for (Formula.Variable factor : factorsOf(term)) {
      if ((long) all.size() * levels(factor).size() + columns.size() > MOST) {
        throw entry.error("has a formula with too many coefficients. Leave an interaction out.");
      }
      List<Map<Formula.Variable, String>> before = all;
      all =
          levels(factor).stream()
              .flatMap(level -> before.stream().map(others -> with(others, factor, level)))
              .toList();
    }
    return all;
  }

  /**
   * As make.names spells it, which differentialabundance applies; as R does; and if R read true as
   * TRUE.
   */
  private List<String> names(Column column) {
    Function<Formula.Variable, String> level = variable -> column.levels.getOrDefault(variable, "");
    String name = join(column, variable -> variable.label() + level.apply(variable));
    String logical =
        join(
            column,
            variable ->
                variable.label()
                    + level
                        .apply(variable)
                        .replaceFirst("^(T|[Tt]rue)$", "TRUE")
                        .replaceFirst("^(F|[Ff]alse)$", "FALSE"));
    return List.of(valid(name), name, logical, valid(logical));
  }

  private String join(Column column, Function<Formula.Variable, @Nullable String> part) {
    return formula.inOrder(column.term).stream().map(part).collect(Collectors.joining(":"));
  }

  /** The levels of a factor that the text's coefficients name. */
  Set<String> named(String text, Formula.Variable factor) {
    return parse(text).keySet().stream()
        .filter(byName::containsKey)
        .flatMap(name -> Stream.ofNullable(column(name).levels.get(factor)))
        .collect(Collectors.toSet());
  }

  /** Whether the text names several coefficients or groups. */
  boolean namesSeveral(String text) {
    return parse(text).size() > 1;
  }

  /** The weight of each point in a sum of coefficients. One of a reference level counts as 0. */
  Map<Point, Double> points(String text) {
    Map<Point, Double> sum = new LinkedHashMap<>();
    parse(text)
        .forEach(
            (name, weight) ->
                meaning(name)
                    .forEach((point, part) -> sum.merge(point, weight * part, Double::sum)));
    sum.values().removeIf(weight -> Math.abs(weight) < 1e-12);
    return sum;
  }

  private Map<String, Double> parse(String text) {
    Set<String> names = new HashSet<>(byName.keySet());
    names.addAll(means.keySet());
    names.add(LAST);
    return WeightedSum.parse(
        asInR(text),
        names,
        problem ->
            entry.error(
                "asks for '{}'. That {}. Choose from the coefficients '{}'.",
                text,
                problem,
                inMatrix().stream().map(column -> names(column).get(0)).toList()));
  }

  /** DESeq2 calls conditionB - conditionA "condition_B_vs_A". */
  private String asInR(String text) {
    String plain = text;
    for (Formula.Variable factor : factors.keySet()) {
      String start = valid(factor.label()) + "_";
      for (String a :
          levels(factor).stream()
              .filter(level -> text.contains(start + valid(level) + "_vs_"))
              .toList()) {
        for (String b : levels(factor)) {
          plain =
              plain.replaceAll(
                  "(?<![\\w.])"
                      + Pattern.quote(start + valid(a) + "_vs_" + valid(b))
                      + "(?![\\w.])",
                  Matcher.quoteReplacement(
                      "(`" + factor.label() + a + "` - `" + factor.label() + b + "`)"));
        }
      }
    }
    return plain;
  }

  private static String valid(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}_.]", ".");
  }

  private List<Column> inMatrix() {
    return columns.stream().filter(column -> !coefficient(column).isEmpty()).toList();
  }

  private Map<Point, Double> meaning(String name) {
    if (byName.containsKey(name)) {
      return coefficient(column(name));
    }
    Column mean = means.get(name);
    if (mean != null) {
      return difference(mean, factor -> false);
    }
    // Without an intercept, the last coefficient of a lone factor is a mean and no comparison.
    Column last = columns.get(columns.size() - 1);
    return difference(last, factor -> last.term.size() == 1 || againstReference(factor, last.term));
  }

  private Column column(String name) {
    List<Column> matches = List.copyOf(Objects.requireNonNull(byName.get(name)));
    if (matches.size() > 1) {
      throw entry.error(
          "names the coefficient '{}', which several levels answer to. Give it a 'comparison'"
              + " instead.",
          name);
    }
    return matches.get(0);
  }

  private Map<Point, Double> coefficient(Column column) {
    return difference(column, factor -> againstReference(factor, column.term));
  }

  /** The column's point, less that at the reference in each of some factors in turn. */
  private Map<Point, Double> difference(Column column, Predicate<Formula.Variable> subtracted) {
    Map<Formula.Variable, String> levels = new HashMap<>();
    factors
        .keySet()
        .forEach(one -> levels.put(one, column.levels.getOrDefault(one, reference(one))));
    Set<Formula.Variable> numbers = numbersOf(column.term);
    Map<Point, Double> points = new LinkedHashMap<>(Map.of(new Point(levels, numbers), 1.0));
    for (Formula.Variable factor : factorsOf(column.term)) {
      if (subtracted.test(factor)) {
        new LinkedHashMap<>(points)
            .forEach(
                (point, weight) ->
                    points.merge(
                        new Point(with(point.levels, factor, reference(factor)), numbers),
                        -weight,
                        Double::sum));
      }
    }
    points.values().removeIf(weight -> weight == 0);
    return points;
  }

  /**
   * R leaves a factor's reference out of a term if an earlier term holds the rest of it. Without an
   * intercept, the first factor keeps all its levels.
   */
  private boolean againstReference(Formula.Variable factor, Set<Formula.Variable> term) {
    Set<Formula.Variable> rest = new HashSet<>(term);
    rest.remove(factor);
    if (rest.isEmpty()) {
      return formula.intercept()
          || !formula.terms().stream()
              .filter(one -> !factorsOf(one).isEmpty())
              .findFirst()
              .equals(Optional.of(term));
    }
    List<Set<Formula.Variable>> holding =
        formula.terms().stream()
            .takeWhile(earlier -> !earlier.equals(term))
            .filter(earlier -> earlier.containsAll(rest))
            .toList();
    // R would then drop a dimension that no other term has.
    if (!holding.isEmpty()
        && holding.stream().noneMatch(one -> numbersOf(one).equals(numbersOf(term)))) {
      throw entry.error(
          "has an interaction without its parts. Write it with * in place of a colon.");
    }
    return !holding.isEmpty();
  }

  List<Formula.Variable> factorsOf(Set<Formula.Variable> term) {
    return formula.inOrder(term).stream().filter(factors::containsKey).toList();
  }

  Set<Formula.Variable> numbersOf(Set<Formula.Variable> term) {
    return term.stream().filter(one -> !factors.containsKey(one)).collect(Collectors.toSet());
  }

  private List<String> levels(Formula.Variable factor) {
    return Objects.requireNonNull(factors.get(factor));
  }

  private String reference(Formula.Variable factor) {
    return levels(factor).get(0);
  }

  private static Map<Formula.Variable, String> with(
      Map<Formula.Variable, String> levels, Formula.Variable factor, String level) {
    Map<Formula.Variable, String> changed = new HashMap<>(levels);
    changed.put(factor, level);
    return changed;
  }
}
