package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Finds what one read is worth in each sample. Scaling hides the depth, but not its noise. */
final class ReadValues {
  private static final int GENES = 2000;

  /** The noise of fewer genes than this shows no depth. */
  private static final int FEWEST = 20;

  /** No depth is told from one that gives the low genes this many reads. */
  private static final double MOST_READS = 1000;

  /**
   * In TPM a short gene's read is worth more than a long one's, and the short ones would be the
   * false discoveries. So this quantile of the genes counts, and not their median.
   */
  private static final double UPPER = 0.75;

  private static final int ROUNDS = 3;

  private static final double AT_FLOOR = 0.005;

  private ReadValues() {}

  /** In the units of x, which is not yet transformed. Null unless the values come from reads. */
  static double @Nullable [] of(
      RawMatrix x, DataKind kind, Transform transform, RawStudy raw, Workers workers) {
    double[] ones = Indices.ones(x.samples());
    if (kind == DataKind.COUNTS || raw.stated() == Stated.SCALED_COUNTS) {
      return ones;
    } else if (kind == DataKind.PROPORTIONS) {
      return x.count(value -> value % 1 > 0, workers) == 0
          ? ones
          : x.count(value -> value == 0, workers) > 0 ? least(x) : null;
    }
    double[] found =
        kind.trend() && transform != Transform.ASINH ? byNoise(x, x.geneIds(), raw) : null;
    return found == null && transform == Transform.LOGCPM ? ones : found;
  }

  /**
   * The value that stands for no read in logged counts, such as 0 in log2(x + 1): the least, if
   * many have it. Empty for other logged values.
   */
  static OptionalDouble floor(RawMatrix x) {
    double[] some =
        Typical.present(Arrays.stream(Typical.sample(x)).flatMapToDouble(Arrays::stream).toArray());
    return some.length > 0
            && Typical.share(some, value -> value < some[0] + 1e-6) >= AT_FLOOR
            && Typical.share(some, value -> value % 1 != 0) > 0
            && some[some.length - 1] < KindFinder.LARGEST_LOG
        ? OptionalDouble.of(some[0])
        : OptionalDouble.empty();
  }

  /** Where some parts are not detected, the least one that is has about one read. */
  private static double[] least(RawMatrix x) {
    double[] least = new double[x.samples()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    MissingValues.forEachGene(
        x, gene -> Arrays.setAll(least, j -> gene[j] > 0 ? Math.min(least[j], gene[j]) : least[j]));
    return Arrays.stream(least).map(value -> Double.isFinite(value) ? value : 1).toArray();
  }

  /**
   * One value for each group, since a single sample's noise is mostly its biology. A sample that is
   * alone in its group gets the shallowest group's.
   */
  static double @Nullable [] byNoise(GeneMatrix x, List<String> geneIds, RawStudy raw) {
    int n = x.samples();
    int[] chosen = GeneSample.choose(geneIds, GENES);
    Arrays.sort(chosen);
    Matrix some = x.select(chosen, Indices.upTo(n)).toMatrix();
    double[] totals = Arrays.stream(Columns.sums(x)).map(sum -> sum > 0 ? sum : 1).toArray();
    Arrays.setAll(some.values(), at -> some.values()[at] / totals[at % n]);
    double[] shares = new double[n];
    for (int[] group : raw.design().groupTerm().split(Indices.upTo(n))) {
      double share = group.length > 1 ? shareOfOneRead(some, group) : 0;
      Arrays.stream(group).forEach(j -> shares[j] = share);
    }
    double most = Arrays.stream(shares).max().orElseThrow();
    Arrays.setAll(shares, j -> totals[j] * (shares[j] > 0 ? shares[j] : most));
    return most > 0 ? shares : null;
  }

  /**
   * A gene of mean m has the variance r m + φ m², for r the value of one read. The high quarter of
   * the genes shows φ, and the low half then r. 0 if the genes are too few.
   */
  private static double shareOfOneRead(Matrix some, int[] group) {
    List<Moments> genes =
        IntStream.range(0, some.rows())
            .mapToObj(gene -> Moments.of(Indices.pick(some.row(gene), group)))
            .filter(gene -> gene.mean() > 0)
            .sorted(Comparator.comparingDouble(Moments::mean))
            .toList();
    if (genes.size() < FEWEST) {
      return 0;
    }
    List<Moments> low = genes.subList(0, genes.size() / 2);
    List<Moments> high = genes.subList(genes.size() * 3 / 4, genes.size());
    double unbiased =
        group.length
            / new ChiSquaredDistribution(null, group.length - 1)
                .inverseCumulativeProbability(UPPER);
    double read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double r = read;
      double phi =
          Math.max(
              0, upper(high, gene -> (unbiased * squared(gene) / gene.mean() - r) / gene.mean()));
      read =
          Math.max(
              0, upper(low, gene -> unbiased * squared(gene) / gene.mean() - phi * gene.mean()));
    }
    return Math.max(read, low.get(low.size() / 2).mean() / MOST_READS);
  }

  private static double squared(Moments gene) {
    return gene.deviation() * gene.deviation();
  }

  private static double upper(List<Moments> genes, ToDoubleFunction<Moments> measure) {
    return Sorted.quantile(genes.stream().mapToDouble(measure).sorted().toArray(), UPPER);
  }
}
