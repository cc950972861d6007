package org.iidcheck.internal.stats.permtest;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.util.Workers;

/**
 * A layout's permutations and random directions, and the choice between them, made from the design
 * alone.
 */
final class Nulls {
  /** Orders drawn to learn how often one leaves a pattern as it is. */
  private static final int PROBES = 4000;

  /** If no order in this many batches ties, the rest are not drawn. */
  private static final int CLEAN_BATCHES = 10;

  private final Layout layout;
  private final Permutations permutations;
  private final boolean mayStop;

  /** Empty unless the study is small. */
  private final List<RandomDirections> directions;

  /** How a pattern is tested, and the least p-value that this can give. */
  record Choice(Reference reference, double leastP) {}

  Nulls(ScopeModel scope, Draws draws) {
    this.layout = scope.layout();
    this.permutations = new Permutations(layout.exchangeable(), draws.count(), draws.seed());
    this.directions =
        scope.smallPrecision() == null
            ? List.of()
            : RandomDirections.of(layout, draws.count(), draws.seed());
    this.mayStop = draws.mayStop() && !permutations.exhaustive() && !small();
  }

  boolean mayStop() {
    return mayStop;
  }

  /** An overwhelming effect gets the finest p there is, unless orders cost much. */
  boolean mayStopIfFarOut() {
    return mayStop && layout.large();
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
    Optional<Choice> permuted = permuting(direction.basis());
    if ((permuted.isEmpty() || !layout.exact())
        && small()
        && directions.stream().allMatch(rotations -> rotations.canTest(direction))) {
      return Optional.of(new Choice(Reference.DIRECTIONS, 1.0 / directions.get(0).count()));
    }
    return permuted;
  }

  /** Empty if too many orders leave these vectors as they are. */
  Optional<Choice> permuting(List<double[]> vectors) {
    double ties = ties(vectors);
    return ties <= 1.0 / Layout.ENOUGH_ORDERS
        ? Optional.of(new Choice(ofPermutations(), Math.max(ties, 1.0 / permutations.count())))
        : Optional.empty();
  }

  /**
   * The fraction of orders that leave the vectors' span as it is, and so tie with the observed
   * order. They are known by giving an arbitrary vector the same length along that span.
   */
  private double ties(List<double[]> vectors) {
    Permutations probes = new Permutations(layout.exchangeable(), PROBES, 0);
    double[] arbitrary = RandomStreams.DIRECTIONS.open(0).doubles(layout.size(), -1, 1).toArray();
    ToDoubleFunction<int[]> signature =
        order -> {
          double[] moved = Indices.pick(arbitrary, order);
          return vectors.stream()
              .mapToDouble(vector -> Math.pow(Basis.dot(vector, moved), 2))
              .sum();
        };
    double observed = signature.applyAsDouble(Indices.upTo(layout.size()));
    long same = 0;
    for (int batch = 0; batch < probes.batches(); batch++) {
      if (batch == CLEAN_BATCHES && same == 1 && !probes.exhaustive()) {
        return 0;
      }
      same +=
          Arrays.stream(probes.batch(batch, layout.exchangeable()))
              .filter(
                  order -> Math.abs(signature.applyAsDouble(order) - observed) <= 1e-10 * observed)
              .count();
    }
    return (double) same / probes.count();
  }

  /**
   * A small study's statistic for each draw, the observed one first: how much less precision lies
   * along the directions than along the average one. There is one array for each null that it is
   * referred to.
   */
  List<double[]> smallStatistic(ScopeModel scope, Direction direction, Reference reference) {
    Matrix precision = Objects.requireNonNull(scope.smallPrecision());
    Stream<double[]> along =
        reference == Reference.DIRECTIONS
            ? directions.stream()
                .map(rotations -> rotations.along(direction, precision, scope.workers()))
            : Stream.of(permuted(direction.along(precision), scope.workers()));
    double average = precision.trace() / layout.space().rank();
    return along
        .map(
            values -> Arrays.stream(values).map(value -> value > 0 ? average / value : 0).toArray())
        .toList();
  }

  /** A statistic for each order, the observed one first. */
  double[] permuted(Function<int[][], double[]> statistic, Workers workers) {
    return permutations.measure(statistic, workers);
  }
}
