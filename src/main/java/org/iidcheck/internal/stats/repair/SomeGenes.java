package org.iidcheck.internal.stats.repair;

import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.Moderation;
import org.iidcheck.internal.stats.PatternGenes;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/**
 * A sample of the genes under one model, from which patterns across the genes are estimated.
 *
 * @param contrast the unit vector of what the other terms leave of it
 * @param effects each gene's length along the contrast
 * @param residuals what is left of each gene, with a column for each of the model's units
 */
record SomeGenes(ContrastModel model, double[] contrast, double[] effects, Matrix residuals) {
  static final int FEWEST = 100;

  private static final int GENES_PER_TASK = 250;

  static SomeGenes of(Study study, int[] candidates, ContrastModel model, Workers workers) {
    ResidualSpace space = model.space();
    double[] contrast = space.unit(model.target());
    int n = contrast.length;
    int[] genes = PatternGenes.affordable(candidates, n);
    Matrix residuals = PatternGenes.overUnits(study, genes, model.units(), workers);
    double[] effects = new double[genes.length];
    workers.forEachInBatches(
        genes.length,
        GENES_PER_TASK,
        gene -> {
          double[] left = space.residuals(residuals.row(gene));
          effects[gene] = Basis.dot(left, contrast);
          Kernels.ACTIVE.addScaled(left, 0, -effects[gene], contrast, 0, n);
          System.arraycopy(left, 0, residuals.values(), gene * n, n);
        });
    return new SomeGenes(model, contrast, effects, residuals);
  }

  /** The residuals' degrees of freedom. */
  int rank() {
    return model.space().rank() - 1;
  }

  /** Each gene's moderated standard deviation once its loadings on some patterns are taken out. */
  double[] noise(Matrix loadings) {
    return Moderation.noise(residuals, loadings, rank());
  }
}
