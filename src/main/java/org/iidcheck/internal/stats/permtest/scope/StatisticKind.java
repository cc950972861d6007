package org.iidcheck.internal.stats.permtest.scope;

import java.util.List;
import java.util.function.Function;
import org.iidcheck.internal.stats.TestName;

/**
 * A permutation statistic as it is registered.
 *
 * @param names of the tests that it makes
 * @param factory its statistics for one scope: none, one, or some for each batch column
 */
public record StatisticKind(
    List<TestName> names, Function<ScopeModel, List<PermutationStatistic>> factory) {
  /** One test in every scope, whose values for some orders the scope's function gives. */
  public static StatisticKind simple(
      TestName name, Function<ScopeModel, Function<int[][], double[]>> values) {
    return new StatisticKind(
        List.of(name),
        scope -> List.of(new PermutationStatistic.Simple(name.key(), values.apply(scope))));
  }
}
