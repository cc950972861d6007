package org.iidcheck.internal.stats.permtest.scope;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.QuadraticForms;
import org.iidcheck.internal.study.Factor;

/**
 * The directions that a term, such as a batch or the place in the run, takes in a residual space.
 *
 * @param span empty if the design explains the term
 */
public record Direction(Layout layout, Basis span) {
  /**
   * If one sample holds more than this fraction of a direction's squared length, as when a lane has
   * a single sample, its own noise would pass for the term's effect.
   */
  private static final double LARGEST_PART = 0.44;

  public static Direction of(Layout layout, List<double[]> columns) {
    return new Direction(layout, layout.space().spanOf(columns));
  }

  public static Direction ofDrift(Layout layout) {
    return of(layout, List.of(layout.places()));
  }

  /** The share of all variance that they hold by chance. */
  public double chance() {
    return (double) span.size() / layout.space().rank();
  }

  /** Whether no single sample, or subject, holds most of it. */
  public boolean spreadOut() {
    Factor subjects = layout.subjects();
    double[] parts = new double[layout.size()];
    int[] owner =
        Factor.codesOf(parts.length, row -> subjects == null ? row : subjects.codes()[row]);
    for (double[] vector : span.vectors()) {
      for (int row = 0; row < parts.length; row++) {
        parts[owner[row]] += vector[row] * vector[row] / span.size();
      }
    }
    return span.size() > 0 && Arrays.stream(parts).max().orElseThrow() <= LARGEST_PART;
  }

  /**
   * For each order, the mean of β'Mβ over the directions as that order places them. M must ignore
   * what the design removes. Where orders do not leave the design alone, β is projected and scaled
   * anew.
   */
  public PermutationStatistic along(Matrix matrix) {
    QuadraticForms forms = new QuadraticForms(matrix);
    return orders -> {
      double[] sums = new double[orders.length];
      double[] lengths = new double[orders.length];
      for (double[] beta : span.vectors()) {
        ObjIntConsumer<double[]> placed =
            (x, k) -> {
              for (int i = 0; i < beta.length; i++) {
                x[orders[k][i]] = beta[i];
              }
              lengths[k] += layout.exact() ? 1 : Basis.squares(layout.space().residuals(x));
            };
        Basis.addScaled(sums, 1, forms.of(orders.length, placed));
      }
      return Indices.each(sums.length, k -> lengths[k] > Basis.ROUNDING ? sums[k] / lengths[k] : 0);
    };
  }
}
