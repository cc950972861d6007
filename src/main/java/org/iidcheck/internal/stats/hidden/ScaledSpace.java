package org.iidcheck.internal.stats.hidden;

import java.util.Arrays;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Partition;
import org.iidcheck.internal.study.ResidualSpace;

/**
 * What a design leaves, once each sample is divided by its noise. Samples of unequal noise then
 * count alike, as in weighted least squares.
 */
final class ScaledSpace {
  private final ResidualSpace plain;
  private final double[] noise;

  /** For each sample, its entry in its cell's indicator, scaled and brought to length 1. */
  private final double[] inCell;

  private final Basis further = new Basis();

  ScaledSpace(ResidualSpace plain, double[] noise) {
    this.plain = plain;
    this.noise = noise;
    Partition cells = plain.cells();
    double[] squares = new double[cells.count()];
    for (int i = 0; i < noise.length; i++) {
      squares[cells.of(i)] += 1 / (noise[i] * noise[i]);
    }
    this.inCell = new double[noise.length];
    Arrays.setAll(inCell, i -> 1 / (noise[i] * Math.sqrt(squares[cells.of(i)])));
    for (double[] column : plain.further().vectors()) {
      further.add(withoutCells(scaled(column)), 1);
    }
  }

  /** With the same noise for all. */
  static ScaledSpace even(ResidualSpace plain) {
    int n = plain.samples();
    return new ScaledSpace(plain, Indices.indicator(n, Indices.upTo(n)));
  }

  ResidualSpace plain() {
    return plain;
  }

  double[] noise() {
    return noise;
  }

  /** What the design leaves of some values, which are not yet scaled. */
  double[] residuals(double[] values) {
    return project(scaled(values));
  }

  /** The same for a vector that is. */
  double[] project(double[] vector) {
    double[] left = withoutCells(vector);
    further.remove(left, 0);
    return left;
  }

  /** The share of a sample's own value that the design leaves. */
  double kept(int sample) {
    double fitted = inCell[sample] * inCell[sample];
    for (double[] vector : further.vectors()) {
      fitted += vector[sample] * vector[sample];
    }
    return Math.max(0, 1 - fitted);
  }

  private double[] scaled(double[] values) {
    double[] scaled = new double[values.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = values[i] / noise[i];
    }
    return scaled;
  }

  private double[] withoutCells(double[] vector) {
    Partition cells = plain.cells();
    double[] along = new double[cells.count()];
    for (int i = 0; i < vector.length; i++) {
      along[cells.of(i)] += inCell[i] * vector[i];
    }
    double[] left = new double[vector.length];
    for (int i = 0; i < left.length; i++) {
      left[i] = vector[i] - along[cells.of(i)] * inCell[i];
    }
    return left;
  }
}
