package org.iidcheck.internal.stats.permtest;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;

/**
 * A layout's permutations and random directions, and the choice between them, made from the design
 * alone.
 */
final class Nulls {
  /** Orders drawn to learn how often one leaves a pattern as it is. */
  private static final int PROBES = 4000;

  /** If no order in this many batches ties, the rest are not drawn. */
  private static final int CLEAN_BATCHES = 10;

  private final ScopeModel scope;
  private final Layout layout;
  private final Permutations permutations;
  private final boolean mayStop;

  /** Empty unless the study is small. */
  private final List<RandomDirections> directions;

  /** How a pattern is tested, and the least p-value that this can give. */
  record Choice(Reference reference, double leastP) {}

  Nulls(ScopeModel scope, Draws draws) {
    this.scope = scope;
    this.layout = scope.layout();
    this.permutations = new Permutations(layout.exchangeable(), draws.count(), draws.seed());
    this.directions =
        scope.smallPrecision() == null ? List.of() : RandomDirections.of(layout, draws);
    this.mayStop = draws.mayStop() && !permutations.exhaustive() && !small();
  }

  boolean mayStop() {
    return mayStop;
  }

  ScopeModel scope() {
    return scope;
  }

  Permutations permutations() {
    return permutations;
  }

  boolean small() {
    return !directions.isEmpty();
  }

  /** The kind of p that permutations give here. */
  Reference ofPermutations() {
    return layout.exact() ? Reference.EXACT : Reference.APPROXIMATE;
  }

  /** Exact permutations wherever they are fine enough; else directions; else what there is. */
  Optional<Choice> choose(Direction direction) {
    Optional<Choice> permuted = permuting(direction.span());
    if ((permuted.isEmpty() || !layout.exact())
        && small()
        && directions.stream().allMatch(rotations -> rotations.canTest(direction))) {
      return Optional.of(new Choice(Reference.DIRECTIONS, directions.get(0).leastP()));
    }
    return permuted;
  }

  /** Empty if too many orders leave this span as it is. */
  Optional<Choice> permuting(Basis span) {
    double ties = ties(span);
    return ties <= 1.0 / Layout.ENOUGH_ORDERS
        ? Optional.of(new Choice(ofPermutations(), Math.max(ties, 1.0 / permutations.count())))
        : Optional.empty();
  }

  /**
   * The fraction of orders that leave the span as it is, and so tie with the observed order. They
   * are known by giving an arbitrary vector the same length along that span.
   */
  private double ties(Basis span) {
    Permutations probes = new Permutations(layout.exchangeable(), PROBES, 0);
    double[] arbitrary = RandomStreams.DIRECTIONS.open(0).doubles(layout.size(), -1, 1).toArray();
    ToDoubleFunction<int[]> signature = order -> span.squaresOf(Indices.pick(arbitrary, order));
    double observed = signature.applyAsDouble(Indices.upTo(layout.size()));
    long same = 0;
    for (int batch = 0; batch < probes.batches(); batch++) {
      if (batch == CLEAN_BATCHES && same == 1 && !probes.exhaustive()) {
        return 0;
      }
      for (int[] order : probes.batch(batch, layout.exchangeable())) {
        same += Math.abs(signature.applyAsDouble(order) - observed) <= 1e-10 * observed ? 1 : 0;
      }
    }
    return (double) same / probes.count();
  }

  /**
   * A small study's statistic for each draw, the observed one first: how much less precision lies
   * along the directions than along the average one. There is one array for each null that it is
   * referred to.
   */
  List<double[]> smallStatistic(Direction direction, Reference reference) {
    Matrix precision = Objects.requireNonNull(scope.smallPrecision());
    List<double[]> along =
        reference == Reference.DIRECTIONS
            ? directions.stream()
                .map(own -> own.along(direction, precision, scope.workers()))
                .toList()
            : List.of(permutations.measure(direction.along(precision), scope.workers()));
    double average = precision.trace() / layout.space().rank();
    for (double[] values : along) {
      Arrays.setAll(values, k -> values[k] > 0 ? average / values[k] : 0);
    }
    return along;
  }
}
