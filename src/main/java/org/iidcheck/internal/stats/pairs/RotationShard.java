package org.iidcheck.internal.stats.pairs;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Partition;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.Shard;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;

/**
 * Replicates {@code first} onwards of the largest correlation between two samples, after the Gram
 * matrix has been rotated at random. Each group is rotated on its own, so that groups may differ in
 * variance and in how their genes correlate.
 */
public record RotationShard(
    @Stored("first") int first, @Stored("count") int count, @Stored("largest") double[] largest)
    implements Shard {
  /** Columns rotated at a time, so that they stay in cache through all of a rotation's steps. */
  private static final int STRIP = 32;

  public static RotationShard simulate(
      PairBasis basis, long seed, int first, int count, Workers workers) {
    Matrix gram = basis.gram();
    if (gram == null) {
      return new RotationShard(first, count, Indices.filled(count, Double.NaN));
    }
    double[] largest = new double[count];
    int[] bounds = new Partition(basis.groupCodes()).bounds();
    Runnable tick = workers.ticker("rotations", count);
    IntConsumer replicate =
        k -> {
          UniformRandomProvider random = RandomStreams.ROTATIONS.open(seed, first + k);
          List<Rotation> rotations =
              Lists.each(
                  bounds.length - 1,
                  g ->
                      new Rotation(
                          bounds[g], bounds[g + 1] - bounds[g], Rotation.LARGEST_EXACT, random));
          largest[k] = largestCorrelation(rotated(gram, rotations));
          tick.run();
        };
    workers.forEachWithin(2L * Double.BYTES * gram.values().length, count, () -> replicate);
    return new RotationShard(first, count, largest);
  }

  /** QGQ'. */
  static Matrix rotated(Matrix gram, List<Rotation> rotations) {
    return rotateColumns(rotateColumns(gram.copy(), rotations).transposed(), rotations);
  }

  /** In place. */
  private static Matrix rotateColumns(Matrix matrix, List<Rotation> rotations) {
    int n = matrix.rows();
    double[] strip = new double[n * STRIP];
    for (int first = 0; first < n; first += STRIP) {
      int width = Math.min(STRIP, n - first);
      for (int i = 0; i < n; i++) {
        System.arraycopy(matrix.values(), i * n + first, strip, i * STRIP, width);
      }
      rotations.forEach(rotation -> rotation.apply(strip, STRIP));
      for (int i = 0; i < n; i++) {
        System.arraycopy(strip, i * STRIP, matrix.values(), i * n + first, width);
      }
    }
    return matrix;
  }

  static double largestCorrelation(Matrix covariance) {
    double[] scales = covariance.inverseScales();
    double largest = -1;
    for (int i = 0; i < scales.length; i++) {
      for (int j = 0; j < i; j++) {
        largest = Math.max(largest, covariance.get(i, j) * (scales[i] * scales[j]));
      }
    }
    return largest;
  }

  /** Joins shards that follow one another from replicate 0. */
  public static RotationShard join(List<RotationShard> shards) {
    double[] all = shards.stream().flatMapToDouble(shard -> Arrays.stream(shard.largest)).toArray();
    return new RotationShard(0, all.length, all);
  }
}
