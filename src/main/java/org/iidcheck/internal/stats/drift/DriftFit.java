package org.iidcheck.internal.stats.drift;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.DriftShape;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * The shape that cross-validation chose for a drift.
 *
 * @param columns one row for each column of a curved shape, with an entry for each injection of the
 *     {@link Run}
 * @param keepsFound whether the blocks and the groups' own slopes that the tests found stay beside
 *     it
 * @param share the mean gene's variance that it explains, of what the rest of the model leaves of
 *     the samples, beyond chance
 */
public record DriftFit(
    @Stored("shape") DriftShape shape,
    @Stored("columns") @Nullable Matrix columns,
    @Stored("keeps_found") boolean keepsFound,
    @Stored("share") double share) {

  /** Whether a model took the columns. It takes all or none. */
  boolean isIn(StudyModel model) {
    return columns != null
        && Terms.only(Covariate.class, model.added()).stream()
            .map(Covariate::values)
            .anyMatch(own -> Arrays.equals(own, Arrays.copyOf(columns.row(0), own.length)));
  }

  /** The columns as terms of some injections. */
  public List<Term> terms(String name, int[] injections) {
    return columns == null ? List.of() : Terms.on(terms(name, columns.rowList()), injections);
  }

  /** Columns as the terms {@code name}_1, {@code name}_2 and so on. */
  public static List<Term> terms(String name, List<double[]> columns) {
    return Lists.each(
        columns.size(), k -> new Covariate(name + "_" + (k + 1), columns.get(k), name));
  }
}
