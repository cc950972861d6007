package org.iidcheck.internal.input.contrasts;

import java.util.List;
import java.util.Map;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * One contrast as its file has it, before any name is looked up.
 *
 * @param comparison variable, reference and target; empty if there is a formula
 * @param formula with {@code difference}, its make_contrasts_str; empty if there is a comparison
 * @param exclusions each as COLUMN=VALUE
 * @param variables what the file declares of columns
 * @param unknownKeys those that might have changed the model
 */
public record Entry(
    Source source,
    int line,
    String id,
    List<String> comparison,
    List<String> blocking,
    String formula,
    String difference,
    List<String> exclusions,
    Map<String, Declared> variables,
    List<String> unknownKeys) {
  /** The columns of the model. Refuses a formula that cannot be read. */
  public List<String> columns() {
    Formula parsed = parsed();
    List<String> own = parsed == null ? comparison.stream().limit(1).toList() : parsed.columns();
    return Lists.join(own, blocking);
  }

  /**
   * Whether a fault may lie in what we can take, and not in the file. It then costs only this
   * contrast.
   */
  public boolean failsAlone() {
    return !formula.isEmpty() || !unknownKeys.isEmpty();
  }

  @Nullable Formula parsed() {
    return formula.isEmpty()
        ? null
        : FormulaParser.parse(
            formula, why -> error("has the formula '{}', which {}", formula, why));
  }

  void requireKnownKeys() {
    if (!unknownKeys.isEmpty()) {
      throw error(
          "has the key '{}', which iidcheck does not know. Remove it, or put what it means in a"
              + " formula.",
          unknownKeys);
    }
  }

  public UserError error(String problem, Object... parts) {
    return source.error(line, "contrast '{}' {}", id, Words.fill(problem, parts));
  }

  /** What messages about the sheet call it. */
  String title() {
    return "contrast " + Words.quote(id) + " (" + source.name() + ", line " + line + ")";
  }
}
