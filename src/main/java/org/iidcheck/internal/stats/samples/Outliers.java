package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Partition;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;

/**
 * Scores each sample by how many times the usual noise it has. Genes are not scaled, since in a
 * small study an outlier would set each gene's scale and so hide itself.
 */
final class Outliers {
  private Outliers() {}

  /**
   * For all samples; NaN for those that are not among {@code samples}, or are alone in their group.
   */
  static double[] scores(
      Matrix centred,
      Geometry geometry,
      SamplingNoise sampling,
      Design design,
      int[] samples,
      Workers workers) {
    int[] groups = Indices.pick(design.groupCodes(), samples);
    double[] own = ownNoise(geometry, samples, workers);
    // Bad samples that share a fault explain each other, but still lie far from every group. So do
    // those of a small site or an odd subject, which the design allows for.
    double[] far = distances(geometry, samples, groups, workers);
    double[] unexplained = unexplained(geometry, design, design.nuisance());
    double[] plain = sharedFaults(centred, geometry, sampling, design, samples, workers);
    // Another sample of its subject explains part of a sample's noise. So those that have one are
    // compared with each other, and so are those that have none.
    IntPredicate accompanied =
        a ->
            design.subject() != null
                && Arrays.stream(samples).anyMatch(b -> b != a && design.sameSubject(a, b));
    int[] kinds = Arrays.stream(samples).map(a -> accompanied.test(a) ? 1 : 0).toArray();
    int[] peers = inCompany(groups);
    double[] usualOwn = usual(own, peers, kinds, groups);
    double[] scores = Indices.filled(design.size(), Double.NaN);
    for (int i : peers) {
      double allowance = sampling.allowance(samples[i]);
      double distance = far[i] * unexplained[samples[i]] / Thresholds.BY_BIOLOGY;
      scores[samples[i]] =
          DoubleStream.of(
                  Math.sqrt(own[i] / usualOwn[i]) / allowance,
                  distance / allowance,
                  plain[samples[i]])
              .filter(Double::isFinite)
              .max()
              .orElse(Double.NaN);
    }
    return scores;
  }

  /**
   * The {@link PlainDistances}, on the scores' scale, if a few samples lie beyond what biology
   * gives; else NaN. Many such samples are a subgroup.
   */
  private static double[] sharedFaults(
      Matrix centred,
      Geometry geometry,
      SamplingNoise sampling,
      Design design,
      int[] samples,
      Workers workers) {
    int n = design.size();
    double[] plain = PlainDistances.of(centred, design, samples, workers);
    Arrays.setAll(plain, i -> plain[i] / sampling.allowance(i));
    double bar = Thresholds.plainDistance(samples.length);
    if (Arrays.stream(plain).anyMatch(distance -> distance >= bar)) {
      List<Factor> batches = design.batchesApart();
      double[] parts = unexplained(geometry, design, Lists.join(design.nuisance(), batches));
      Arrays.setAll(plain, i -> plain[i] * parts[i]);
    }
    double beside = Thresholds.PLAIN_DISTANCE_BESIDE;
    boolean counts =
        Arrays.stream(plain).anyMatch(distance -> distance >= bar)
            && Arrays.stream(plain).filter(distance -> distance >= beside).count()
                <= Thresholds.few(n);
    return Arrays.stream(plain)
        .map(distance -> counts ? distance * Thresholds.outlier(n) / beside : Double.NaN)
        .toArray();
  }

  /** The part of each sample's distance from its group that some other terms leave. */
  private static double[] unexplained(Geometry geometry, Design design, List<Term> terms) {
    double[] parts = Indices.filled(design.size(), 1);
    if (!terms.isEmpty()) {
      double[] byGroups = geometry.misses(List.of(design.groupTerm()));
      double[] byDesign = geometry.misses(Lists.join(List.of(design.groupTerm()), terms));
      Arrays.setAll(parts, i -> byDesign[i] < byGroups[i] ? byDesign[i] / byGroups[i] : 1);
    }
    return parts;
  }

  /** The samples that are not alone in their group. */
  private static int[] inCompany(int[] groups) {
    Partition members = new Partition(groups);
    return Indices.where(groups.length, i -> members.members(members.of(i)).length > 1);
  }

  /** Each sample's noise as its distance from the nearest group shows it, against the usual. */
  private static double[] distances(
      Geometry geometry, int[] samples, int[] groups, Workers workers) {
    Partition members = new Partition(groups);
    int[] peers = inCompany(groups);
    List<int[]> inGroups =
        Lists.each(members.count(), group -> Indices.pick(samples, members.members(group)));
    double[] far = new double[samples.length];
    IntToDoubleFunction toNearest =
        a ->
            inGroups.stream().mapToDouble(in -> geometry.medianDistance(a, in)).min().orElseThrow();
    workers.forEach(peers.length, k -> far[peers[k]] = toNearest.applyAsDouble(samples[peers[k]]));
    double[] usual = usual(far, peers, new int[far.length], groups);
    // A distance is the sum of two samples' noise.
    Arrays.setAll(far, i -> Math.sqrt(Math.max(0, 2 * far[i] / usual[i] - 1)));
    return far;
  }

  /**
   * The variance of each sample that the others cannot predict: 1/Pᵢᵢ, or else as its nearest
   * neighbour shows it.
   */
  private static double[] ownNoise(Geometry geometry, int[] samples, Workers workers) {
    Matrix precision = geometry.precision(samples, workers).orElse(null);
    if (precision != null) {
      return Indices.each(samples.length, i -> 1 / precision.get(i, i));
    }
    double[] among = Indices.indicator(geometry.size(), samples);
    double[] nearest =
        Arrays.stream(samples).mapToDouble(a -> geometry.toNearest(a, b -> among[b] > 0)).toArray();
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
