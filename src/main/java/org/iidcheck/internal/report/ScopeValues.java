package org.iidcheck.internal.report;

import java.util.List;
import java.util.function.IntFunction;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.verdict.Evidence;

/** What the scopes say of each sample of the study; NaN for one that is in none. */
record ScopeValues(Evidence evidence) {
  /** In its group's scope, or in the pooled one if it has no other. */
  double[] v1() {
    return own(index -> evidence.spectra().scopes().get(index).v1());
  }

  double[] predictedPositions() {
    return own(index -> evidence.permutations().scopes().get(index).drift().predicted());
  }

  private double[] own(IntFunction<double[]> ofScope) {
    List<Spectrum> scopes = evidence.spectra().scopes();
    double[] all = Indices.filled(evidence.design().size(), Double.NaN);
    // The pooled scope is last, so going backwards lets each group's own scope have the last word.
    for (int index = scopes.size() - 1; index >= 0; index--) {
      double[] values = ofScope.apply(index);
      for (int i = 0; i < values.length; i++) {
        all[scopes.get(index).scope().samples()[i]] = values[i];
      }
    }
    return all;
  }

  /** From the values of one scope's samples. */
  double[] of(Spectrum scope, double[] values) {
    return Units.spread(values, Units.single(scope.scope().samples()), evidence.design().size());
  }
}
