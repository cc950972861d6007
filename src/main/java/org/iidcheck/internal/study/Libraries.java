package org.iidcheck.internal.study;

import java.util.Arrays;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.util.Stored;

/**
 * How counts were turned into log2 counts per million, so that they can be had back.
 *
 * @param sizes each sample's normalized library size
 * @param priors what was added to each of its counts
 */
public record Libraries(@Stored("sizes") double[] sizes, @Stored("priors") double[] priors) {
  private static final double PRIOR_COUNT = 2;

  /** The prior grows with the library, so that a zero means the same in every sample. */
  public static Libraries of(double[] sizes) {
    double mean = Moments.of(sizes).mean();
    return new Libraries(
        sizes, Arrays.stream(sizes).map(size -> PRIOR_COUNT * size / mean).toArray());
  }

  public double logCpm(double count, int sample) {
    return Math.log((count + priors[sample]) / (sizes[sample] + 2 * priors[sample]) * 1e6)
        / Math.log(2);
  }

  public double count(double logCpm, int sample) {
    return Math.max(
        0, Math.pow(2, logCpm) / 1e6 * (sizes[sample] + 2 * priors[sample]) - priors[sample]);
  }
}
