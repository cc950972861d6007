package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.study.Depths;
import org.iidcheck.internal.study.Gaps;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/** Compares two samples' counts, gene by gene, with a binomial split of their sum. */
final class TechnicalReplicates {

  private static final int FEWEST_READS = 20;

  /** One row for each sample. */
  private final Matrix counts;

  /**
   * Takes the most abundant genes. In the rest, read sampling hides the little that inbred animals
   * or cultures differ.
   */
  TechnicalReplicates(Study study, Depths depths, Workers workers) {
    GeneMatrix x = study.values();
    int n = x.samples();
    Gaps gaps = study.gaps();
    double[] rarity = x.measure(workers, (values, at) -> -Arrays.stream(values, at, at + n).sum());
    IntStream whole =
        Arrays.stream(Indices.sortedBy(rarity)).filter(gene -> gaps == null || !gaps.any(gene));
    int[] genes = whole.limit(2 * GeneBudget.FEWEST).sorted().toArray();
    counts = x.ofGenes(genes).toMatrix().transposed();
    Arrays.setAll(counts.values(), at -> depths.value(counts.values()[at], at / genes.length));
  }

  /**
   * @param excess the median χ² over what one library may give
   * @param ruledOut the biological coefficient of variation that the counts rule out
   */
  record Agreement(double excess, double ruledOut) {}

  /** With the first few of a sample's neighbours. */
  Agreement[] compare(int sample, int[] neighbours) {
    return Arrays.stream(neighbours)
        .limit(Thresholds.USUAL_REPEATS)
        .mapToObj(other -> compare(Math.min(sample, other), Math.max(sample, other)))
        .toArray(Agreement[]::new);
  }

  /** Both figures are NaN if too few genes have reads. */
  private Agreement compare(int first, int second) {
    double[] a = counts.row(first);
    double[] b = counts.row(second);
    int[] genes = Indices.where(a.length, gene -> a[gene] + b[gene] >= FEWEST_READS);
    if (genes.length < GeneBudget.FEWEST) {
      return new Agreement(Double.NaN, Double.NaN);
    }
    double[] own = Indices.pick(a, genes);
    double[] sums = Indices.each(own.length, i -> own[i] + b[genes[i]]);
    double share = Sorted.median(Indices.each(own.length, i -> own[i] / sums[i]));
    double[] variances = Indices.each(own.length, i -> sums[i] * share * (1 - share));
    double[] chiSquares =
        Indices.each(own.length, i -> Math.pow(own[i] - sums[i] * share, 2) / variances[i]);
    // The median of χ² on one degree of freedom is the square of the normal quartile.
    double excess = Sorted.median(chiSquares) / Math.pow(Tails.normalQuantile(0.25), 2);
    // Variation of size c multiplies χ² by 1 + 2c² times the binomial variance. A median of m χ²
    // has the relative error 2.33/√m.
    double most = Math.max(1, excess) * (1 + 2 * 2.33 / Math.sqrt(genes.length));
    double variance = Sorted.median(variances);
    double allowed =
        Thresholds.TECHNICAL_EXCESS + 2 * Math.pow(Thresholds.BETWEEN_LANES, 2) * variance;
    return new Agreement(excess / allowed, Math.sqrt((most - 1) / (2 * variance)));
  }
}
