package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Partition;

/**
 * What is left of a gene once the design is removed from it: the one route to least squares. A
 * sample here is its index within a scope. Which samples may change places is another matter: see
 * {@link Exchangeable}.
 *
 * <p>Under weights, its vectors are values times the roots of their weights, so that all have the
 * same noise.
 */
public final class ResidualSpace {
  /** A sample that keeps less than this share of its variance is fitted by the design alone. */
  public static final double NO_RESIDUAL = 1e-9;

  /** Under weights, so many cells are removed faster as columns, by vector instructions. */
  private static final int FEW_CELLS = 6;

  private final Partition cells;
  private final double[] roots;

  /**
   * The columns that have a coefficient in each cell. Removing one costs one pass for all cells.
   */
  private final List<Local> local = new ArrayList<>();

  private final Basis further = new Basis();

  /** A column, and one over its sum of squares in each cell; 0 where nothing of it is left. */
  private record Local(double[] axis, double[] inverse) {}

  /** Removes the mean of each set of samples that share a code. */
  public ResidualSpace(int[] codes) {
    this(codes, List.of());
  }

  /** Removes those means, and whatever these columns explain. */
  public ResidualSpace(int[] codes, List<double[]> columns) {
    this(
        new Partition(codes),
        Indices.ones(codes.length),
        List.of(Indices.ones(codes.length)),
        columns);
  }

  private ResidualSpace(
      Partition cells, double[] roots, List<double[]> inEachCell, List<double[]> columns) {
    this.cells = cells;
    this.roots = roots;
    for (double[] column : inEachCell) {
      double[] whole = weighted(column);
      double[] axis = residuals(column);
      double[] inverse = new double[cells.count()];
      for (int cell = 0; cell < inverse.length; cell++) {
        double length = Basis.length(Indices.pick(axis, cells.members(cell)));
        boolean left =
            length > Basis.ROUNDING * Basis.length(Indices.pick(whole, cells.members(cell)));
        inverse[cell] = left ? 1 / (length * length) : 0;
      }
      local.add(new Local(axis, inverse));
    }
    columns.forEach(column -> further.add(residuals(column), Basis.length(weighted(column))));
  }

  /** Removes only the overall mean. */
  public static ResidualSpace ofMean(int samples) {
    return new ResidualSpace(new int[samples]);
  }

  /** Removes the mean and some terms. */
  public static ResidualSpace of(int samples, List<? extends Term> terms) {
    Factor cells = largest(samples, terms);
    return new ResidualSpace(cells.codes(), columns(terms, cells));
  }

  /** The same under weights. */
  public static ResidualSpace of(double[] weights, List<? extends Term> terms) {
    return of(weights, terms, largest(weights.length, terms), List.of());
  }

  /**
   * The same with a mean, and a slope on each of some columns, for every level of {@code cells}.
   */
  public static ResidualSpace of(
      double[] weights, List<? extends Term> terms, Factor cells, List<double[]> slopes) {
    Partition parts = new Partition(cells.codes());
    List<double[]> inEachCell = new ArrayList<>(slopes);
    List<double[]> columns = new ArrayList<>(columns(terms, cells));
    if (parts.count() <= FEW_CELLS && slopes.isEmpty()) {
      columns.addAll(0, cells.columns());
    } else {
      inEachCell.add(0, Indices.ones(weights.length));
    }
    return new ResidualSpace(parts, Indices.map(weights, Math::sqrt), inEachCell, columns);
  }

  /** Means are cheap to remove, so the largest factor gives the cells. */
  private static Factor largest(int samples, List<? extends Term> terms) {
    return Terms.only(Factor.class, terms).stream()
        .max(Comparator.comparingLong(Factor::levelsPresent))
        .orElseGet(() -> new Factor("", List.of(), new int[samples]));
  }

  private static List<double[]> columns(List<? extends Term> terms, Factor cells) {
    Predicate<Term> isCells =
        term -> term instanceof Factor factor && Arrays.equals(factor.codes(), cells.codes());
    return Terms.columns(terms.stream().filter(isCells.negate()).toList());
  }

  /** This space, which has no weights, with each sample divided by its noise. */
  public ResidualSpace dividedBy(double[] noise) {
    double[] inverse = Indices.map(noise, own -> 1 / own);
    return new ResidualSpace(
        cells, inverse, List.of(Indices.ones(noise.length)), further.vectors());
  }

  /** What each sample's values are multiplied by. */
  public double[] roots() {
    return roots;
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
        Indices.map(order, cells::of),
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
    int rank = samples() - further.size();
    for (Local one : local) {
      rank -= (int) Arrays.stream(one.inverse).filter(inverse -> inverse > 0).count();
    }
    return rank;
  }

