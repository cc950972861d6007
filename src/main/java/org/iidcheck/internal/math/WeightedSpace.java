package org.iidcheck.internal.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What weighted least squares leaves. Its vectors are values times the roots of their weights, so
 * that all have the same noise.
 */
public final class WeightedSpace {
  /** So many cells are removed faster as columns, by vector instructions. */
  private static final int FEW_CELLS = 6;

  private final double[] roots;
  private final int[] cellOf;
  private final int cells;

  /** Each has length 1 or 0 in every cell, so that removing it costs one pass for all cells. */
  private final List<double[]> local = new ArrayList<>();

  private final Basis further = new Basis();

  /**
   * @param inEachCell columns that get a coefficient for each cell, as 1 does
   * @param columns those that get one coefficient
   */
  public WeightedSpace(
      double[] weights, int[] codes, List<double[]> inEachCell, List<double[]> columns) {
    roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    int[] present = Arrays.stream(codes).distinct().sorted().toArray();
    cellOf = Arrays.stream(codes).map(code -> Arrays.binarySearch(present, code)).toArray();
    cells = present.length;
    if (cells <= FEW_CELLS && inEachCell.isEmpty()) {
      Arrays.stream(present)
          .forEach(
              code -> add(Arrays.stream(codes).mapToDouble(own -> own == code ? 1 : 0).toArray()));
    } else {
      addLocal(roots.clone());
    }
    inEachCell.forEach(column -> addLocal(weighted(column)));
    columns.forEach(this::add);
  }

  private void addLocal(double[] axis) {
    double[] before = cellProducts(axis, axis);
    remove(axis);
    double[] after = cellProducts(axis, axis);
    for (int i = 0; i < axis.length; i++) {
      double length = Math.sqrt(after[cellOf[i]]);
      axis[i] = length > Basis.ROUNDING * Math.sqrt(before[cellOf[i]]) ? axis[i] / length : 0;
    }
    local.add(axis);
  }

  /** Removes one more column from now on. Returns its new axis; all 0 if nothing of it was left. */
  public double[] add(double[] column) {
    double[] left = weighted(column);
    double length = Basis.length(left);
    removeLocal(left);
    return further.add(left, length)
        ? further.vectors().get(further.size() - 1)
        : new double[left.length];
  }

  public double[] weighted(double[] values) {
    double[] weighted = new double[values.length];
    for (int i = 0; i < weighted.length; i++) {
      weighted[i] = values[i] * roots[i];
    }
    return weighted;
  }

  /** The inverse of {@link #weighted}. */
  public double[] unweighted(double[] vector) {
    double[] values = new double[vector.length];
    Arrays.setAll(values, i -> vector[i] / roots[i]);
    return values;
  }

  /** Leaves the residuals in a weighted vector. */
  public void remove(double[] vector) {
    removeLocal(vector);
    further.remove(vector, 0);
  }

  /** The share of each value's noise that stays in its residual. They sum to the rank. */
  public double[] free() {
    double[] free = new double[roots.length];
    Arrays.fill(free, 1);
    for (List<double[]> axes : List.of(local, further.vectors())) {
      for (double[] axis : axes) {
        for (int i = 0; i < free.length; i++) {
          free[i] -= axis[i] * axis[i];
        }
      }
    }
    return free;
  }

  private void removeLocal(double[] vector) {
    for (double[] axis : local) {
      double[] along = cellProducts(vector, axis);
      for (int i = 0; i < vector.length; i++) {
        vector[i] -= along[cellOf[i]] * axis[i];
      }
    }
  }

  private double[] cellProducts(double[] a, double[] b) {
    double[] sums = new double[cells];
    for (int i = 0; i < a.length; i++) {
      sums[cellOf[i]] += a[i] * b[i];
    }
    return sums;
  }
}
