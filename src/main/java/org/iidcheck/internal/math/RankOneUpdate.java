package org.iidcheck.internal.math;

import org.iidcheck.internal.util.Workers;

/**
 * The eigenvalues and eigenvectors of D + ρzz', for ascending and distinct D, ρ above 0, and no
 * zero in z. The eigenvalues are the roots of 1/ρ + Σ z²/(d - λ), one above each d (Golub and Van
 * Loan, section 8.4).
 */
final class RankOneUpdate {
  private static final double EPSILON = Math.ulp(1.0);
  private static final int MOST_STEPS = 400;
  private static final int PER_TASK = 32;

  private final double[] d;
  private final double[] z;
  private final double rho;

  /** A root is its nearer d plus an offset, so that its distance from each d keeps every digit. */
  private final double[] origins;

  private final double[] offsets;

  /**
   * The z for which the computed roots are exact. Its vectors are orthogonal (Gu and Eisenstat
   * 1995).
   */
  private final double[] exactZ;

  RankOneUpdate(double[] d, double[] z, double rho, Workers workers) {
    this.d = d;
    this.z = z;
    this.rho = rho;
    this.origins = new double[d.length];
    this.offsets = new double[d.length];
    this.exactZ = new double[d.length];
    workers.forEachInBatches(d.length, PER_TASK, this::findRoot);
    workers.forEachInBatches(d.length, PER_TASK, this::refit);
  }

  double value(int root) {
    return origins[root] + offsets[root];
  }

  double[] vector(int root) {
    double[] vector = new double[d.length];
    for (int i = 0; i < d.length; i++) {
      vector[i] = exactZ[i] / gap(i, root);
    }
    return Basis.scaled(vector, 1 / Basis.length(vector));
  }

  private double gap(int pole, int root) {
    return (d[pole] - origins[root]) - offsets[root];
  }

  /** Some poles' terms at a root's present guess: their sum, and its slope. */
  private record Terms(double sum, double slope) {}

  private Terms terms(int from, int to, int root) {
    double origin = origins[root];
    double offset = offsets[root];
    double sum = 0;
    double slope = 0;
    for (int i = from; i < to; i++) {
      double ratio = z[i] / ((d[i] - origin) - offset);
      sum += z[i] * ratio;
      slope += ratio * ratio;
    }
    return new Terms(sum, slope);
  }

  private void findRoot(int root) {
    boolean last = root == d.length - 1;
    double low = 0;
    double high = last ? rho * Basis.dot(z, z) : (d[root + 1] - d[root]) / 2;
    origins[root] = d[root];
    offsets[root] = high;
    for (int step = 0; step < MOST_STEPS; step++) {
      Terms below = terms(0, root + 1, root);
      Terms above = terms(root + 1, d.length, root);
      double f = 1 / rho + below.sum + above.sum;
      if (step == 0 && !last && f < 0) {
        origins[root] = d[root + 1];
        offsets[root] = -high;
        high = 0;
      }
      double offset = offsets[root];
      double rounding =
          8 * (above.sum - below.sum) + 2 / rho + Math.abs(offset) * (below.slope + above.slope);
      low = f < 0 ? offset : low;
      high = f < 0 ? high : offset;
      if (Math.abs(f) <= EPSILON * rounding || high - low <= 2 * Math.ulp(offset)) {
        return;
      }
      double next = offset + change(root, f, below.slope, above.slope);
      offsets[root] = next > low && next < high ? next : (low + high) / 2;
    }
    throw new IllegalStateException("The eigen-decomposition did not converge");
  }

  /** To the root of a function with the same value and slopes, and only the two nearest poles. */
  private double change(int root, double f, double slopeBelow, double slopeAbove) {
    double left = gap(root, root);
    if (root == d.length - 1) {
      return left * f / (f - left * slopeBelow);
    }
    double right = gap(root + 1, root);
    double a = (left + right) * f - left * right * (slopeBelow + slopeAbove);
    double b = left * right * f;
    double c = f - left * slopeBelow - right * slopeAbove;
    double radical = Math.sqrt(Math.abs(a * a - 4 * b * c));
    return a > 0 ? 2 * b / (a + radical) : (a - radical) / (2 * c);
  }

  private void refit(int pole) {
    double square = -gap(pole, pole);
    for (int root = 0; root < d.length; root++) {
      if (root != pole) {
        square *= gap(pole, root) / (d[pole] - d[root]);
      }
    }
    exactZ[pole] = Math.copySign(Math.sqrt(square), z[pole]);
  }
}
