package org.iidcheck.internal.stats.genes;

import java.util.stream.Stream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RowProducts;
import org.iidcheck.internal.math.RowScaling;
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
    new Solver(model).fitAll(study.values(), fits, workers);
    if (study.gaps() != null || study.sparse() != null) {
      study.scanObserved(
          workers,
          (gene, values, complete) -> {
            if (!complete) {
              double[] means = Units.means(values, 0, model.units());
              int[] kept = Indices.where(means.length, unit -> !Double.isNaN(means[unit]));
              new Solver(model.on(kept)).fit(Indices.pick(means, kept), fits, gene);
            }
          });
    }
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
    /**
     * A difference of squares is kept down to this share of them, where it still has ten digits.
     */
    private static final double LEAST_LEFT = 1e-6;

    private final int[][] units;
    private final ResidualSpace space;
    private final double[] contrast;
    private final double length;

    Solver(ContrastModel model) {
      units = model.units();
      space = model.space();
      contrast = space.unit(model.target());
      length = Basis.dot(contrast, model.target());
    }

    /**
     * Many genes at a time, with their units side by side: the noise is what their lengths along
     * the terms leave.
     */
    void fitAll(GeneMatrix x, GeneFits into, Workers workers) {
      int n = units.length;
      int[] order = space.cells().grouped();
      int[] bounds = space.cells().bounds();
      GeneMatrix means = Units.over(x, Indices.pick(units, order));
      RowProducts terms =
          new RowProducts(
              Stream.concat(Stream.of(contrast), space.further().vectors().stream())
                  .map(vector -> Indices.pick(vector, order))
                  .toList(),
              n);

      int step = RowProducts.AT_ONCE;
      workers.forEach(
          (x.genes() + step - 1) / step,
          () -> {
            double[] block = new double[step * n];
            RowScaling cells = RowScaling.of(bounds);
            return task -> {
              int first = task * step;
              int rows = Math.min(step, x.genes() - first);
              means.read(first, rows, block, 0);

              Matrix along = terms.loadings(block, rows);
              for (int row = 0; row < rows; row++) {
                double squares = cells.squaresOf(block, row * n);
                double left = squares - along.squares(row);
                double sum = 0;
                double whole = squares;
                for (int k = 0; k < cells.means().length; k++) {
                  double mean = cells.means()[k][0];
                  sum += (bounds[k + 1] - bounds[k]) * mean;
                  whole += (bounds[k + 1] - bounds[k]) * mean * mean;
                }
                if (left > LEAST_LEFT * squares && left > LEAST_LEFT * LEAST_LEFT * whole) {
                  into.mean[first + row] = sum / n;
                  store(along.get(row, 0), left, true, into, first + row);
                } else {
                  double[] values = new double[x.samples()];
                  x.read(first + row, 1, values, 0);
                  fit(Units.means(values, 0, units), into, first + row);
                }
              }
            };
          });
    }

    void fit(double[] observed, GeneFits into, int gene) {
      double[] left = space.residuals(observed);
      double along = Basis.dot(left, contrast);
      Kernels.ACTIVE.addScaled(left, 0, -along, contrast, 0, left.length);
      double noise = Basis.length(left);
      store(
          along,
          noise <= 1e-13 * Basis.length(observed) ? 0 : noise * noise,
          Moments.varies(observed, 0, observed.length),
          into,
          gene);
      into.mean[gene] = Moments.of(observed).mean();
    }

    private void store(double along, double squares, boolean varies, GeneFits into, int gene) {
      int degrees = varies ? space.rank() - (length > 0 ? 1 : 0) : 0;
      into.difference[gene] = length > 0 ? along / length : Double.NaN;
      into.unscaledError[gene] = varies && length > 0 ? 1 / length : Double.NaN;
      into.variance[gene] = degrees == 0 ? Double.NaN : squares / degrees;
      into.degrees[gene] = degrees;
    }
  }
}
