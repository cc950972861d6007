package org.iidcheck.internal.input.contrasts;

import java.util.List;

/**
 * What a contrasts file says of a column, under 'variables'.
 *
 * @param categories whether it is a factor, even if it holds numbers
 * @param levels with the reference first; empty if they are not given
 */
public record Declared(boolean categories, List<String> levels) {
  static final Declared NOTHING = new Declared(false, List.of());
}