  /** The samples that keep a residual. */
  public int[] free() {
    return Indices.where(samples(), i -> projector(i, i) > NO_RESIDUAL);
  }

  /** The share of each sample's noise that stays in its residual. They sum to the rank. */
  public double[] kept() {
    return Indices.each(samples(), i -> Math.max(0, projector(i, i)));
  }

  /**
   * What turns a residual into the miss of a fit to all other samples; NaN where they say nothing
   * of one.
   */
  public double[] leavingOut() {
    return Indices.map(kept(), kept -> kept > NO_RESIDUAL ? 1 / kept : Double.NaN);
  }

  /** An entry of C, the matrix that removes the design. */
  public double projector(int i, int j) {
    double entry = i == j ? 1 : 0;
    for (int k = 0; k < local.size() && cells.of(i) == cells.of(j); k++) {
      entry -= local.get(k).axis[i] * local.get(k).axis[j] * local.get(k).inverse[cells.of(i)];
    }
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

  /** Adds {@code factor} times C to a matrix. The space must have no weights. */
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

  private double[] weighted(double[] values) {
    double[] weighted = new double[values.length];
    for (int i = 0; i < weighted.length; i++) {
      weighted[i] = values[i] * roots[i];
    }
    return weighted;
  }

  /** Of values that are not yet weighted. */
  public double[] residuals(double[] values) {
    double[] left = weighted(values);
    remove(left, 0);
    return left;
  }

  /** Leaves the residuals in the weighted row that starts at {@code values[at]}. */
  public void remove(double[] values, int at) {
    for (int k = 0; k < local.size(); k++) {
      removeLocal(local.get(k), values, at);
    }
    further.remove(values, at);
  }

  /** CMC, for a symmetric M. */
  public Matrix residuals(Matrix symmetric) {
    return ofRows(ofRows(symmetric).transposed());
  }

  /** A view of what is left of each gene. */
  public GeneMatrix residuals(GeneMatrix x) {
    return x.map(
        (first, rows, values) -> {
          for (int row = 0; row < rows; row++) {
            remove(values, row * samples());
          }
        });
  }

  private Matrix ofRows(Matrix matrix) {
    return residuals(GeneMatrix.of(matrix)).toMatrix();
  }

  /** The residuals scaled to length 1; all 0 if the design explains the values. */
  public double[] unit(double[] values) {
    double[] left = residuals(values);
    double length = Basis.length(left);
    return length <= Basis.ROUNDING * Basis.length(weighted(values))
        ? new double[left.length]
        : Indices.map(left, value -> value / length);
  }

  /** An orthonormal basis of what the design leaves of some columns. */
  public Basis spanOf(List<double[]> columns) {
    Basis span = new Basis();
    columns.forEach(column -> span.add(residuals(column), Basis.length(column)));
    return span;
  }

  /** The share of the mean gene's residuals that lies in a span; NaN if no gene has any. */
  public double share(Matrix genes, Basis span) {
    return IntStream.range(0, genes.rows())
        .mapToObj(gene -> unit(genes.row(gene)))
        .filter(unit -> Basis.length(unit) > 0)
        .mapToDouble(span::squaresOf)
        .average()
        .orElse(Double.NaN);
  }

  /** The adjusted R² of the design, for values that are centred and of length 1. */
  public double explained(double[] unit) {
    int rank = rank();
    return rank == 0 ? 0 : 1 - Basis.squares(residuals(unit)) * (samples() - 1) / rank;
  }

  /** Takes the effect of further terms, fitted beside the design, out of some values. */
  public UnaryOperator<double[]> removalOf(List<Term> terms) {
    return removalOfColumns(Terms.columns(terms));
  }

  /** The same for columns, whose coding decides at which level the values are left. */
  public UnaryOperator<double[]> removalOfColumns(List<double[]> columns) {
    List<double[]> axes = Basis.orthonormalIn(columns, this::residuals);
    List<double[]> seen = axes.stream().map(this::residuals).map(this::weighted).toList();
    return values -> {
      double[] left = values.clone();
      for (int k = 0; k < axes.size(); k++) {
        Basis.addScaled(left, -Basis.dot(values, seen.get(k)), axes.get(k));
      }
      return left;
    };
  }

  private void removeLocal(Local column, double[] values, int at) {
    double[] axis = column.axis;
    for (int cell = 0; cell < cells.count(); cell++) {
      int[] members = cells.members(cell);
      double sum = 0;
      for (int sample : members) {
        sum += values[at + sample] * axis[sample];
      }
      double slope = sum * column.inverse[cell];
      for (int sample : members) {
        values[at + sample] -= slope * axis[sample];
      }
    }
  }
}
