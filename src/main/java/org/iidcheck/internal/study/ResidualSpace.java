package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Partition;

/**
 * What is left of a gene once the design is removed from it. A sample here is its index within a
 * scope. Which samples may change places is another matter: see {@link Exchangeable}.
 */
public final class ResidualSpace {
  /** A sample that keeps less than this share of its variance is fitted by the design alone. */
  private static final double NO_RESIDUAL = 1e-9;

  private final Partition cells;
  private final Basis further = new Basis();

  /** Removes the mean of each set of samples that share a code. */
  public ResidualSpace(int[] codes) {
    this(codes, List.of());
  }

  /** Removes those means, and whatever these columns explain. */
  public ResidualSpace(int[] codes, List<double[]> columns) {
    this.cells = new Partition(codes);
    for (double[] column : columns) {
      double[] left = column.clone();
      removeMeans(left, 0);
      further.add(left, Basis.length(column));
    }
  }

  /** Removes only the overall mean. */
  public static ResidualSpace ofMean(int samples) {
    return new ResidualSpace(new int[samples]);
  }

  /**
   * Removes the mean and some terms. Means are cheap to remove, so the largest factor gives the
   * cells.
   */
  public static ResidualSpace of(int samples, List<? extends Term> terms) {
    List<Term> rest = new ArrayList<>(terms);
    Optional<Factor> largest =
        Terms.only(Factor.class, terms).stream()
            .max(Comparator.comparingLong(Factor::levelsPresent));
    largest.ifPresent(rest::remove);
    return new ResidualSpace(
        largest.map(Factor::codes).orElse(new int[samples]),
        rest.stream().flatMap(term -> term.columns().stream()).toList());
  }

  /**
   * The sets whose means are removed. A standardized matrix has each one's columns side by side.
   */
  public Partition cells() {
    return cells;
  }

  /** What is removed beyond the cells' means, and at right angles to them. */
  public Basis further() {
    return further;
  }

  /** The same space with the samples standing cell by cell. */
  public ResidualSpace sideBySide() {
    int[] order = cells.grouped();
    return new ResidualSpace(
        Arrays.stream(order).map(cells::of).toArray(),
        further.vectors().stream().map(vector -> Indices.pick(vector, order)).toList());
  }

  /** A space of the same rank that removes only means, which is all that a simulation can do. */
  public ResidualSpace ofMeansAlone() {
    return further.size() == 0 ? this : ofMean(rank() + 1);
  }

  public int samples() {
    return cells.samples();
  }

  /** K: the dimensions that are left. */
  public int rank() {
    return samples() - cells.count() - further.size();
  }

  /** The samples that keep a residual. */
  public int[] free() {
    return Indices.where(samples(), i -> projector(i, i) > NO_RESIDUAL);
  }

  /** An entry of C, the matrix that removes the design. */
  public double projector(int i, int j) {
    double entry =
        (i == j ? 1 : 0)
            - (cells.of(i) == cells.of(j) ? 1.0 / cells.members(cells.of(i)).length : 0);
    for (int k = 0; k < further.size(); k++) {
      entry -= further.vectors().get(k)[i] * further.vectors().get(k)[j];
    }
    return entry;
  }

  /** The mean correlation that removing the design forces on two samples (Remark 6.6). */
  public double forcedCorrelation(int i, int j) {
    if (further.size() == 0) {
      return cells.of(i) == cells.of(j) ? -1.0 / (cells.members(cells.of(i)).length - 1) : 0;
    }
    return projector(i, j) / Math.sqrt(projector(i, i) * projector(j, j));
  }

  /** Adds {@code factor} times C to a matrix. */
  public void addProjector(Matrix to, double factor) {
    int n = samples();
    for (int i = 0; i < n; i++) {
      int[] members = cells.members(cells.of(i));
      double mean = factor / members.length;
      for (int j : members) {
        to.values()[i * n + j] += i == j ? factor - mean : -mean;
      }
      for (double[] vector : further.vectors()) {
        Kernels.ACTIVE.addScaled(to.values(), i * n, -factor * vector[i], vector, 0, n);
      }
    }
  }

  public double[] residuals(double[] values) {
    double[] left = values.clone();
    remove(left, 0);
    return left;
  }

  /** Leaves the residuals in the row that starts at {@code values[at]}. */
  public void remove(double[] values, int at) {
    removeMeans(values, at);
    further.remove(values, at);
  }

  /** CMC, for a symmetric M. */
  public Matrix residuals(Matrix symmetric) {
    return ofRows(ofRows(symmetric.copy()).transposed());
  }

  /** In place. */
  private Matrix ofRows(Matrix matrix) {
    for (int at = 0; at < matrix.values().length; at += samples()) {
      remove(matrix.values(), at);
    }
    return matrix;
  }

  /** The residuals scaled to length 1; all 0 if the design explains the values. */
  public double[] unit(double[] values) {
    double[] left = residuals(values);
    return Basis.length(left) <= Basis.ROUNDING * Basis.length(values)
        ? new double[left.length]
        : Moments.unit(left);
  }

  /** An orthonormal basis of what the design leaves of some columns. */
  public Basis spanOf(List<double[]> columns) {
    Basis span = new Basis();
    columns.forEach(column -> span.add(residuals(column), Basis.length(column)));
    return span;
  }

  /** Takes the effect of further terms, fitted beside the design, out of some values. */
  public UnaryOperator<double[]> removalOf(List<Term> terms) {
    List<double[]> axes =
        Basis.orthonormalIn(
            terms.stream().flatMap(term -> term.columns().stream()).toList(), this::residuals);
    List<double[]> seen = axes.stream().map(this::residuals).toList();
    return values -> {
      double[] left = values.clone();
      for (int k = 0; k < axes.size(); k++) {
        Kernels.ACTIVE.addScaled(
            left, 0, -Basis.dot(values, seen.get(k)), axes.get(k), 0, left.length);
      }
      return left;
    };
  }

  private void removeMeans(double[] values, int at) {
    for (int cell = 0; cell < cells.count(); cell++) {
      int[] members = cells.members(cell);
      double sum = 0;
      for (int sample : members) {
        sum += values[at + sample];
      }
      double mean = sum / members.length;
      for (int sample : members) {
        values[at + sample] -= mean;
      }
    }
  }
}
