package org.iidcheck.internal.stats.genes;

import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * One entry per gene; NaN where a gene does not vary within the compared groups, or a fit failed.
 *
 * @param difference the contrast's estimate, such as the target's mean minus the reference's
 * @param z equation 1.1
 * @param p two-sided, under the theoretical null
 * @param qTheoretical the Benjamini-Hochberg adjusted p
 * @param qEmpirical the same under the empirical null
 * @param onlyIn see {@link OnlyIn}
 * @param mean of the prepared values that were observed, in all samples
 */
public record GeneTable(
    @Stored("ids") List<String> ids,
    @Stored("difference") double[] difference,
    @Stored("t") double[] t,
    @Stored("z") double[] z,
    @Stored("p") double[] p,
    @Stored("q_theoretical") double[] qTheoretical,
    @Stored("q_empirical") double[] qEmpirical,
    @Stored("local_fdr") double[] localFdr,
    @Stored("only_in") int @Nullable [] onlyIn,
    @Stored("names") @Nullable List<String> names,
    @Stored("mean") double @Nullable [] mean) {

  /** A gene's symbol; empty if it has none. */
  public String name(int gene) {
    return names == null ? "" : names.get(gene);
  }

  /** What a figure calls a gene. */
  public String label(int gene) {
    return name(gene).isEmpty() ? ids.get(gene) : name(gene);
  }

  /** The genes that only the target shows, for a sign of 1, or only the reference, for -1. */
  public List<String> seenOnlyIn(int sign) {
    return onlyIn == null
        ? List.of()
        : Indices.pick(ids, Indices.where(onlyIn.length, gene -> onlyIn[gene] == sign));
  }
}
