package org.iidcheck.internal.input.contrasts;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An R formula, expanded into its terms.
 *
 * @param variables in the order in which they first stand, which is that of a coefficient's name
 * @param terms single variables first, then pairs and so on, as R orders them
 * @param subject the variables of the random intercept; empty if there is none
 */
record Formula(
    List<Variable> variables,
    List<Set<Variable>> terms,
    boolean intercept,
    List<Variable> subject) {
  /**
   * A column as the formula has it.
   *
   * @param label what its coefficients start with: the column, or factor(column)
   */
  record Variable(String label, String column) {
    boolean madeFactor() {
      return !label.equals(column);
    }
  }

  List<String> columns() {
    return Stream.concat(variables.stream(), subject.stream()).map(Variable::column).toList();
  }

  List<Variable> inOrder(Set<Variable> term) {
    return variables.stream().filter(term::contains).toList();
  }
}
