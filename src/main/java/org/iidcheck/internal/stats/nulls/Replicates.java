package org.iidcheck.internal.stats.nulls;

import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleFunction;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.TotalCorrelation;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Workers;

/**
 * Standardized studies of a block model, drawn by its own recipe.
 *
 * @param keys names the random draws of each study, by its number
 */
record Replicates(BlockModel model, int genes, ResidualSpace space, IntToLongFunction keys) {
  /** c2 of equation 3.3, for studies 0 to {@code count} - 1. */
  double[] c2(int count, Workers workers) {
    double samples = space.samples();
    ToDoubleFunction<Matrix> ofGram =
        gram -> TotalCorrelation.c2(gram) * Math.pow(gram.rows() / samples, 2);
    return measure(count, DirectStudy::c2, ofGram, () -> {}, workers);
  }

  /** The same for equation 5.8. */
  double[] eigenratios(int count, Runnable tick, Workers workers) {
    ToDoubleFunction<Matrix> ofGram = gram -> Eigen.largestValue(gram) / gram.trace();
    return measure(count, DirectStudy::eigenratio, ofGram, tick, workers);
  }

  private double[] measure(
      int count,
      ToDoubleFunction<DirectStudy> ofDirect,
      ToDoubleFunction<Matrix> ofGram,
      Runnable tick,
      Workers workers) {
    double[] values = new double[count];
    int simulated = Math.min(genes, Objects.requireNonNullElse(model.simulatedGenes(), genes));
    workers.forEachWithin(
        model.direct() ? DirectStudy.bytes(space.samples()) : Simulator.bytes(space.samples()),
        count,
        () -> {
          Simulator simulator = model.direct() ? null : new Simulator(simulated, space);
          return k -> {
            long key = keys.applyAsLong(k);
            values[k] =
                simulator == null
                    ? ofDirect.applyAsDouble(new DirectStudy(model, genes, space, key))
                    : ofGram.applyAsDouble(simulator.smallerGram(model, key));
            tick.run();
          };
        });
    return values;
  }
}
