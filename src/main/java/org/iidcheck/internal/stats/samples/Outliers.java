package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;

/**
 * Scores each sample by how many times the usual noise it has. Genes are not scaled, since in a
 * small study an outlier would set each gene's scale and so hide itself.
 *
 * @param samples those that are judged
 */
record Outliers(
    Geometry geometry, SamplingNoise sampling, Design design, int[] samples, Workers workers) {
  /** For all samples; NaN for those that are not judged, or are alone in their group. */
  double[] scores(Matrix centred) {
    int[][] groups = design.groupTerm().split(samples);
    int[] peers =
        Arrays.stream(groups).filter(in -> in.length > 1).flatMapToInt(Arrays::stream).toArray();
    // Another sample of its subject explains part of a sample's noise. So those that have one are
    // compared with each other, and so are those that have none.
    double[] own = overUsual(ownNoise(), Units.by(peers, this::accompanied));
    // Bad samples that share a fault explain each other, but still lie far from every group. So do
    // those of a small site or an odd subject, which the design allows for.
    double[] far = overUsual(toNearestGroup(peers, groups), new int[][] {peers});
    double[] unexplained = unexplained(design.nuisance());
    double[] plain = sharedFaults(centred);
    double[] scores = Indices.filled(design.size(), Double.NaN);
    for (int i : peers) {
      double allowance = sampling.allowance(i);
      // A distance is the sum of two samples' noise.
      double distance =
          Math.sqrt(Math.max(0, 2 * far[i] - 1)) * unexplained[i] / Thresholds.BY_BIOLOGY;
      DoubleStream all =
          DoubleStream.of(Math.sqrt(own[i]) / allowance, distance / allowance, plain[i]);
      scores[i] = all.filter(Double::isFinite).max().orElse(Double.NaN);
    }
    return scores;
  }

  private boolean accompanied(int a) {
    return design.subject() != null
        && Arrays.stream(samples).anyMatch(b -> b != a && design.sameSubject(a, b));
  }

  /**
   * The {@link PlainDistances}, on the scores' scale, if a few samples lie beyond what biology
   * gives; else NaN. Many such samples are a subgroup.
   */
  private double[] sharedFaults(Matrix centred) {
    int n = design.size();
    double[] plain = PlainDistances.of(centred, design, samples, workers);
    Arrays.setAll(plain, i -> plain[i] / sampling.allowance(i));
    double bar = Thresholds.plainDistance(samples.length);
    if (Arrays.stream(plain).anyMatch(distance -> distance >= bar)) {
      double[] parts = unexplained(Lists.join(design.nuisance(), design.batchesApart()));
      Arrays.setAll(plain, i -> plain[i] * parts[i]);
    }
    double beside = Thresholds.PLAIN_DISTANCE_BESIDE;
    boolean counts =
        Arrays.stream(plain).anyMatch(distance -> distance >= bar)
            && Arrays.stream(plain).filter(distance -> distance >= beside).count()
                <= Thresholds.few(n);
    return Indices.map(
        plain, distance -> counts ? distance * Thresholds.outlier(n) / beside : Double.NaN);
  }

  /** The part of each sample's distance from its group that some other terms leave. */
  private double[] unexplained(List<Term> terms) {
    double[] parts = Indices.filled(design.size(), 1);
    if (!terms.isEmpty()) {
      double[] byGroups = geometry.misses(List.of(design.groupTerm()));
      double[] byDesign = geometry.misses(Lists.join(List.of(design.groupTerm()), terms));
      Arrays.setAll(parts, i -> byDesign[i] < byGroups[i] ? byDesign[i] / byGroups[i] : 1);
    }
    return parts;
  }

  /** Each peer's median distance to the group that is nearest by that. */
  private double[] toNearestGroup(int[] peers, int[][] groups) {
    double[] far = new double[design.size()];
    IntFunction<DoubleStream> toGroups =
        a -> Arrays.stream(groups).mapToDouble(in -> geometry.medianDistance(a, in));
    IntToDoubleFunction toNearest = a -> toGroups.apply(a).min().orElseThrow();
    workers.forEach(peers.length, k -> far[peers[k]] = toNearest.applyAsDouble(peers[k]));
    return far;
  }

  /**
   * The variance of each sample that the others cannot predict: 1/Pᵢᵢ, or else as its nearest
   * neighbour shows it.
   */
  private double[] ownNoise() {
    int n = design.size();
    Matrix precision = geometry.precision(samples, workers).orElse(null);
    if (precision != null) {
      double[] own = Indices.each(samples.length, i -> 1 / precision.get(i, i));
      return Units.spread(own, Units.single(samples), n);
    }
    double[] among = Indices.indicator(n, samples);
    double[] nearest = Indices.each(n, a -> geometry.toNearest(a, b -> among[b] > 0));
    double ofNeighbour = Sorted.median(Indices.pick(nearest, samples)) / 2;
    return Indices.each(n, a -> Math.max(nearest[a] / 2, nearest[a] - ofNeighbour));
  }

  /**
   * Each sample's value over the median of the others of its kind or, in a noisier group, the lower
   * median of those in it.
   */
  private double[] overUsual(double[] values, int[][] kinds) {
    double[] ratios = Indices.filled(values.length, Double.NaN);
    for (int[] kind : kinds) {
      double[] all = Sorted.copyOf(Indices.pick(values, kind));
      for (int[] members : design.groupTerm().split(kind)) {
        double[] group = Sorted.copyOf(Indices.pick(values, members));
        for (int k = 0; k < members.length && all.length > 1; k++) {
          double own = values[members[k]];
          double low = Sorted.without(all, (all.length - 2) / 2, own);
          double high = Sorted.without(all, (all.length - 1) / 2, own);
          double inGroup =
              group.length < 2 ? 0 : Sorted.without(group, (group.length - 2) / 2, own);
          ratios[members[k]] = own / Math.max((low + high) / 2, inGroup);
        }
      }
    }
    return ratios;
  }
}
