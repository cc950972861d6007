package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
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

  private final int count;
  private final long seed;

  /**
   * The nulls that a direction must stand out from. Rotating the whole space is robust to an odd
   * sample. Rotating each group on its own, where groups are all the design, lets groups differ in
   * variance.
   */
  static List<RandomDirections> of(Layout layout, int draws, long seed) {
    Partition cells = layout.space().cells();
    List<int[]> groups = Lists.each(cells.count(), cells::members);
    RandomDirections whole =
        new RandomDirections(layout, List.of(Indices.upTo(layout.size())), draws, seed);
    boolean byGroup =
        layout.terms().size() == 1
            && groups.size() > 1
            && groups.stream().allMatch(rows -> rows.length > 2);
    return byGroup
        ? List.of(whole, new RandomDirections(layout, groups, draws, seed))
        : List.of(whole);
  }

  private RandomDirections(Layout layout, List<int[]> rowsOfParts, int draws, long seed) {
    this.count = draws + 1;
    this.seed = seed;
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
    Basis tested = Basis.of(direction.basis());
    return parts.stream()
        .anyMatch(
            part -> {
              double inside = part.stream().mapToDouble(tested::squaresOf).sum();
              return inside > Basis.ROUNDING && inside < part.size() - Basis.ROUNDING;
            });
  }

  /** How many rotations there are, the observed one included. */
  int count() {
    return count;
  }

  /**
   * The mean of β'Mβ over the directions, as they are and then for each rotation. All calls share
   * the rotations.
   */
  double[] along(Direction direction, Matrix matrix, Workers workers) {
    double[] values = new double[count];
    workers.forEach(
        (count + Permutations.BATCH - 1) / Permutations.BATCH,
        batch -> {
          NormalizedGaussianSampler normal =
              ZigguratSampler.NormalizedGaussian.of(RandomStreams.DIRECTIONS.open(seed, batch));
          for (int k = batch * Permutations.BATCH;
              k < Math.min(count, (batch + 1) * Permutations.BATCH);
              k++) {
            List<List<double[]>> rotated =
                k == 0 ? parts : parts.stream().map(part -> rotated(part, normal)).toList();
            for (double[] beta : direction.basis()) {
              values[k] += matrix.quadraticForm(moved(beta, rotated)) / direction.basis().size();
            }
          }
        });
    return values;
  }

  /**
   * Another basis of the same part. Orthonormalized normal vectors are uniform over all of them.
   */
  private static List<double[]> rotated(List<double[]> part, NormalizedGaussianSampler normal) {
    Basis basis = new Basis();
    while (basis.size() < part.size()) {
      double[] weights = Indices.each(part.size(), axis -> normal.sample());
      basis.add(Basis.combination(part, weights, 1), 1);
    }

    return basis.vectors();
  }

  private double[] moved(double[] beta, List<List<double[]>> rotated) {
    double[] moved = new double[beta.length];
    for (int part = 0; part < parts.size(); part++) {
      for (int axis = 0; axis < parts.get(part).size(); axis++) {
        double along = Basis.dot(beta, parts.get(part).get(axis));
        Kernels.ACTIVE.addScaled(moved, 0, along, rotated.get(part).get(axis), 0, beta.length);
      }
    }

    return moved;
  }
}
