package org.iidcheck.internal.stats.pairs;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.math.Reflection;

/** A random orthogonal map of one group's samples that leaves their mean alone. */
final class Rotation {
  /** Above this many dimensions, a mixing walk stands in for the uniform rotation. */
  static final int LARGEST_EXACT = 128;

  private final int first;

  /** The reflection that swaps the mean's direction with the last axis. */
  private final double[] meanToLast;

  private final double[] signs;
  private final List<double[]> reflections = new ArrayList<>();
  private final List<int[]> matchings = new ArrayList<>();

  /** For the {@code size} samples from {@code first} on. */
  Rotation(int first, int size, int largestExact, UniformRandomProvider random) {
    this.first = first;
    int rank = size - 1;
    meanToLast = Indices.filled(size, 1);
    Reflection.toLastAxis(meanToLast);
    signs = Indices.each(rank, i -> random.nextBoolean() ? 1 : -1);
    if (rank <= largestExact) {
      // Random signs, then one reflection per dimension, are uniform (Stewart 1980).
      for (int length = 2; length <= rank; length++) {
        double[] u = RandomStreams.normals(length, random);
        Reflection.toLastAxis(u);
        reflections.add(u);
      }
    } else {
      // After log2(rank) passes a sample is spread over all the others. Each of six more halves
      // what is left of the difference from a uniform rotation.
      int passes = 32 - Integer.numberOfLeadingZeros(rank) + 6;
      for (int pass = 0; pass < passes; pass++) {
        int[] matching = Indices.upTo(rank);
        ArraySampler.shuffle(random, matching);
        matchings.add(matching);
      }
    }
  }

  /** Mixes this group's rows of a row-major array that is {@code width} wide. */
  void apply(double[] rows, int width) {
    double[] scratch = new double[width];
    Reflection.apply(meanToLast, rows, first, scratch);
    for (int i = 0; i < signs.length; i++) {
      if (signs[i] < 0) {
        int at = (first + i) * width;
        Kernels.ACTIVE.addScaled(rows, at, -2, rows, at, width);
      }
    }
    for (double[] u : reflections) {
      Reflection.apply(u, rows, first, scratch);
    }
    for (int[] matching : matchings) {
      for (int i = 1; i < matching.length; i += 2) {
        mix(rows, (first + matching[i - 1]) * width, (first + matching[i]) * width, width);
      }
    }
    Reflection.apply(meanToLast, rows, first, scratch);
  }

  /** Replaces two rows, a and b, with (a + b)/√2 and (b - a)/√2. */
  private static void mix(double[] rows, int aAt, int bAt, int width) {
    double rootHalf = Math.sqrt(0.5);
    for (int j = 0; j < width; j++) {
      double a = rows[aAt + j];
      double b = rows[bAt + j];
      rows[aAt + j] = (a + b) * rootHalf;
      rows[bAt + j] = (b - a) * rootHalf;
    }
  }
}
