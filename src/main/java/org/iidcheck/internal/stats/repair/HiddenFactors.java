package org.iidcheck.internal.stats.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.Moderation;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Gaps;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;

/**
 * Estimates unrecorded factors as covariates for a contrast's model.
 *
 * <p>The residuals show each factor's pattern and each gene's loading on it, but not how far the
 * factor leans on the contrast. That is the slope of the genes' effects on their loadings, by a
 * regression that true effects do not sway (Wang, Zhao, Hastie and Owen 2017).
 */
final class HiddenFactors {
  private static final int FEWEST_GENES = 100;
  private static final int MOST_GENES = 10_000;
  private static final int MOST_VALUES = 4_000_000;
  private static final int MOST_FACTORS = 50;
  private static final double SHARE_OF_RANK = 0.33;
  private static final int REWEIGHTINGS = 4;

  private HiddenFactors() {}

  /** One covariate over the model's units for each factor; none if the study is too small. */
  static List<Term> of(Study study, ContrastModel model, Workers workers) {
    ResidualSpace space = model.space();
    double[] contrast = space.unit(model.target());
    int n = contrast.length;
    int rank = space.rank() - 1;
    int[] genes = genes(study, n);
    Matrix residuals = Matrix.zeros(genes.length, n);

    double[] effects = new double[genes.length];
    GeneMatrix x = study.values().select(genes, Indices.upTo(study.values().samples()));
    x.scan(
        workers,
        (first, rows, values) -> {
          for (int row = 0; row < rows; row++) {
            double[] left = space.residuals(Units.means(values, row * x.samples(), model.units()));
            effects[first + row] = Basis.dot(left, contrast);
            Kernels.ACTIVE.addScaled(left, 0, -effects[first + row], contrast, 0, n);
            System.arraycopy(left, 0, residuals.values(), (first + row) * n, n);
          }
        });
    int count =
        Math.min(
            Math.min(MOST_FACTORS, genes.length / 20), Math.max(1, (int) (SHARE_OF_RANK * rank)));
    if (genes.length < FEWEST_GENES || rank < 2) {
      return List.of();
    }

    // Genes are weighted by the noise that the factors leave, and the factors found again.
    double[] total =
        IntStream.range(0, genes.length)
            .mapToDouble(gene -> Math.pow(Basis.length(residuals.row(gene)), 2))
            .toArray();
    double[] noise = noise(total, Matrix.zeros(genes.length, 0), rank);
    List<double[]> patterns = List.of();
    Matrix loadings = Matrix.zeros(genes.length, 0);
    for (int round = 0; round < REWEIGHTINGS; round++) {
      patterns = LeadingPatterns.of(dividedBy(residuals, noise), count, patterns, workers);
      loadings = LeadingPatterns.loadings(residuals, patterns, workers);
      noise = noise(total, loadings, rank);
    }
    double[] scale = noise;
    Arrays.setAll(effects, gene -> effects[gene] / scale[gene]);
    double[] lean = RobustSlopes.of(effects, dividedBy(loadings, noise), workers);
    List<Term> factors = new ArrayList<>();
    for (int k = 0; k < patterns.size(); k++) {
      double[] factor = patterns.get(k).clone();
      Kernels.ACTIVE.addScaled(factor, 0, lean[k], contrast, 0, n);
      factors.add(new Covariate("hidden factor " + (k + 1), factor));
    }
    return factors;
  }

  /** A sample of the genes; of those without filled values, if they are enough. */
  static int[] genes(Study study, int units) {
    Gaps gaps = study.gaps();
    int[] all = GeneSample.choose(study.geneIds(), study.values().genes());
    int[] whole = Arrays.stream(all).filter(gene -> gaps == null || !gaps.any(gene)).toArray();
    return Arrays.stream(whole.length >= 5 * FEWEST_GENES ? whole : all)
        .limit(Math.min(MOST_GENES, Math.max(2000, MOST_VALUES / units)))
        .sorted()
        .toArray();
  }

  /** Each gene's moderated standard deviation once its loadings are taken out. */
  private static double[] noise(double[] total, Matrix loadings, int rank) {
    int degrees = rank - loadings.columns();
    double[] variances = new double[total.length];
    Arrays.setAll(
        variances,
        gene -> Math.max(0, total[gene] - Math.pow(Basis.length(loadings.row(gene)), 2)) / degrees);
    return Arrays.stream(Moderation.shrink(variances, degrees)).map(Math::sqrt).toArray();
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
