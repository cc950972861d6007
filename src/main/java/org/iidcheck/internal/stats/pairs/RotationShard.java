package org.iidcheck.internal.stats.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Partition;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.Shard;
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
  private static final int STRIP = 64;

  public static RotationShard simulate(
      PairBasis basis, long seed, int first, int count, Workers workers) {
    return simulate(basis, seed, first, count, Rotation.LARGEST_EXACT, workers);
  }

  static RotationShard simulate(
      PairBasis basis, long seed, int first, int count, int largestExact, Workers workers) {
    double[] largest = new double[count];
    Matrix gram = basis.gram();
    if (gram == null) {
      Arrays.fill(largest, Double.NaN);
      return new RotationShard(first, count, largest);
    }
    int[] bounds = new Partition(basis.groupCodes()).bounds();
    Runnable tick = workers.ticker("rotations", count);
    workers.forEachWithin(
        (long) Double.BYTES * basis.samples().length * basis.samples().length,
        count,
        () -> {
          Matrix rotated = gram.copy();
          return k -> {
            UniformRandomProvider random = RandomStreams.ROTATIONS.open(seed, first + k);
            List<Rotation> rotations = new ArrayList<>();
            for (int group = 1; group < bounds.length; group++) {
              rotations.add(
                  new Rotation(
                      bounds[group - 1], bounds[group] - bounds[group - 1], largestExact, random));
            }
            rotate(gram, rotations, rotated);
            largest[k] = largestCorrelation(rotated);
            tick.run();
          };
        });
    return new RotationShard(first, count, largest);
  }

  /** Sets {@code result} to QGQ'. */
  static void rotate(Matrix gram, List<Rotation> rotations, Matrix result) {
    int n = gram.rows();
    double[] out = result.values();
    double[] strip = new double[n * STRIP];
    for (int start = 0; start < n; start += STRIP) {
      int width = Math.min(STRIP, n - start);
      int padded = (width + 7) / 8 * 8;
      for (int i = 0; i < n; i++) {
        System.arraycopy(gram.values(), i * n + start, strip, i * padded, width);
      }
      rotations.forEach(rotation -> rotation.apply(strip, padded));
      for (int i = 0; i < n; i++) {
        System.arraycopy(strip, i * padded, out, i * n + start, width);
      }
    }
    for (int start = 0; start < n; start += STRIP) {
      int width = Math.min(STRIP, n - start);
      int padded = (width + 7) / 8 * 8;
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < width; j++) {
          strip[i * padded + j] = out[(start + j) * n + i];
        }
      }
      rotations.forEach(rotation -> rotation.apply(strip, padded));
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < width; j++) {
          out[(start + j) * n + i] = strip[i * padded + j];
        }
      }
    }
  }

  private static double largestCorrelation(Matrix gram) {
    int n = gram.rows();
    double[] values = gram.values();
    double[] scales = gram.inverseScales();
    double largest = -1;
    for (int i = 1; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double correlation = values[i * n + j] * (scales[i] * scales[j]);
        if (correlation > largest) {
          largest = correlation;
        }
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
