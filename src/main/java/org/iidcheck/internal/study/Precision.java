package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.util.Workers;

/**
 * How precisely a model estimates contrasts: the spectrum of Z'Z, for Z what its other terms leave
 * of the groups, and of the covariates that are asked about.
 */
final class Precision {
  private final Factor groups;
  private final List<Term> slopes;

  /** Each covariate is divided by its spread, so that its unit does not decide what is rounding. */
  private final double[] spreads;

  private final Eigen information;

  /** It serves every contrast that has the slopes of this one. */
  Precision(Factor groups, List<Term> terms, Contrast contrast) {
    int n = groups.codes().length;
    this.groups = groups;
    this.slopes = terms.stream().filter(term -> contrast.weightOf(term) != 0).toList();
    this.spreads = new double[slopes.size()];
    List<double[]> columns = new ArrayList<>();
    for (int level = 0; level < groups.levels().size(); level++) {
      columns.add(Indices.indicator(n, groups.members(level)));
    }
    for (int k = 0; k < spreads.length; k++) {
      double[] column = slopes.get(k).columns().get(0);
      double spread = Moments.varies(column, 0, n) ? Moments.of(column).deviation() : 1;
      columns.add(Arrays.stream(column).map(value -> value / spread).toArray());
      spreads[k] = spread;
    }
    ResidualSpace space =
        ResidualSpace.of(n, terms.stream().filter(term -> !slopes.contains(term)).toList());
    information =
        Eigen.of(
            Matrix.ofProducts(columns.stream().map(space::residuals).toList()), Workers.SERIAL);
  }

  /** Up to a factor that depends on the contrast and the samples alone. */
  double variance(Contrast contrast) {
    double[] weights =
        DoubleStream.concat(
                Arrays.stream(contrast.weights(groups)),
                IntStream.range(0, spreads.length)
                    .mapToDouble(k -> contrast.weightOf(slopes.get(k)) / spreads[k]))
            .toArray();
    double variance = 0;
    for (int k = 0; k < information.values().length; k++) {
      double along = Basis.dot(information.vectors().row(k), weights) / Basis.length(weights);
      if (information.values()[k] > 1e-10) {
        variance += along * along / information.values()[k];
      } else if (Math.abs(along) > 1e-6) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return variance;
  }
}
