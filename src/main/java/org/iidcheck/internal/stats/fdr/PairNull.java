package org.iidcheck.internal.stats.fdr;

import org.iidcheck.internal.math.Tails;

/** The paper's two nulls for a sample correlation, once that is shifted to mean 0 (Remark 6.6). */
public enum PairNull {
  /** The correlation of m-tilde independent normal pairs (Figure 4). */
  THEORY,

  /** Normal with standard deviation α (3.7). */
  NORMAL;

  public boolean exists(double alpha, double effectiveGenes) {
    return this == THEORY ? effectiveGenes > 2 : alpha > 0;
  }

  /** One-sided. */
  public double p(double r, double alpha, double effectiveGenes) {
    if (this == NORMAL) {
      return Tails.normal(r / alpha);
    }
    double inside = Math.max(-1 + 1e-15, Math.min(1 - 1e-15, r));
    double degrees = effectiveGenes - 2;
    return Tails.student(inside * Math.sqrt(degrees / (1 - inside * inside)), degrees);
  }
}
