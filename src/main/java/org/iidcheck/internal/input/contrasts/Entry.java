package org.iidcheck.internal.input.contrasts;

import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * One contrast as its file has it, before any name is looked up.
 *
 * @param comparison variable, reference and target; empty if there is a formula
 * @param exclusions each as COLUMN=VALUE
 */
public record Entry(
    Source source,
    int line,
    String id,
    List<String> comparison,
    List<String> blocking,
    @Nullable Formula formula,
    List<String> exclusions) {
  /** The columns of the model. */
  public List<String> columns() {
    return Stream.concat(
            formula == null ? comparison.stream().limit(1) : formula.columns().stream(),
            blocking.stream())
        .toList();
  }

  public UserError error(String problem) {
    return source.error(line, "contrast " + Words.quote(id) + " " + problem);
  }

  /** What messages about the sheet call it. */
  String title() {
    return "contrast " + Words.quote(id) + " (" + source.name() + ", line " + line + ")";
  }
}
