package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * The linear model in which each gene is tested for a contrast.
 *
 * @param units the samples whose mean is one observation
 * @param nuisance for each unit, the model's terms, and whatever the groups differ in besides the
 *     contrast
 * @param target for each unit, the column whose coefficient is the contrast
 * @param courses null unless each subject's own answer counts
 */
public record ContrastModel(
    int[][] units, List<Term> nuisance, double[] target, @Nullable Courses courses) {

  /**
   * A contrast is a weighted sum of the coefficients of some columns. The last of them becomes the
   * target, and each other one loses its share of that, so that it no longer bears on the sum.
   *
   * @param terms for each sample; they include the contrast's covariates
   */
  public static ContrastModel of(
      int[][] units, Factor groups, Contrast contrast, List<Term> terms) {
    double[] ofGroups = contrast.weights(groups);
    int[] compared = Indices.where(ofGroups.length, level -> ofGroups[level] != 0);
    int[] merged = Indices.map(groups.codes(), code -> ofGroups[code] == 0 ? code : compared[0]);
    List<Term> nuisance = new ArrayList<>(List.of(new Factor("", groups.levels(), merged)));
    List<double[]> columns = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    // The merged level stands for the first group, since the groups' weights sum to 0.
    for (int k = 1; k < compared.length; k++) {
      columns.add(Indices.indicator(merged.length, groups.members(compared[k])));
      weights.add(ofGroups[compared[k]]);
    }
    for (Term term : terms) {
      if (contrast.weightOf(term) == 0) {
        nuisance.add(term);
      } else {
        columns.addAll(term.columns());
        weights.add(contrast.weightOf(term));
      }
    }
    int last = columns.size() - 1;
    for (int k = 0; k < last; k++) {
      double share = weights.get(k) / weights.get(last);
      Basis.addScaled(columns.get(k), -share, columns.get(last));
      nuisance.add(new Covariate("", columns.get(k)));
    }
    double[] target = Units.columnMeans(columns.get(last), units);
    Arrays.setAll(target, unit -> target[unit] / weights.get(last));
    return new ContrastModel(units, Terms.over(nuisance, units), target, null);
  }

  public ContrastModel following(@Nullable Courses own) {
    return new ContrastModel(units, nuisance, target, own);
  }

  /** The model for those of its units that have a value. */
  public ContrastModel on(int[] kept) {
    return new ContrastModel(
        Indices.pick(units, kept), Terms.on(nuisance, kept), Indices.pick(target, kept), courses);
  }

  /** What is left once everything but the contrast is removed. */
  public ResidualSpace space() {
    return ResidualSpace.of(units.length, nuisance);
  }

  /** Whether the contrast can be told from the other terms. */
  public boolean estimable() {
    return space().spanOf(List.of(target)).size() == 1;
  }

  /** Whether something is then left to estimate the noise. */
  public boolean testable() {
    ContrastFit fit = ContrastFit.even(this);
    return fit.unscaledError() > 0 && fit.degrees() > 0;
  }

  /** With more terms, each of which has a value for each unit. */
  public ContrastModel with(List<Term> more) {
    return new ContrastModel(units, Lists.join(nuisance, more), target, courses);
  }

  /** The model without some samples, which ascend. */
  public ContrastModel without(int[] samples) {
    IntPredicate stays = sample -> Arrays.binarySearch(samples, sample) < 0;
    int[][] fewer =
        Arrays.stream(units).map(unit -> Indices.filter(unit, stays)).toArray(int[][]::new);
    return new ContrastModel(fewer, nuisance, target, courses)
        .on(Indices.where(fewer.length, unit -> fewer[unit].length > 0));
  }
}
