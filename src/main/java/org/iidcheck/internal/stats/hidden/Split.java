package org.iidcheck.internal.stats.hidden;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * A cut of the samples in two that no record gave. It may be a batch or a subtype.
 *
 * @param samples those on its smaller side, ascending
 * @param z standard deviations above the same search with the eigenvectors rotated at random
 * @param share of the typical gene's variance, as the design and the earlier splits leave it; of
 *     the whole column, if one matches
 * @param chanceShare what a split at random would explain
 * @param group the one group that it lies within; null if it crosses them, or there are none
 * @param column of the sheet, if one that no option names has the same sides
 * @param places for each sample, where the others' sides put it: near 1 on the smaller side, near 0
 *     on the other, and NaN if the design fits it exactly
 */
public record Split(
    @Stored("samples") int[] samples,
    @Stored("z") double z,
    @Stored("share") double share,
    @Stored("chance_share") double chanceShare,
    @Stored("group") @Nullable String group,
    @Stored("column") @Nullable String column,
    @Stored("places") double[] places) {

  public static final String NAME = "split";

  public Factor sides() {
    return Factor.marking(NAME, places.length, samples, "larger side", "smaller side");
  }

  /** The sheet's column that matches it, which knows more; or else its sides. */
  Factor term(Design design) {
    return column == null ? sides() : design.column(column);
  }

  /** One label for each sample, from some splits together. */
  public static Factor cells(String name, List<Split> splits, Design design) {
    return Factor.cells(
        name, splits.stream().map(split -> split.term(design)).toList(), design.size());
  }

  /** Whether some labels are its column, or each of their levels lies on one side. */
  public boolean follows(Factor labels) {
    return labels.name().equals(column)
        || sides().constantWithin(labels.split(Indices.upTo(places.length)));
  }

  /** Whether these samples, in any order, are one of its sides. */
  public boolean hasSide(int[] others) {
    int[] sorted = Arrays.stream(others).sorted().toArray();
    return Arrays.equals(sorted, samples)
        || Arrays.equals(sorted, Indices.without(places.length, samples));
  }
}
