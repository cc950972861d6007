package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/** A {@link ContrastModel} under some weights, ready for the values of any number of genes. */
public final class ContrastFit {
  /** A unit that keeps less than this share of its noise has no residual. */
  private static final double NO_RESIDUAL = 1e-6;

  /** Of all terms but the contrast. */
  private final ResidualSpace space;

  private final double[] contrast;
  private final double length;

  /** The model with an answer of its own for each subject. */
  private final @Nullable ResidualSpace withCourses;

  private final double[] free;
  private final int rank;
  private final int otherRank;

  /** Each squared residual's part in {@link #ownVariance}; all 0 if the contrast's have none. */
  private final double[] parts;

  private final double ownDegrees;

  /**
   * One gene, in weighted values.
   *
   * @param along its length along the contrast
   * @param residuals with {@link Courses}, only what the subjects' answers differ by
   * @param otherSquares the sum of squares of what is left beyond those, if that counts
   */
  public record Gene(double along, double[] residuals, double otherSquares) {}

  public ContrastFit(ContrastModel model, double[] weights) {
    space = ResidualSpace.of(weights, model.nuisance());
    contrast = space.unit(model.target());
    length = Basis.dot(contrast, space.residuals(model.target()));
    free = space.kept();
    Arrays.setAll(free, i -> free[i] - contrast[i] * contrast[i]);
    Courses courses = model.courses();
    if (courses == null) {
      withCourses = null;
      otherRank = 0;
    } else {
      int[] firsts = Units.firsts(model.units());
      List<double[]> course = List.of(Indices.pick(courses.values(), firsts));
      List<Term> all = Lists.join(model.nuisance(), Covariate.of(List.of(model.target())));
      withCourses = ResidualSpace.of(weights, all, courses.subject().on(firsts), course);
      double[] other = withCourses.kept();
      Basis.addScaled(free, -1, other);
      otherRank = courses.alone() ? 0 : withCourses.rank();
    }
    rank = (int) Math.round(Arrays.stream(free).sum());
    parts =
        Indices.each(
            free.length, i -> free[i] > NO_RESIDUAL ? contrast[i] * contrast[i] / free[i] : 0);
    double seen = Basis.dot(parts, free);
    Arrays.setAll(parts, i -> seen > NO_RESIDUAL ? parts[i] / seen : 0);
    double spread = Basis.dot(Indices.map(parts, part -> part * part), free);
    ownDegrees = spread > 0 ? Math.max(1, 1 / spread) : 0;
  }

  /** With the same weight for every unit. */
  public static ContrastFit even(ContrastModel model) {
    return new ContrastFit(model, Indices.ones(model.units().length));
  }

  /** From a value for each unit. */
  public Gene fit(double[] values) {
    double[] left = space.residuals(values);
    double along = Basis.dot(left, contrast);
    Basis.addScaled(left, -along, contrast);
    if (withCourses == null) {
      return new Gene(along, left, 0);
    }
    double[] other = left.clone();
    withCourses.remove(other, 0);
    Basis.addScaled(left, -1, other);
    return new Gene(along, left, otherRank == 0 ? 0 : Basis.dot(other, other));
  }

  /** The unit vector of what the other terms leave of the contrast, in weighted values. */
  public double[] contrast() {
    return contrast;
  }

  /** What turns {@link Gene#along} into the difference; NaN if that cannot be estimated. */
  public double unscaledError() {
    return length > 0 ? 1 / length : Double.NaN;
  }

  /** A covariate from a vector of weighted values. */
  public Covariate covariate(String name, double[] vector) {
    return new Covariate(name, Indices.each(vector.length, i -> vector[i] / space.roots()[i]));
  }

  /** Each unit's share of the {@link #rank}. */
  public double[] free() {
    return free;
  }

  /** Of {@link Gene#residuals}. */
  public int rank() {
    return rank;
  }

  /** Of the {@link #variance}. */
  public int degrees() {
    return rank + otherRank;
  }

  /** Pooled over all residuals. */
  public double variance(Gene gene) {
    return (Basis.dot(gene.residuals, gene.residuals) + gene.otherSquares) / degrees();
  }

  /**
   * The variance in which each unit counts as much as it does in the contrast (HC2 of MacKinnon and
   * White 1985). For two groups it gives Welch's test.
   */
  public double ownVariance(Gene gene) {
    double[] squares = new double[parts.length];
    for (int i = 0; i < squares.length; i++) {
      squares[i] = gene.residuals[i] * gene.residuals[i];
    }
    return Basis.dot(parts, squares);
  }

  /** Satterthwaite's degrees of freedom for the {@link #ownVariance}; 0 if there is none. */
  public double ownDegrees() {
    return ownDegrees;
  }
}
