package org.iidcheck.internal.study;

import java.util.List;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * What is added to the user's design, as files keep it. {@link StudyModel} decides it.
 *
 * @param unit with {@code furtherUnits}, the batches that are nested in the groups
 */
public record Remedy(
    @Stored("added") @Nullable Terms added,
    @Stored("unit") @Nullable Factor unit,
    @Stored("further_units") @Nullable List<Factor> furtherUnits,
    @Stored("left_out") List<LeftOut> leftOut) {

  static Remedy of(List<Term> added, List<Factor> units, List<LeftOut> leftOut) {
    List<Factor> further = units.size() < 2 ? null : units.subList(1, units.size());
    return new Remedy(Terms.of(added), units.isEmpty() ? null : units.get(0), further, leftOut);
  }
}
