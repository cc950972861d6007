package org.iidcheck.internal.stats.repair;

import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.study.ContrastFit;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/**
 * A sample of the genes under one model, from which patterns across the genes are estimated. All
 * stands in the weighted values of {@code fit}.
 *
 * @param effects each gene's length along the contrast
 * @param residuals what is left of each gene, with a column for each of the model's units
 */
record SomeGenes(ContrastModel model, ContrastFit fit, double[] effects, Matrix residuals) {
  static SomeGenes of(
      Study study, GeneBudget budget, ContrastModel model, ContrastFit fit, Workers workers) {
    int n = model.units().length;
    Matrix residuals = budget.many(study, model.units(), workers);
    double[] effects = new double[residuals.rows()];
    workers.forEachInBatches(
        residuals.rows(),
        GeneBudget.PER_TASK,
        gene -> {
          ContrastFit.Gene fitted = fit.fit(residuals.row(gene));
          effects[gene] = fitted.along();
          System.arraycopy(fitted.residuals(), 0, residuals.values(), gene * n, n);
        });
    return new SomeGenes(model, fit, effects, residuals);
  }
}
