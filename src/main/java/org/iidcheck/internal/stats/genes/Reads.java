package org.iidcheck.internal.stats.genes;

import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.util.Stored;

/**
 * The scale on which the gene lists test values that come from reads. A gene's amount is its value
 * in the matrix, over its sample's scale.
 *
 * @param oneRead the amount that one read makes in each sample: large in a shallow one
 * @param prior the amount that is added before the logarithm
 */
public record Reads(
    @Stored("scales") double[] scales,
    @Stored("one_read") double[] oneRead,
    @Stored("prior") double prior) {
  private static final double TO_LOG2 = 1 / Math.log(2);

  /**
   * The mean logarithm of a noisy amount is too low by half its relative variance, and so lower in
   * a shallow sample. The second term gives that back.
   */
  public double logarithm(double value, int sample) {
    double amount = value / scales[sample];
    double raised = amount + prior;
    return (Math.log(raised) + oneRead[sample] * amount / (2 * raised * raised)) * TO_LOG2;
  }

  /** The amount of a gene with this mean logarithm. */
  public double amount(double mean) {
    return Math.max(Math.pow(2, mean) - prior, prior / 20);
  }

  /** The same to the nearest half of a doubling, so that many genes share their weights. */
  public double roundedAmount(double mean) {
    return Math.pow(2, Math.rint(2 * Math.log(amount(mean)) / Math.log(2)) / 2);
  }

  /** How much of a doubling of such a gene shows in its logarithm, which the prior damps. */
  public double slope(double mean) {
    return amount(mean) / (amount(mean) + prior);
  }

  /** From a gene's logarithms, about how many doublings each sample lies above their mean. */
  public double[] ratios(double[] gene) {
    double mean = Moments.of(gene).mean();
    double slope = slope(mean);
    return Indices.map(gene, value -> (value - mean) / slope);
  }
}
