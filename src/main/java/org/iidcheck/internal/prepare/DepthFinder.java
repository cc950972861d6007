package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.iidcheck.internal.input.formats.Typical;
import org.iidcheck.internal.input.text.Extremes;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Depths;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.RText;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Finds the reads behind the values. Scaling hides the depth, but not its noise. */
final class DepthFinder {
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

  /** This share of logged counts, or more, stands for no read. */
  private static final double AT_FLOOR = 0.005;

  private DepthFinder() {}

  /**
   * What one read is worth in each sample of x, which is not yet transformed. Null unless the
   * values come from reads.
   */
  static double @Nullable [] oneRead(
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

  /** Of values that lost their levels, if any, and then got an offset and the logarithm. */
  static Depths ofLog2(double[] reads, double offset, double @Nullable [] levels) {
    double[] factors = factors(levels, reads.length);
    double[] offsets = Indices.map(factors, factor -> offset * factor);
    return new Depths(factors, offsets, factors, reads, levels != null);
  }

  /** Of values that got an offset and the logarithm, and then lost their levels. */
  static Depths ofLogRatios(
      double[] reads, double offset, double @Nullable [] levels, double[] totals) {
    double[] sizes = Indices.map(totals, total -> total > 0 ? total / 1e6 : 1);
    return new Depths(
        factors(levels, reads.length), Indices.filled(reads.length, offset), sizes, reads, false);
  }

  /**
   * Of values that came logged, and keep their levels; null unless they are logged counts. Those
   * show by the many that have the least value, which stands for no read, as 0 does in log2(x + 1).
   */
  static @Nullable Depths ofLogged(RawMatrix x, double @Nullable [] levels, RawStudy raw) {
    double[] some =
        Typical.present(Arrays.stream(Typical.sample(x)).flatMapToDouble(Arrays::stream).toArray());
    if (some.length == 0
        || Typical.share(some, value -> value < some[0] + 1e-6) < AT_FLOOR
        || Typical.share(some, value -> value % 1 != 0) == 0
        || some[some.length - 1] >= Extremes.LARGEST_LOG) {
      return null;
    }
    int n = x.samples();
    double offset = Math.pow(2, some[0]);
    GeneMatrix counts =
        x.map(
            (first, rows, block) -> {
              for (int at = 0; at < rows * n; at++) {
                block[at] = Math.max(0, Math.pow(2, block[at]) - offset);
              }
            });
    double[] reads = byNoise(counts, x.geneIds(), raw);
    if (reads == null) {
      return null;
    }
    raw.notes().inR().add("y <- pmax(2^y - " + RText.number(offset) + ", 0)");
    raw.notes()
        .decide("Many values are the least one, so the gene list takes them for logged counts.");
    return new Depths(
        Indices.ones(n), Indices.filled(n, offset), factors(levels, n), reads, levels != null);
  }

  private static double[] factors(double @Nullable [] levels, int samples) {
    return levels == null
        ? Indices.ones(samples)
        : Indices.map(levels, level -> Math.pow(2, level));
  }

  /** Where some parts are not detected, the least one that is has about one read. */
  private static double[] least(RawMatrix x) {
    double[] least = Indices.filled(x.samples(), Double.POSITIVE_INFINITY);
    x.forEachGene(
        gene -> Arrays.setAll(least, j -> gene[j] > 0 ? Math.min(least[j], gene[j]) : least[j]));
    return Indices.map(least, value -> Double.isFinite(value) ? value : 1);
  }

  /**
   * One value for each group, since a single sample's noise is mostly its biology. A sample that is
   * alone in its group gets the shallowest group's.
   */
  private static double @Nullable [] byNoise(GeneMatrix x, List<String> geneIds, RawStudy raw) {
    int n = x.samples();
    int[] chosen = GeneSample.choose(geneIds, GENES);
    Arrays.sort(chosen);
    Matrix some = x.ofGenes(chosen).toMatrix();
    double[] totals = Indices.map(Columns.sums(x), sum -> sum > 0 ? sum : 1);
    Arrays.setAll(some.values(), at -> some.values()[at] / totals[at % n]);
    int[][] groups = raw.design().groupTerm().split(Indices.upTo(n));
    double[] ofGroups =
        Arrays.stream(groups)
            .mapToDouble(own -> own.length > 1 ? shareOfOneRead(some, own) : 0)
            .toArray();
    double[] shares = Units.spread(ofGroups, groups, n);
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
    ChiSquaredDistribution law = new ChiSquaredDistribution(null, group.length - 1);
    double unbiased = group.length / law.inverseCumulativeProbability(UPPER);
    ToDoubleFunction<Moments> ratio =
        gene -> unbiased * (gene.deviation() * gene.deviation()) / gene.mean();
    double read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double r = read;
      double phi = upper(high, gene -> (ratio.applyAsDouble(gene) - r) / gene.mean());
      read = upper(low, gene -> ratio.applyAsDouble(gene) - phi * gene.mean());
    }
    return Math.max(read, low.get(low.size() / 2).mean() / MOST_READS);
  }

  /** Never below 0. */
  private static double upper(List<Moments> genes, ToDoubleFunction<Moments> measure) {
    return Math.max(
        0, Sorted.quantile(genes.stream().mapToDouble(measure).sorted().toArray(), UPPER));
  }
}
