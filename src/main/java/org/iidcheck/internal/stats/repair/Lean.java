package org.iidcheck.internal.stats.repair;

import java.util.List;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.FactorFit;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;

/**
 * How much of the difference between the groups could come from patterns that were found and are
 * not in the model, such as a drift through a file that is sorted by group.
 */
public record Lean(SomeGenes some, Workers workers) {
  /** A drift through two groups in turn varies this many times as much between them as within. */
  private static final double OF_A_DRIFT = 3;

  /**
   * The part of the genes' mean t², beyond the 1 that noise gives, that the patterns could account
   * for. They do so in two ways. A pattern that goes on between the groups moves the same genes
   * there, so the genes' effects follow their loadings on it, as far as the design lets it lean.
   * And where the groups lie together along the run, they differ by as much as its stretches do, in
   * whichever genes.
   *
   * @param patterns for each sample
   * @param places each sample's place in the run
   */
  public double of(List<Term> patterns, double[] places) {
    return of(patterns, together(places));
  }

  /**
   * The same for subgroups, which do not follow the run. Several of them make up the groups as
   * subjects would, and the groups then differ by as much as they do.
   */
  public double ofSubgroups(List<Term> subgroups) {
    return of(subgroups, subgroups.size() >= Thresholds.SMALLEST_SET ? 1 : 0);
  }

  private double of(List<Term> patterns, double together) {
    ContrastModel model = some.model();
    int genes = some.effects().length;
    List<double[]> columns = Terms.columns(Terms.over(patterns, model.units()));
    List<double[]> axes =
        model.with(List.of(new Covariate("", model.target()))).space().spanOf(columns).vectors();
    Matrix loadings = some.residuals().along(axes, workers).transposed();
    double[] noise = FactorFit.noise(some.residuals(), some.fit().rank());
    double[] t = scaled(some.effects(), noise);
    double followed = 0;
    // Noise is not taken off: among correlated genes a direction may hold next to none of it.
    double strongest = 0;
    for (int k = 0; k < axes.size(); k++) {
      double[] along = scaled(loadings.row(k), noise);
      followed += Math.pow(Basis.dot(t, along), 2) / Basis.dot(along, along) / genes;
      strongest = Math.max(strongest, Basis.dot(along, along) / genes);
    }
    // A pattern's variance between the groups, over that within them.
    double tied = model.space().spanOf(columns).squaresOf(some.fit().contrast());
    double reach = Math.max(tied / Math.max(Basis.ROUNDING, 1 - tied), OF_A_DRIFT * together);
    double explained = Math.min(followed, reach * strongest) + together * strongest;
    return explained > 0 ? explained / Math.max(explained, Basis.dot(t, t) / genes - 1) : 0;
  }

  private static double[] scaled(double[] values, double[] noise) {
    return Indices.each(values.length, gene -> noise[gene] > 0 ? values[gene] / noise[gene] : 0);
  }

  /** The contrast's correlation from one place to the next: near 1 if sorted, and 0 if mixed. */
  private double together(double[] places) {
    double[] along =
        Indices.pick(
            some.fit().contrast(), Indices.sortedBy(Units.means(places, 0, some.model().units())));
    return Math.max(0, Kernels.ACTIVE.dot(along, 0, along, 1, along.length - 1));
  }
}
