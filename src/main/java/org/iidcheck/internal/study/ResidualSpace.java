package org.iidcheck.internal.study;

import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Partition;

/**
 * What is left of a gene once the design is removed from it. A sample here is its index within a
 * scope. Which samples may change places is another matter: see {@link Exchangeable}.
 */
public final class ResidualSpace {
  private final Partition cells;

  /** Removes the mean of each set of samples that share a code. */
  public ResidualSpace(int[] codes) {
    this.cells = new Partition(codes);
  }

  /** Removes only the overall mean. */
  public static ResidualSpace ofMean(int samples) {
    return new ResidualSpace(new int[samples]);
  }

  /**
   * The sets whose means are removed. A standardized matrix has each one's columns side by side.
   */
  public Partition cells() {
    return cells;
  }

  public int samples() {
    return cells.samples();
  }

  /** K: the dimensions that are left. */
  public int rank() {
    return samples() - cells.count();
  }

  /** An entry of C, the matrix that removes the design. */
  public double projector(int i, int j) {
    return (i == j ? 1 : 0)
        - (cells.of(i) == cells.of(j) ? 1.0 / cells.members(cells.of(i)).length : 0);
  }

  /** The mean correlation that removing the design forces on two samples (Remark 6.6). */
  public double forcedCorrelation(int i, int j) {
    return cells.of(i) == cells.of(j) ? -1.0 / (cells.members(cells.of(i)).length - 1) : 0;
  }

  public double[] residuals(double[] values) {
    double[] left = values.clone();
    for (int cell = 0; cell < cells.count(); cell++) {
      int[] members = cells.members(cell);
      double sum = 0;
      for (int sample : members) {
        sum += values[sample];
      }
      for (int sample : members) {
        left[sample] -= sum / members.length;
      }
    }
    return left;
  }

  /** The residuals scaled to length 1. */
  public double[] unit(double[] values) {
    return Moments.unit(residuals(values));
  }
}
