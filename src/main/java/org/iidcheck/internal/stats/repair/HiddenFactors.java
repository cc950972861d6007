package org.iidcheck.internal.stats.repair;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.FactorFit;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.stats.genes.NoiseModel;
import org.iidcheck.internal.study.ContrastFit;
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
  private static final int GENES_PER_SLOPE = 20;

  private HiddenFactors() {}

  /** One covariate over the model's units for each factor; none if the study is too small. */
  static List<Term> of(TestedValues tested, NoiseModel noise, Workers workers) {
    if (tested.telling().genes().length < GeneBudget.FEWEST) {
      return List.of();
    }
    // Under the weights of the typical gene, no noisy group makes a factor.
    ContrastFit typical = noise.at(tested.typical());
    int rank = typical.rank();
    if (rank < 2) {
      return List.of();
    }
    SomeGenes some =
        SomeGenes.of(tested.study(), tested.telling(), noise.model(), typical, workers);
    int genes = some.effects().length;
    int wanted = Math.min(genes / GENES_PER_SLOPE, FactorFit.spared(rank));
    FactorFit fit = FactorFit.of(some.residuals(), rank, wanted, workers);
    double[] effects = Indices.each(genes, gene -> some.effects()[gene] / fit.noise()[gene]);
    double[] lean = RobustSlopes.of(effects, fit.loadings(), workers);
    List<Term> factors = new ArrayList<>();
    for (int k = 0; k < lean.length; k++) {
      double[] factor = fit.patterns().get(k).clone();
      Basis.addScaled(factor, lean[k], typical.contrast());
      factors.add(typical.covariate("hidden factor " + (k + 1), factor));
    }
    return factors;
  }
}
