package org.iidcheck.internal.stats.drift;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;

/** Predicts each column of a matrix from the others, gene by gene. */
final class CrossValidation {
  private CrossValidation() {}

  /**
   * By how much a least-squares fit of the terms to the other columns misses each value: its
   * residual over one less its leverage. NaN where it is missing, or the others say nothing of it.
   */
  static Matrix errors(Matrix values, List<Term> terms, Workers workers) {
    int n = values.columns();
    Matrix errors = Matrix.zeros(values.rows(), n);
    Arrays.fill(errors.values(), Double.NaN);
    for (int[] alike : Units.by(Indices.upTo(values.rows()), gene -> gaps(values.row(gene)))) {
      int[] seen = Indices.where(n, j -> !Double.isNaN(values.get(alike[0], j)));
      if (seen.length == 0) {
        continue;
      }
      ResidualSpace space = ResidualSpace.of(seen.length, Terms.on(terms, seen));
      double[] factors = space.leavingOut();
      workers.forEachInBatches(
          alike.length,
          GeneBudget.PER_TASK,
          k -> {
            double[] left = space.residuals(Indices.pick(values.row(alike[k]), seen));
            for (int i = 0; i < seen.length; i++) {
              errors.set(alike[k], seen[i], left[i] * factors[i]);
            }
          });
    }
    return errors;
  }

  private static BitSet gaps(double[] values) {
    BitSet gaps = new BitSet();
    IntStream.range(0, values.length).filter(j -> Double.isNaN(values[j])).forEach(gaps::set);
    return gaps;
  }

  /** Each gene's root mean square; NaN if it has no error. */
  static double[] sizes(Matrix errors) {
    return errors.rowList().stream()
        .map(gene -> finite(gene).map(error -> error * error).average())
        .mapToDouble(square -> Math.sqrt(square.orElse(Double.NaN)))
        .toArray();
  }

  /** Whether nearly all values that one model predicts are predicted by another. */
  static boolean covers(Matrix errors, Matrix others) {
    return finite(errors.values()).count() >= 0.75 * Math.max(1, finite(others.values()).count());
  }

  static DoubleStream finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite);
  }
}
