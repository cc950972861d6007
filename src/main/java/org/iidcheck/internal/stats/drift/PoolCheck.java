package org.iidcheck.internal.stats.drift;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Pools;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;

/**
 * How well the other pools predict one that is left out: for each gene, the root mean square error
 * in log2. NaN where they cannot.
 *
 * @param before by their mean, as they were measured
 * @param levelled by their mean, once they are at one level
 * @param after by the model, at that level
 */
public record PoolCheck(
    @Stored("before") double[] before,
    @Stored("levelled") double[] levelled,
    @Stored("after") double[] after) {

  /** {@code errors} are those of the model. */
  static PoolCheck of(Pools pools, Matrix errors, Workers workers) {
    List<Term> mean = List.of(pools.injections().kinds());
    Matrix ofMean = CrossValidation.errors(pools.values(), mean, workers);
    double[] after = CrossValidation.sizes(errors);
    if (!CrossValidation.covers(errors, ofMean)) {
      Arrays.fill(after, Double.NaN);
    }
    return new PoolCheck(
        CrossValidation.sizes(CrossValidation.errors(pools.asMeasured(), mean, workers)),
        CrossValidation.sizes(ofMean),
        after);
  }

  /** The median over the genes that have an error; NaN if none has. */
  public static double typical(double[] errors) {
    return Sorted.median(CrossValidation.finite(errors).toArray());
  }

  /** Errors in log2 as relative standard deviations, in per cent, by the log-normal's formula. */
  public static double[] relative(double... errors) {
    return CrossValidation.finite(errors)
        .map(error -> 100 * Math.sqrt(Math.expm1(Math.pow(error * Math.log(2), 2))))
        .toArray();
  }
}
