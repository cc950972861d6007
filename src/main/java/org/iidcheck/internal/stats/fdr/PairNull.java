package org.iidcheck.internal.stats.fdr;

import org.iidcheck.internal.math.Tails;

/** The paper's two nulls for a sample correlation, once that is shifted to mean 0 (Remark 6.6). */
public enum PairNull {
  /** The correlation of m-tilde independent normal pairs (Figure 4). */
  THEORY {
    @Override
    public boolean exists(double alpha, double effectiveGenes) {
      return effectiveGenes > 2;
    }

    @Override
    public double p(double r, double alpha, double effectiveGenes) {
      double inside = Math.max(-1 + 1e-15, Math.min(1 - 1e-15, r));
      double degrees = effectiveGenes - 2;
      return Tails.student(inside * Math.sqrt(degrees / (1 - inside * inside)), degrees);
    }
  },

  /** Normal with standard deviation α (3.7). */
  NORMAL {
    @Override
    public boolean exists(double alpha, double effectiveGenes) {
      return alpha > 0;
    }

    @Override
    public double p(double r, double alpha, double effectiveGenes) {
      return Tails.normal(r / alpha);
    }
  };

  public abstract boolean exists(double alpha, double effectiveGenes);

  /** One-sided. */
  public abstract double p(double r, double alpha, double effectiveGenes);
}
