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
  static final int STRIP = 32;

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
          double[] scratch = new double[gram.values().length];
          return k -> {
            UniformRandomProvider random = RandomStreams.ROTATIONS.open(seed, first + k);
            List<Rotation> rotations = new ArrayList<>();
            for (int group = 1; group < bounds.length; group++) {
              rotations.add(
                  new Rotation(
                      bounds[group - 1], bounds[group] - bounds[group - 1], largestExact, random));
            }
            largest[k] = largestCorrelation(gram, rotations, scratch);
            tick.run();
          };
        });
    return new RotationShard(first, count, largest);
  }

  /** Takes some neighbouring columns of a matrix, which stand in rows of {@link #STRIP} values. */
  interface Strips {
    void accept(int first, int width, double[] values);
  }

  /**
   * Shows QGQ' strip by strip, from its first columns on. {@code half} is scratch space of G's
   * size.
   */
  static void rotate(Matrix gram, List<Rotation> rotations, double[] half, Strips result) {
    int n = gram.rows();
    rotateColumns(
        gram.values(),
        n,
        rotations,
        (first, width, strip) -> {
          for (int i = 0; i < n; i += STRIP) {
            turn(strip, i, Math.min(n, i + STRIP), width, half, first * n, n);
          }
        });
    rotateColumns(half, n, rotations, result);
  }

  private static void rotateColumns(
      double[] matrix, int n, List<Rotation> rotations, Strips result) {
    double[] strip = new double[n * STRIP];
    for (int first = 0; first < n; first += STRIP) {
      int width = Math.min(STRIP, n - first);
      for (int i = 0; i < n; i++) {
        System.arraycopy(matrix, i * n + first, strip, i * STRIP, width);
      }
      rotations.forEach(rotation -> rotation.apply(strip, STRIP));
      result.accept(first, width, strip);
    }
  }

  /** Makes some rows of a strip the columns of a matrix that is n wide. */
  private static void turn(
      double[] strip, int from, int to, int width, double[] into, int at, int n) {
    for (int j = 0; j < width; j++) {
      for (int i = from; i < to; i++) {
        into[at + j * n + i] = strip[i * STRIP + j];
      }
    }
  }

  /**
   * A sample's variance is known once its strip has come, so each column is compared with those
   * before it.
   */
  private static double largestCorrelation(Matrix gram, List<Rotation> rotations, double[] half) {
    double negligible = gram.negligibleVariance();
    double[] scales = new double[gram.rows()];
    double[] largest = {-1};
    rotate(
        gram,
        rotations,
        half,
        (first, width, strip) -> {
          for (int j = 0; j < width; j++) {
            double variance = strip[(first + j) * STRIP + j];
            scales[first + j] = variance > negligible ? 1 / Math.sqrt(variance) : 0;
          }
          for (int i = 0; i < first + width; i++) {
            largest[0] = largestInRow(strip, i, first, width, scales, largest[0]);
          }
        });
    return largest[0];
  }

  private static double largestInRow(
      double[] strip, int i, int first, int width, double[] scales, double least) {
    double largest = least;
    for (int j = Math.max(0, i + 1 - first); j < width; j++) {
      double correlation = strip[i * STRIP + j] * (scales[i] * scales[first + j]);
      if (correlation > largest) {
        largest = correlation;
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
