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
import org.iidcheck.internal.input.contrasts.Formula.Variable;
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
  record Point(Map<Variable, String> levels, Set<Variable> numbers) {}

  /**
   * A column of the model matrix.
   *
   * @param levels one for each factor of the term
   */
  private record Column(Set<Variable> term, Map<Variable, String> levels) {}

  private final Formula formula;
  private final Map<Variable, List<String>> factors;
  private final Entry entry;
  private final List<Column> columns = new ArrayList<>();
  private final Map<String, Set<Column>> byName = new HashMap<>();

  /** A group's own name, as --contrast has it, stands for its mean. A later term has the name. */
  private final Map<String, Column> means = new HashMap<>();

  /**
   * {@code factors} has each one's levels, with the reference first. The other variables are
   * numbers.
   */
  Coefficients(Formula formula, Map<Variable, List<String>> factors, Entry entry) {
    this.formula = formula;
    this.factors = factors;
    this.entry = entry;
    for (Set<Variable> term : formula.terms()) {
      for (Map<Variable, String> levels : combinations(term)) {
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
  private List<Map<Variable, String>> combinations(Set<Variable> term) {
    List<Map<Variable, String>> all = List.of(Map.of());
    for (Variable factor : factorsOf(term)) {
      if ((long) all.size() * levels(factor).size() + columns.size() > MOST) {
        throw entry.error("has a formula with too many coefficients. Leave an interaction out.");
      }
      List<Map<Variable, String>> before = all;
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
    Function<Variable, String> level = variable -> column.levels.getOrDefault(variable, "");
    String name = join(column, variable -> variable.label() + level.apply(variable));
    String logical = join(column, variable -> variable.label() + asLogical(level.apply(variable)));
    return List.of(valid(name), name, logical, valid(logical));
  }

  private static String asLogical(String level) {
    return level.replaceFirst("^(T|[Tt]rue)$", "TRUE").replaceFirst("^(F|[Ff]alse)$", "FALSE");
  }

  private String join(Column column, Function<Variable, @Nullable String> part) {
    return formula.inOrder(column.term).stream().map(part).collect(Collectors.joining(":"));
  }

  /** The levels of a factor that the contrast's coefficients name. */
  Set<String> named(Variable factor) {
    return parse().keySet().stream()
        .filter(byName::containsKey)
        .flatMap(name -> Stream.ofNullable(column(name).levels.get(factor)))
        .collect(Collectors.toSet());
  }

  /** Whether the contrast names several coefficients or groups. */
  boolean namesSeveral() {
    return parse().size() > 1;
  }

  /** The weight of each point in the contrast. A coefficient of a reference level counts as 0. */
  Map<Point, Double> points() {
    Map<Point, Double> sum = new LinkedHashMap<>();
    for (Map.Entry<String, Double> named : parse().entrySet()) {
      meaning(named.getKey())
          .forEach((point, part) -> sum.merge(point, named.getValue() * part, Double::sum));
    }
    sum.values().removeIf(weight -> Math.abs(weight) < 1e-12);
    return sum;
  }

  private Map<String, Double> parse() {
    String text = entry.difference();
    Set<String> names = new HashSet<>(byName.keySet());
    names.addAll(means.keySet());
    names.add(LAST);

    String refusal = "asks for '{}'. That {}. Choose from the coefficients '{}'.";
    return WeightedSum.parse(asInR(text), names, why -> entry.error(refusal, text, why, offered()));
  }

  /** Only for a refusal, since it fails for some formulas that can be read all the same. */
  private List<String> offered() {
    return inMatrix().stream().map(column -> names(column).get(0)).toList();
  }

  /** DESeq2 calls conditionB - conditionA "condition_B_vs_A". */
  private String asInR(String text) {
    String plain = text;
    for (Variable factor : factors.keySet()) {
      for (String a : levels(factor)) {
        String start = valid(factor.label()) + "_" + valid(a) + "_vs_";
        if (text.contains(start)) {
          for (String b : levels(factor)) {
            String name = "(?<![\\w.])" + Pattern.quote(start + valid(b)) + "(?![\\w.])";
            String difference = "(`" + factor.label() + a + "` - `" + factor.label() + b + "`)";
            plain = plain.replaceAll(name, Matcher.quoteReplacement(difference));
          }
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
  private Map<Point, Double> difference(Column column, Predicate<Variable> subtracted) {
    Map<Variable, String> levels = new HashMap<>(column.levels);
    factors.keySet().forEach(one -> levels.putIfAbsent(one, reference(one)));
    Set<Variable> numbers = numbersOf(column.term);
    Map<Point, Double> points = new LinkedHashMap<>(Map.of(new Point(levels, numbers), 1.0));
    for (Variable factor : factorsOf(column.term)) {
      if (subtracted.test(factor)) {
        for (Map.Entry<Point, Double> one : new LinkedHashMap<>(points).entrySet()) {
          Point base = new Point(with(one.getKey().levels, factor, reference(factor)), numbers);
          points.merge(base, -one.getValue(), Double::sum);
        }
      }
    }
    points.values().removeIf(weight -> weight == 0);
    return points;
  }

  /**
   * R leaves a factor's reference out of a term if an earlier term holds the rest of it. Without an
   * intercept, the first factor keeps all its levels.
   */
  private boolean againstReference(Variable factor, Set<Variable> term) {
    Set<Variable> rest = new HashSet<>(term);
    rest.remove(factor);
    if (rest.isEmpty()) {
      Stream<Set<Variable>> ofFactors =
          formula.terms().stream().filter(one -> !factorsOf(one).isEmpty());
      return formula.intercept() || !ofFactors.findFirst().equals(Optional.of(term));
    }
    List<Set<Variable>> holding =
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

  /** Whether a larger term of the model has the same numbers, and all its factors. */
  boolean heldByLarger(Set<Variable> term) {
    return formula.terms().stream()
        .filter(other -> other.size() > term.size() && other.containsAll(term))
        .anyMatch(other -> numbersOf(other).equals(numbersOf(term)));
  }

  List<Variable> factorsOf(Set<Variable> term) {
    return formula.inOrder(term).stream().filter(factors::containsKey).toList();
  }

  Set<Variable> numbersOf(Set<Variable> term) {
    return term.stream().filter(one -> !factors.containsKey(one)).collect(Collectors.toSet());
  }

  private List<String> levels(Variable factor) {
    return Objects.requireNonNull(factors.get(factor));
  }

  private String reference(Variable factor) {
    return levels(factor).get(0);
  }

  private static Map<Variable, String> with(
      Map<Variable, String> levels, Variable factor, String level) {
    Map<Variable, String> changed = new HashMap<>(levels);
    changed.put(factor, level);
    return changed;
  }
}
