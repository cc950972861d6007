package org.iidcheck.internal.stats.genes;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.study.ContrastFit;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Courses;
import org.iidcheck.internal.study.Units;
import org.jspecify.annotations.Nullable;

/**
 * How noisy each of a model's units is in a gene, beside the others: its group's noise, plus one
 * over the reads that the gene is expected to have there. The weights are the inverse.
 */
public final class NoiseModel {
  private final ContrastModel model;
  private final double[] noise;
  private final @Nullable Reads reads;
  private final double[] sampling;
  private final double[] discounts;

  /** Genes of about the same amount share their weights, and so the work of preparing a fit. */
  private final Map<Double, ContrastFit> fits = new ConcurrentHashMap<>();

  /**
   * @param noise for each sample, its group's. With reads it is a squared coefficient of variation.
   */
  public NoiseModel(ContrastModel model, double[] noise, @Nullable Reads reads) {
    this.model = model;
    this.noise = noise;
    this.reads = reads;
    int[][] units = model.units();
    sampling = reads == null ? new double[units.length] : Units.means(reads.oneRead(), 0, units);
    Arrays.setAll(sampling, unit -> sampling[unit] / units[unit].length);
    Courses courses = model.courses();
    discounts = courses == null ? Indices.ones(units.length) : courses.discounts(units);
  }

  /** Ordinary least squares, in a study of so many samples. */
  public static NoiseModel even(ContrastModel model, int samples) {
    return new NoiseModel(model.following(null), Indices.ones(samples), null);
  }

  public ContrastModel model() {
    return model;
  }

  /** For each sample, its group's. */
  public double[] noise() {
    return noise;
  }

  /** The fit for a gene with this mean. */
  public ContrastFit at(double mean) {
    return fits.computeIfAbsent(amount(mean), amount -> new ContrastFit(model, weights(amount)));
  }

  /** The same for a gene that only some units have a value of. */
  ContrastFit at(double mean, int[] kept) {
    return new ContrastFit(model.on(kept), Indices.pick(weights(amount(mean)), kept));
  }

  /** Each unit's variance, relative to the square of a gene with this mean. */
  public double[] variances(double mean) {
    return variancesAt(amount(mean));
  }

  private double amount(double mean) {
    return reads == null ? 1 : reads.roundedAmount(mean);
  }

  private double[] variancesAt(double amount) {
    int[][] units = model.units();
    return Indices.each(units.length, unit -> noise[units[unit][0]] + sampling[unit] / amount);
  }

  /** Scaled so that a gene's variance is that of its average unit. */
  private double[] weights(double amount) {
    double[] variances = variancesAt(amount);
    Arrays.setAll(variances, unit -> variances[unit] * discounts[unit]);
    double mean = Moments.of(variances).mean();
    return Indices.map(variances, variance -> mean / variance);
  }
}
