package org.iidcheck.internal.study;

import org.iidcheck.internal.math.Indices;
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
    return new Libraries(sizes, Indices.map(sizes, size -> PRIOR_COUNT * size / mean));
  }

  /** In place, for one gene's counts. It needs no line of R: see {@link Depths}. */
  public void logCpm(double[] gene) {
    for (int j = 0; j < gene.length; j++) {
      gene[j] = Math.log((gene[j] + priors[j]) / (sizes[j] + 2 * priors[j]) * 1e6) / Math.log(2);
    }
  }
}
