package org.iidcheck.internal.stats.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.RowProducts;
import org.iidcheck.internal.stats.LeadingPatterns;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Workers;

/**
 * Estimates unrecorded factors as covariates for a contrast's model.
 *
 * <p>The residuals show each factor's pattern and each gene's loading on it, but not how far the
 * factor leans on the contrast. That is the slope of the genes' effects on their loadings, by a
 * regression that true effects do not sway (Wang, Zhao, Hastie and Owen 2017).
 */
final class HiddenFactors {
  private static final int MOST_FACTORS = 50;
  private static final double SHARE_OF_RANK = 0.33;
  private static final int REWEIGHTINGS = 4;

  private HiddenFactors() {}

  /** One covariate over the model's units for each factor; none if the study is too small. */
  static List<Term> of(SomeGenes some, Workers workers) {
    Matrix residuals = some.residuals();
    int genes = residuals.rows();
    int rank = some.rank();
    if (genes < SomeGenes.FEWEST || rank < 2) {
      return List.of();
    }
    int count =
        Math.min(Math.min(MOST_FACTORS, genes / 20), Math.max(1, (int) (SHARE_OF_RANK * rank)));

    // Genes are weighted by the noise that the factors leave, and the factors found again.
    Matrix loadings = Matrix.zeros(genes, 0);
    double[] noise = some.noise(loadings);
    List<double[]> patterns = List.of();

    for (int round = 0; round < REWEIGHTINGS; round++) {
      patterns = LeadingPatterns.of(dividedBy(residuals, noise), count, patterns, workers);
      loadings = RowProducts.loadings(residuals, patterns, workers);
      noise = some.noise(loadings);
    }
    double[] scale = noise;
    double[] effects = new double[genes];
    Arrays.setAll(effects, gene -> some.effects()[gene] / scale[gene]);
    double[] lean = RobustSlopes.of(effects, dividedBy(loadings, noise), workers);
    List<Term> factors = new ArrayList<>();
    for (int k = 0; k < patterns.size(); k++) {
      double[] factor = patterns.get(k).clone();
      Kernels.ACTIVE.addScaled(factor, 0, lean[k], some.contrast(), 0, factor.length);
      factors.add(some.fit().covariate("hidden factor " + (k + 1), factor));
    }
    return factors;
  }

  private static Matrix dividedBy(Matrix rows, double[] divisors) {
    Matrix result = Matrix.zeros(rows.rows(), rows.columns());
    for (int row = 0; row < divisors.length; row++) {
      Kernels.ACTIVE.addScaled(
          result.values(),
          row * rows.columns(),
          1 / divisors[row],
          rows.values(),
          row * rows.columns(),
          rows.columns());
    }
    return result;
  }
}
