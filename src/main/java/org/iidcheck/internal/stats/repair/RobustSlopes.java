package org.iidcheck.internal.stats.repair;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.util.Workers;

/** A regression through the origin that a minority of wild points does not sway. */
final class RobustSlopes {
  private static final int STEPS = 30;

  /** Huber's weights give a safe start. Tukey's bisquare then drops the wild points altogether. */
  private static final int HUBER_STEPS = 8;

  private static final double BISQUARE_REACH = 4;

  /** The noise of y is about 1, so a spread beyond this many times that comes from true effects. */
  private static final double WIDEST_NOISE = 1.3;

  private RobustSlopes() {}

  static double[] of(double[] y, Matrix x, Workers workers) {
    double[] leverage = leverageWeights(x);
    double[] weights = leverage.clone();
    int k = x.columns();
    double[] slopes = new double[k];
    for (int step = 0; step < STEPS && slopes.length > 0; step++) {
      double[] fitted = solve(y, x, weights, workers);
      double change = MathArrays.distanceInf(fitted, slopes);
      System.arraycopy(fitted, 0, slopes, 0, slopes.length);
      if (step > HUBER_STEPS + 1 && change < 1e-4) {
        break;
      }
      double[] misses =
          Indices.each(
              y.length, i -> Math.abs(y[i] - Kernels.ACTIVE.dot(x.values(), i * k, slopes, 0, k)));
      double scale = Math.max(1e-9, Sorted.median(misses) / Tails.normalQuantile(0.25));
      double reach =
          BISQUARE_REACH * Math.min(scale, WIDEST_NOISE * Math.sqrt(1 + Basis.dot(slopes, slopes)));
      for (int i = 0; i < y.length; i++) {
        double inside = Math.max(0, 1 - Math.pow(misses[i] / reach, 2));
        weights[i] =
            leverage[i]
                * (step < HUBER_STEPS ? scale / Math.max(scale, misses[i]) : inside * inside);
      }
    }
    return slopes;
  }

  /**
   * Weighs down a point whose predictors are more than twice the usual size, in their mean square.
   */
  private static double[] leverageWeights(Matrix x) {
    double[] meanSquares = new double[x.columns()];
    for (int at = 0; at < x.values().length; at++) {
      meanSquares[at % x.columns()] += x.values()[at] * x.values()[at] / x.rows();
    }
    double[] sizes = new double[x.rows()];
    for (int at = 0; at < x.values().length; at++) {
      sizes[at / x.columns()] +=
          x.values()[at] * x.values()[at] / meanSquares[at % x.columns()] / x.columns();
    }
    return Indices.map(sizes, size -> 1 / Math.max(1, size / 2));
  }

  /** Weighted least squares; all 0 if the weights leave too few points. */
  private static double[] solve(double[] y, Matrix x, double[] weights, Workers workers) {
    int k = x.columns();
    GeneMatrix rooted = GeneMatrix.of(x).weighted(row -> weights[row]);
    double[] right = new double[k];
    for (int i = 0; i < y.length; i++) {

      Kernels.ACTIVE.addScaled(right, 0, weights[i] * y[i], x.values(), i * k, k);
    }
    DMatrixRMaj slopes = new DMatrixRMaj(k, 1);
    DMatrixRMaj left = DMatrixRMaj.wrap(k, k, Gram.of(rooted, 1, workers).values());
    boolean solved = CommonOps_DDRM.solve(left, DMatrixRMaj.wrap(k, 1, right), slopes);
    return solved && Arrays.stream(slopes.data).allMatch(Double::isFinite)
        ? slopes.data
        : new double[k];
  }
}
