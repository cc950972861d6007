package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Partition;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.util.Workers;

/**
 * Scores each sample by how many times the usual noise it has. Genes are not scaled, since in a
 * small study an outlier would set each gene's scale and so hide itself.
 */
final class Outliers {
  /**
   * Whole distances vary with the biology, and must stand out this much more than a sample's own
   * noise.
   */
  private static final double ALLOWANCE_FOR_BIOLOGY = 1.5;

  private Outliers() {}

  /** The score from which a sample is named. The more samples, the higher the highest sound one. */
  static double threshold(int samples) {
    return Math.min(2.3, 2.1 + 0.02 * Math.max(0, samples - 6));
  }

  /**
   * For all samples; NaN for those that are not among {@code samples}, or are alone in their group.
   */
  static double[] scores(Geometry geometry, Design design, int[] samples, Workers workers) {
    int n = samples.length;
    int[] groups = Indices.pick(design.groupCodes(), samples);
    double[] own = ownNoise(geometry, samples, workers);
    // Bad samples that share a fault explain each other, but still lie far from every group.
    double[] far = new double[n];
    Partition members = new Partition(groups);
    workers.forEach(
        n,
        i ->
            far[i] =
                members.members(members.of(i)).length < 2
                    ? Double.NaN
                    : IntStream.range(0, members.count())
                        .mapToDouble(
                            group ->
                                Sorted.median(
                                    Arrays.stream(members.members(group))
                                        .filter(j -> j != i)
                                        .mapToDouble(j -> geometry.distance(samples[i], samples[j]))
                                        .toArray()))
                        .min()
                        .orElseThrow());
    // A sample with a declared sibling is partly explained by it, so it is no yardstick for one
    // without.
    int[] kinds =
        Arrays.stream(samples)
            .map(
                sample ->
                    design.subject() != null
                            && Arrays.stream(samples)
                                .anyMatch(
                                    other -> other != sample && design.sameSubject(sample, other))
                        ? 1
                        : 0)
            .toArray();
    int[] peers = Indices.where(n, i -> !Double.isNaN(far[i]));
    double[] usualOwn = usual(own, peers, kinds, groups);
    double[] usualFar = usual(far, peers, new int[n], groups);
    double[] scores = new double[design.size()];
    Arrays.fill(scores, Double.NaN);
    for (int i : peers) {
      // A distance is the sum of two samples' noise.
      double distance =
          Math.sqrt(Math.max(0, 2 * far[i] / usualFar[i] - 1)) / ALLOWANCE_FOR_BIOLOGY;
      scores[samples[i]] =
          DoubleStream.of(Math.sqrt(own[i] / usualOwn[i]), distance)
              .filter(Double::isFinite)
              .max()
              .orElse(Double.NaN);
    }
    return scores;
  }

  /**
   * The variance of each sample that the others cannot predict: 1/Pᵢᵢ, or else as its nearest
   * neighbour shows it.
   */
  private static double[] ownNoise(Geometry geometry, int[] samples, Workers workers) {
    Matrix precision = geometry.precision(samples, workers).orElse(null);
    if (precision != null) {
      return IntStream.range(0, samples.length).mapToDouble(i -> 1 / precision.get(i, i)).toArray();
    }
    double[] among = Indices.indicator(geometry.size(), samples);
    double[] nearest =
        Arrays.stream(samples)
            .mapToDouble(a -> geometry.distance(a, geometry.nearest(a, 1, b -> among[b] > 0)[0]))
            .toArray();
    double ofNeighbour = Sorted.median(nearest) / 2;
    return Arrays.stream(nearest)
        .map(distance -> Math.max(distance / 2, distance - ofNeighbour))
        .toArray();
  }

  /**
   * For each peer, the median of the others of its kind or, in a noisier group, the lower median of
   * those in it.
   */
  private static double[] usual(double[] values, int[] peers, int[] kinds, int[] groups) {
    Map<List<Integer>, double[]> sets = new HashMap<>();
    double[] usual = new double[values.length];
    for (int i : peers) {
      Function<IntPredicate, double[]> sorted =
          in ->
              Arrays.stream(peers)
                  .filter(in.and(j -> kinds[j] == kinds[i]))
                  .mapToDouble(j -> values[j])
                  .sorted()
                  .toArray();
      double[] all = sets.computeIfAbsent(List.of(kinds[i]), unused -> sorted.apply(j -> true));
      double[] group =
          sets.computeIfAbsent(
              List.of(kinds[i], groups[i]), unused -> sorted.apply(j -> groups[j] == groups[i]));
      usual[i] =
          all.length < 2
              ? Double.NaN
              : Math.max(
                  (Sorted.without(all, (all.length - 2) / 2, values[i])
                          + Sorted.without(all, (all.length - 1) / 2, values[i]))
                      / 2,
                  group.length < 2 ? 0 : Sorted.without(group, (group.length - 2) / 2, values[i]));
    }
    return usual;
  }
}
