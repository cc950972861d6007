package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Partition;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;

/**
 * The null of a small study, whose orders are too few: the tested directions are rotated at random
 * within the residual space, or within each of some parts of it.
 */
final class RandomDirections {
  private static final int FEWEST_DIMENSIONS = 3;

  /** Orthonormal bases of the parts of the residual space. */
  private final List<List<double[]>> parts = new ArrayList<>();

  private final Draws draws;

  /**
   * The nulls that a direction must stand out from. Rotating the whole space is robust to an odd
   * sample. Rotating each group on its own, where groups are all the design, lets groups differ in
   * variance.
   */
  static List<RandomDirections> of(Layout layout, Draws draws) {
    Partition cells = layout.space().cells();
    List<int[]> groups = Lists.each(cells.count(), cells::members);
    RandomDirections whole =
        new RandomDirections(layout, List.of(Indices.upTo(layout.size())), draws);
    boolean byGroup =
        layout.terms().size() == 1
            && groups.size() > 1
            && groups.stream().allMatch(rows -> rows.length > 2);
    return byGroup ? List.of(whole, new RandomDirections(layout, groups, draws)) : List.of(whole);
  }

  private RandomDirections(Layout layout, List<int[]> rowsOfParts, Draws draws) {
    this.draws = draws;
    for (int[] rows : rowsOfParts) {
      List<double[]> units =
          Lists.each(rows.length, i -> Indices.indicator(layout.size(), rows[i]));
      parts.add(layout.space().spanOf(units).vectors());
    }
  }

  /** Whether rotating can tell these directions from others. */
  boolean canTest(Direction direction) {
    if (direction.layout().space().rank() < FEWEST_DIMENSIONS || !direction.spreadOut()) {
      return false;
    }
    // A rotation changes nothing where the directions span all of a part, or none of it.
    for (List<double[]> part : parts) {
      double inside = part.stream().mapToDouble(direction.span()::squaresOf).sum();
      if (inside > Basis.ROUNDING && inside < part.size() - Basis.ROUNDING) {
        return true;
      }
    }
    return false;
  }

  double leastP() {
    return 1.0 / (draws.count() + 1);
  }

  /**
   * The mean of β'Mβ over the directions, as they are and then for each rotation. All calls share
   * the rotations.
   */
  double[] along(Direction direction, Matrix matrix, Workers workers) {
    List<double[]> axes = parts.stream().flatMap(List::stream).toList();
    List<double[]> coordinates =
        direction.span().vectors().stream()
            .map(beta -> Indices.each(axes.size(), axis -> Basis.dot(beta, axes.get(axis))))
            .toList();
    double[] values = new double[draws.count() + 1];
    workers.forEach(
        (values.length + Permutations.BATCH - 1) / Permutations.BATCH,
        batch -> {
          UniformRandomProvider random = RandomStreams.DIRECTIONS.open(draws.seed(), batch);
          int end = Math.min(values.length, (batch + 1) * Permutations.BATCH);
          for (int k = batch * Permutations.BATCH; k < end; k++) {
            List<double[]> rotated = k == 0 ? axes : rotatedAxes(random);
            for (double[] beta : coordinates) {
              values[k] +=
                  matrix.quadraticForm(Basis.combination(rotated, beta, 1)) / coordinates.size();
            }
          }
        });
    return values;
  }

  /** Another basis of each part. Orthonormalized normal vectors are uniform over all of them. */
  private List<double[]> rotatedAxes(UniformRandomProvider random) {
    List<double[]> axes = new ArrayList<>();
    for (List<double[]> part : parts) {
      Basis basis = new Basis();
      while (basis.size() < part.size()) {
        basis.add(Basis.combination(part, RandomStreams.normals(part.size(), random), 1), 1);
      }
      axes.addAll(basis.vectors());
    }
    return axes;
  }
}
