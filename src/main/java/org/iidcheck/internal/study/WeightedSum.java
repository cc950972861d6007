package org.iidcheck.internal.study;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * Reads a sum of names with numbers as weights, such as (a + b)/2 - c, or REFERENCE,TARGET.
 *
 * <p>A name may hold any sign, as the genotype -/- does, so the longest known name that fits is
 * taken. One that is also a number, as the dose 2 is, counts as a weight only after / or before *.
 */
public final class WeightedSum {
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern WORD = Pattern.compile("`[^`]*`|[^\\s()+*/,-]+|.");
  private static final int DEEPEST = 50;

  private final String text;

  /** The same as {@link #typed}. Names are sought in the text, and all else here. */
  private final String signs;

  private final Collection<String> names;
  private final Function<String, UserError> error;
  private int at;

  /** What a part can stand for: weights by name, a number, or either. */
  private record Value(@Nullable Map<String, Double> weights, double number) {
    Value times(double factor) {
      Map<String, Double> scaled = new LinkedHashMap<>();
      Objects.requireNonNullElse(weights, Map.<String, Double>of())
          .forEach((name, weight) -> scaled.put(name, weight * factor));
      return new Value(weights == null ? null : scaled, number * factor);
    }

    Value plus(Value other) {
      if (weights == null || other.weights == null) {
        return new Value(null, number + other.number);
      }
      Map<String, Double> sum = new LinkedHashMap<>(weights);
      other.weights.forEach((name, weight) -> sum.merge(name, weight, Double::sum));
      return new Value(sum, number + other.number);
    }

    boolean isNumber() {
      return !Double.isNaN(number);
    }
  }

  private WeightedSum(String text, Collection<String> names, Function<String, UserError> error) {
    this.text = text;
    this.signs = typed(text);
    this.names = names;
    this.error = error;
  }

  /**
   * The weight of each name that the text has, in the order in which they stand.
   *
   * @param error gets a clause that says what is wrong, such as "names 'x', which is unknown"
   */
  public static Map<String, Double> parse(
      String text, Collection<String> names, Function<String, UserError> error) {
    // A name may itself hold a comma, so try each comma as the divider.
    for (int comma = text.indexOf(','); comma >= 0; comma = text.indexOf(',', comma + 1)) {
      String reference = text.substring(0, comma).strip();
      String target = text.substring(comma + 1).strip();
      if (names.contains(reference) && names.contains(target) && !reference.equals(target)) {
        Map<String, Double> pair = new LinkedHashMap<>(Map.of(target, 1.0));
        pair.put(reference, -1.0);
        return pair;
      }
    }
    WeightedSum reader = new WeightedSum(text, names, error);
    Map<String, Double> weights = reader.sum(0).weights;
    if (reader.skipSpaces() < text.length()) {
      throw reader.unexpected();
    }
    if (weights == null || !weights.values().stream().allMatch(Double::isFinite)) {
      throw error.apply("is no sum of names with numbers as their weights");
    }
    return weights;
  }

  /** With the spaces and minus signs of a word processor as a keyboard gives them. */
  public static String typed(String text) {
    return text.replaceAll("\\p{Zs}", " ").replaceAll("[\u2212\u2013\u2014]", "-");
  }

  /** The text that gives these weights again. */
  public static String text(Map<String, Double> weights) {
    StringBuilder text = new StringBuilder();
    weights.forEach(
        (name, weight) -> {
          double size = Math.abs(weight);
          text.append(weight < 0 ? " - " : " + ")
              .append(size == 1 ? "" : Words.number(size, 17) + " * ")
              .append(name.matches("[\\p{L}\\p{N}_.:]+") ? name : "`" + name + "`");
        });
    return text.toString().replaceFirst("^ \\+ ", "").replaceFirst("^ - ", "-");
  }

  private Value sum(int depth) {
    Value sum = product(depth);
    while (true) {
      if (take('+')) {
        sum = sum.plus(product(depth));
      } else if (take('-')) {
        sum = sum.plus(product(depth).times(-1));
      } else {
        return sum;
      }
    }
  }

  private Value product(int depth) {
    Value left = operand(depth);
    while (true) {
      if (take('/')) {
        left = left.times(1 / operand(depth).number);
      } else if (take('*')) {
        Value right = operand(depth);
        boolean scalesRight = left.isNumber() && right.weights != null;
        left = scalesRight ? right.times(left.number) : left.times(right.number);
      } else {
        return left;
      }
    }
  }

  private Value operand(int depth) {
    if (depth > DEEPEST) {
      throw error.apply("has too many brackets or signs in a row");
    }
    int start = skipSpaces();
    String name = null;
    for (String known : names) {
      for (String spelled : List.of(known, "`" + known + "`")) {
        int end = start + spelled.length();
        if (end > at && text.startsWith(spelled, start) && endsOperand(end)) {
          name = known;
          at = end;
        }
      }
    }
    Matcher number = NUMBER.matcher(text).region(start, text.length());
    boolean numeric = number.lookingAt() && number.end() >= at && endsOperand(number.end());
    if (numeric || name != null) {
      boolean named = name != null && (!numeric || number.end() == at);
      at = numeric ? number.end() : at;
      return new Value(
          named ? Map.of(Objects.requireNonNull(name), 1.0) : null,
          numeric ? Double.parseDouble(number.group()) : Double.NaN);
    }
    if (take('-') || take('+')) {
      return operand(depth + 1).times(signs.charAt(start) == '-' ? -1 : 1);
    }
    if (take('(')) {
      Value inner = sum(depth + 1);
      if (take(')')) {
        return inner;
      }
    }
    throw unexpected();
  }

  private boolean endsOperand(int end) {
    String rest = signs.substring(end).stripLeading();
    return rest.isEmpty() || "+-*/),".indexOf(rest.charAt(0)) >= 0;
  }

  private UserError unexpected() {
    Matcher word = WORD.matcher(signs).region(at, text.length());
    if (!word.lookingAt()) {
      return error.apply("ends too early");
    }
    String found = word.group().replace("`", "");
    String rest = text.substring(word.end()).strip();
    if (found.equals(",") && !rest.isEmpty() && !rest.contains(",") && !names.contains(rest)) {
      found = rest;
    }
    return error.apply(
        names.contains(found)
            ? "lacks a sign after " + Words.quote(found)
            : found.matches("[()+*/,-]")
                ? "cannot be read at " + Words.quote(text.substring(at))
                : "names " + Words.quote(found) + ", which is unknown");
  }

  private boolean take(char sign) {
    boolean found = skipSpaces() < text.length() && signs.charAt(at) == sign;
    at += found ? 1 : 0;
    return found;
  }

  private int skipSpaces() {
    while (at < text.length() && Character.isWhitespace(signs.charAt(at))) {
      at++;
    }
    return at;
  }
}
