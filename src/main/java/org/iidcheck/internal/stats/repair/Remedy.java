package org.iidcheck.internal.stats.repair;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * What is added to the user's model.
 *
 * @param unit a batch that is nested in the groups, and becomes the unit of replication
 */
public record Remedy(
    @Stored("added") @Nullable Terms added, @Stored("unit") @Nullable Factor unit) {
  public static final Remedy NONE = new Remedy(null, null);

  /**
   * Takes the unit, and each term in turn, if it adds to the model and leaves one that can be
   * fitted.
   */
  public static Remedy of(
      Design design, @Nullable Contrast contrast, @Nullable Factor unit, List<Term> wanted) {
    Remedy remedy =
        unit != null && fits(new Remedy(null, unit).applyTo(design), contrast)
            ? new Remedy(null, unit)
            : NONE;
    for (Term term : wanted) {
      Remedy more =
          new Remedy(Terms.of(Terms.join(Terms.all(remedy.added), List.of(term))), remedy.unit);
      if (rank(more.applyTo(design)) < rank(remedy.applyTo(design))
          && fits(more.applyTo(design), contrast)) {
        remedy = more;
      }
    }
    return remedy;
  }

  private static int rank(Design design) {
    return ResidualSpace.of(design.size(), design.model()).rank();
  }

  private static boolean fits(Design design, @Nullable Contrast contrast) {
    return rank(design) > 0 && (contrast == null || ContrastModel.of(design, contrast).testable());
  }

  public boolean isEmpty() {
    return added == null && unit == null;
  }

  /** The columns of covariates.tsv. */
  public List<Term> terms() {
    return Terms.join(Terms.all(added), Stream.ofNullable(unit).toList());
  }

  /**
   * The part that hidden factors cannot stand in for: the unit, and batches of several dimensions.
   * Any other term is one pattern, which they estimate from the genes and so get right where a
   * drift or a block is only its rough shape.
   */
  Remedy besideHiddenFactors() {
    return new Remedy(
        Terms.of(
            Terms.only(Factor.class, Terms.all(added)).stream()
                .filter(batch -> batch.levelsPresent() > 2)
                .toList()),
        unit);
  }

  public Design applyTo(Design design) {
    return isEmpty()
        ? design
        : design.with(Terms.all(added), unit == null ? design.subject() : unit);
  }

  /** Takes the added terms' fitted effect out of a gene's values, and leaves the design's in. */
  UnaryOperator<double[]> removal(Design design) {
    ResidualSpace space = ResidualSpace.of(design.size(), design.model());
    List<double[]> axes =
        Basis.orthonormalIn(
            Terms.all(added).stream().flatMap(term -> term.columns().stream()).toList(),
            space::residuals);
    List<double[]> seen = axes.stream().map(space::residuals).toList();
    return values -> {
      double[] left = values.clone();
      for (int k = 0; k < axes.size(); k++) {
        Kernels.ACTIVE.addScaled(
            left, 0, -Basis.dot(values, seen.get(k)), axes.get(k), 0, left.length);
      }
      return left;
    };
  }
}
