package org.iidcheck.internal.input.contrasts;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.Words;

/**
 * A contrast's fields by name, in whichever form the file has them. One that is empty is absent.
 *
 * @param values a field that is no list has one item
 */
record Fields(Source source, int line, Map<String, List<String>> values, List<String> unknownKeys) {
  static final String ID = "id";
  static final String COMPARISON = "comparison";
  static final String BLOCKING = "blocking_factors";
  static final String FORMULA = "formula";
  static final String DIFFERENCE = "make_contrasts_str";
  static final String EXCLUDED_COLUMN = "exclude_samples_col";
  static final String EXCLUDED_VALUES = "exclude_samples_values";

  /** A field that is nearly ours is a slip. */
  static void refuseMisspelling(Source source, int line, String name, List<String> known) {
    Optional<String> meant =
        known.stream()
            .filter(
                field -> name.length() > 4 && (field.startsWith(name) || name.startsWith(field)))
            .filter(field -> field.startsWith("blocking") || field.startsWith("exclude"))
            .findFirst()
            .or(() -> name.length() > 4 ? Words.nearest(name, known) : Optional.empty());
    if (!known.contains(name) && meant.isPresent()) {
      throw source.error(
          line, "'{}' is no field of a contrast. Write '{}', or remove it.", name, meant.get());
    }
  }

  static List<String> split(String text) {
    return Arrays.stream(text.split(";")).map(String::strip).filter(s -> !s.isEmpty()).toList();
  }

  private List<String> list(String name) {
    return values.getOrDefault(name, List.of());
  }

  private String text(String name) {
    if (list(name).size() > 1) {
      throw source.error(line, Words.quote(name) + " is a list. Give it one value.");
    }
    return String.join("", list(name));
  }

  Entry toEntry(Map<String, Declared> variables) {
    List<String> comparison = list(COMPARISON);
    String id = text(ID);
    if (id.isEmpty()) {
      throw source.error(
          line, "this contrast has no id. Give it one; it names the results' folder.");
    }
    String title = "contrast " + Words.quote(id);
    boolean byFormula = !text(FORMULA).isEmpty();
    if (byFormula && !comparison.isEmpty()) {
      throw source.error(line, title + " has both a comparison and a formula. Keep one.");
    }
    if (!byFormula && (comparison.size() != 3 || comparison.contains(""))) {
      throw source.error(
          line, title + " needs a variable, a reference and a target, in that order.");
    }
    if (byFormula == text(DIFFERENCE).isEmpty()) {
      throw source.error(line, "{} needs both a formula and {}, or neither.", title, DIFFERENCE);
    }
    String column = text(EXCLUDED_COLUMN);
    if (column.isEmpty() != list(EXCLUDED_VALUES).isEmpty()) {
      throw source.error(
          line, "{} needs both {} and {}, or neither.", title, EXCLUDED_COLUMN, EXCLUDED_VALUES);
    }
    return new Entry(
        source,
        line,
        id,
        comparison,
        list(BLOCKING),
        text(FORMULA),
        text(DIFFERENCE),
        list(EXCLUDED_VALUES).stream().map(value -> Annotations.condition(column, value)).toList(),
        variables,
        unknownKeys);
  }
}
