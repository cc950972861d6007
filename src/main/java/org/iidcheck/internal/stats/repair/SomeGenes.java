package org.iidcheck.internal.stats.repair;

import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.Moderation;
import org.iidcheck.internal.stats.PatternGenes;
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
  static final int FEWEST = 100;

  private static final int GENES_PER_TASK = 250;

  static SomeGenes of(
      Study study, int[] candidates, ContrastModel model, ContrastFit fit, Workers workers) {
    int n = model.units().length;
    int[] genes = PatternGenes.affordable(candidates, n);
    Matrix residuals = PatternGenes.overUnits(study, genes, model.units(), workers);
    double[] effects = new double[genes.length];
    workers.forEachInBatches(
        genes.length,
        GENES_PER_TASK,
        gene -> {
          ContrastFit.Gene fitted = fit.fit(residuals.row(gene));
          effects[gene] = fitted.along();
          System.arraycopy(fitted.residuals(), 0, residuals.values(), gene * n, n);
        });
    return new SomeGenes(model, fit, effects, residuals);
  }

  double[] contrast() {
    return fit.contrast();
  }

  /** The residuals' degrees of freedom. */
  int rank() {
    return fit.rank();
  }

  /** Each gene's moderated standard deviation once its loadings on some patterns are taken out. */
  double[] noise(Matrix loadings) {
    return Moderation.noise(residuals, loadings, rank());
  }
}
