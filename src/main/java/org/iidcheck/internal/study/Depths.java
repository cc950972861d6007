package org.iidcheck.internal.study;

import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Stored;

/**
 * The reads behind the prepared values, with an entry for each sample. A prepared value y stood in
 * the matrix as 2^y × factor − offset.
 *
 * @param sizes what the matrix's values are divided by, to compare the samples
 * @param reads the value of one read in the matrix: 1 for counts
 * @param estimated whether the sizes come from ratios of the genes, and not from the user or a sum
 */
public record Depths(
    @Stored("factors") double[] factors,
    @Stored("offsets") double[] offsets,
    @Stored("sizes") double[] sizes,
    @Stored("reads") double[] reads,
    @Stored("estimated") boolean estimated) {
  private static final double LN_2 = Math.log(2);

  /** The inverse of {@link Libraries#logCpm}. */
  public static Depths of(Libraries libraries, double[] reads, boolean estimated) {
    double[] factors =
        Indices.each(reads.length, j -> (libraries.sizes()[j] + 2 * libraries.priors()[j]) / 1e6);
    double[] sizes = Indices.map(libraries.sizes(), size -> size / 1e6);
    return new Depths(factors, libraries.priors(), sizes, reads, estimated);
  }

  /** As it stood in the matrix. A zero comes back exactly. */
  public double value(double prepared, int sample) {
    double value = Math.exp(prepared * LN_2) * factors[sample] - offsets[sample];
    return value < 1e-11 * offsets[sample] ? 0 : value;
  }
}
