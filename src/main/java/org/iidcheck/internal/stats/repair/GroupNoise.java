package org.iidcheck.internal.stats.repair;

import java.util.Arrays;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.genes.NoiseModel;
import org.iidcheck.internal.stats.genes.Reads;
import org.iidcheck.internal.study.ContrastFit;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Replication;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Estimates each group's noise, over all genes. Single samples get none of their own: in real
 * studies that favours those that happen to agree, and doubles the false discoveries.
 */
final class GroupNoise {

  private static final int ROUNDS = 5;

  /** A squared coefficient of variation to start from, and the least one that counts get. */
  private static final double START = 0.05;

  private static final double LEAST = 1e-4;

  /** A round changes a group's noise by at most this factor. */
  private static final double LONGEST_STEP = 4;

  /** The compared groups divide these by their shares of the contrast. */
  private static final double PRIOR_DEGREES = 6;

  private final ContrastModel model;
  private final @Nullable Reads reads;
  private final int[] armOf;
  private final Matrix values;
  private final double[] means;
  private final double[] noise;

  private GroupNoise(ContrastModel model, int[] arms, Matrix values, @Nullable Reads reads) {
    this.model = model;
    this.reads = reads;
    this.armOf = Indices.pick(arms, Units.firsts(model.units()));
    this.values = values;
    means = Indices.each(values.rows(), gene -> Moments.of(values.row(gene)).mean());
    noise = Indices.filled(Arrays.stream(arms).max().orElseThrow() + 1, reads == null ? 1 : START);
  }

  /** {@code way} is how the model counts replicates. */
  static NoiseModel of(TestedValues tested, ContrastModel model, Replication way, Workers workers) {
    int[] arms = way.arms(tested.study().design().groupTerm());
    Matrix values = tested.telling().few(tested.study(), model.units(), workers);
    GroupNoise groups = new GroupNoise(model, arms, values, tested.reads());
    for (int round = 0; round < ROUNDS; round++) {
      groups.improve(new NoiseModel(model, Indices.pick(groups.noise, arms), tested.reads()));
    }
    groups.temper();
    return new NoiseModel(model, Indices.pick(groups.noise, arms), tested.reads());
  }

  /**
   * One step of scoring. Each gene's squared residuals are taken relative to its own variance, so
   * that no gene rules, and count as far as the group's noise and not read sampling makes them.
   */
  private void improve(NoiseModel current) {
    double[] score = new double[noise.length];
    double[] information = new double[noise.length];
    double[] needed = new double[means.length];
    int used = 0;
    for (int gene = 0; gene < means.length; gene++) {
      ContrastFit fit = current.at(means[gene]);
      double[] left = fit.fit(values.row(gene)).residuals();
      double variance = Basis.dot(left, left) / fit.rank();
      if (fit.rank() == 0 || variance < 1e-24) {
        continue;
      }
      double[] variances = current.variances(means[gene]);
      for (int unit = 0; unit < left.length; unit++) {
        double share = noise[armOf[unit]] / variances[unit];
        score[armOf[unit]] += share * (left[unit] * left[unit] / variance - fit.free()[unit]);
        information[armOf[unit]] += share * share * fit.free()[unit];
      }
      needed[used++] = relative(variance, fit.rank(), means[gene]) / Moments.of(variances).mean();
    }
    double scale = reads == null || used == 0 ? 1 : Sorted.median(Arrays.copyOf(needed, used));
    for (int arm = 0; arm < noise.length; arm++) {
      double step = information[arm] > 1e-6 ? 1 + score[arm] / information[arm] : 1;
      step = Math.max(1 / LONGEST_STEP, Math.min(LONGEST_STEP, step));
      noise[arm] = Math.max(LEAST, noise[arm] * step * scale);
    }
  }

  /**
   * A variance of logarithms, as a squared coefficient of variation of the amounts. The last factor
   * makes the median of many an estimate of their mean (Wilson and Hilferty 1931).
   */
  private double relative(double variance, int degrees, double mean) {
    double slope = reads == null ? 1 : reads.slope(mean);
    return variance * Math.pow(Math.log(2) / slope, 2) / Math.pow(1 - 2.0 / (9 * degrees), 3);
  }

  /**
   * A few samples that agree do not make a quiet group. So a compared one is drawn up toward the
   * noise of them all, and a sample that is alone in its group gets just that.
   */
  private void temper() {
    ContrastFit fit = ContrastFit.even(model);
    double[] degrees = new double[noise.length];
    double[] shares = new double[noise.length];
    for (int unit = 0; unit < armOf.length; unit++) {
      degrees[armOf[unit]] += fit.free()[unit];
      shares[armOf[unit]] += Math.pow(fit.contrast()[unit], 2);
    }
    // A trace of each keeps this defined where the compared groups have no replicates.
    Arrays.setAll(shares, arm -> shares[arm] + 1e-6);
    double[] counts = Indices.each(noise.length, arm -> shares[arm] * (degrees[arm] + 1e-9));
    double compared = Basis.dot(counts, noise) / Arrays.stream(counts).sum();
    for (int arm = 0; arm < noise.length; arm++) {
      double prior = PRIOR_DEGREES * shares[arm];
      double tempered = (degrees[arm] * noise[arm] + prior * compared) / (degrees[arm] + prior);
      noise[arm] = degrees[arm] < 1e-6 ? compared : Math.max(noise[arm], tempered);
    }
  }
}
