package org.iidcheck.internal.stats.genes;

import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;

/**
 * Each gene's least-squares fit of a contrast, on its observed values. A figure is NaN where a
 * gene's values cannot give it. A gene that has one value throughout is not fitted, so that it
 * counts neither for the prior variance nor as a test.
 *
 * @param difference the contrast's estimate, with the other terms held equal
 * @param unscaledError the difference's standard error for noise of variance 1
 * @param variance of the residuals; 0 if they are mere rounding
 * @param degrees of freedom of that variance
 * @param mean of the gene's values
 */
public record GeneFits(
    double[] difference,
    double[] unscaledError,
    double[] variance,
    double[] degrees,
    double[] mean) {
  public static GeneFits of(Study study, ContrastModel model, Workers workers) {
    int genes = study.testedIds().size();
    GeneFits fits =
        new GeneFits(
            new double[genes],
            new double[genes],
            new double[genes],
            new double[genes],
            new double[genes]);
    Solver whole = new Solver(model);
    study.scanObserved(
        workers,
        (gene, values, complete) -> {
          double[] means = Units.means(values, 0, model.units());
          if (complete) {
            whole.fit(means, fits, gene);
          } else {
            int[] kept = Indices.where(means.length, unit -> !Double.isNaN(means[unit]));
            new Solver(model.on(kept)).fit(Indices.pick(means, kept), fits, gene);
          }
        });
    return fits;
  }

  /** The ordinary t; NaN for a gene without noise. */
  public double t(int gene) {
    return variance[gene] > 0
        ? difference[gene] / (unscaledError[gene] * Math.sqrt(variance[gene]))
        : Double.NaN;
  }

  /**
   * A model made ready: the contrast is fitted to what the other terms leave (Frisch and Waugh).
   */
  private static final class Solver {
    private final ResidualSpace space;
    private final double[] contrast;
    private final double length;

    Solver(ContrastModel model) {
      space = model.space();
      contrast = space.unit(model.target());
      length = Basis.dot(contrast, model.target());
    }

    void fit(double[] observed, GeneFits into, int gene) {
      double[] left = space.residuals(observed);
      double along = Basis.dot(left, contrast);
      Kernels.ACTIVE.addScaled(left, 0, -along, contrast, 0, left.length);
      boolean varies = Moments.varies(observed, 0, observed.length);
      int degrees = varies ? space.rank() - (length > 0 ? 1 : 0) : 0;
      double noise = Basis.length(left);
      into.difference[gene] = length > 0 ? along / length : Double.NaN;
      into.unscaledError[gene] = varies && length > 0 ? 1 / length : Double.NaN;
      into.variance[gene] =
          degrees == 0
              ? Double.NaN
              : noise <= 1e-13 * Basis.length(observed) ? 0 : noise * noise / degrees;
      into.degrees[gene] = degrees;
      into.mean[gene] = Moments.of(observed).mean();
    }
  }
}
