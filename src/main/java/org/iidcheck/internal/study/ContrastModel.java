package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;

/**
 * The linear model in which each gene is tested for a contrast.
 *
 * @param units the samples whose mean is one observation
 * @param nuisance for each unit, the model's terms, and whatever the groups differ in besides the
 *     contrast
 * @param target for each unit, the column whose coefficient is the contrast
 */
public record ContrastModel(int[][] units, List<Term> nuisance, double[] target) {

  /**
   * The model for a weighted sum of the groups' means.
   *
   * @param weights one for each level of the groups; they sum to 0
   * @param terms for each sample
   */
  public static ContrastModel of(int[][] units, Factor groups, double[] weights, List<Term> terms) {
    int[] compared = Indices.where(weights.length, level -> weights[level] != 0);
    int[] merged =
        Arrays.stream(groups.codes())
            .map(code -> weights[code] == 0 ? code : compared[0])
            .toArray();
    List<Term> nuisance = new ArrayList<>(List.of(new Factor("", groups.levels(), merged)));
    // More than two groups can also differ in ways that are at right angles to the contrast.
    Basis ways = new Basis();
    ways.add(Indices.indicator(weights.length, compared), 1);
    ways.add(weights, Basis.length(weights));
    Arrays.stream(compared).forEach(level -> ways.add(Indices.indicator(weights.length, level), 1));
    ways.vectors().stream()
        .skip(2)
        .forEach(way -> nuisance.add(new Covariate("", Indices.pick(way, groups.codes()))));
    double squares = Basis.dot(weights, weights);
    return new ContrastModel(
        units,
        Terms.over(Terms.join(nuisance, terms), units),
        Arrays.stream(units)
            .mapToDouble(unit -> weights[groups.codes()[unit[0]]] / squares)
            .toArray());
  }

  /** The model for those of its units that have a value. */
  public ContrastModel on(int[] kept) {
    return new ContrastModel(
        Arrays.stream(kept).mapToObj(unit -> units[unit]).toArray(int[][]::new),
        Terms.on(nuisance, kept),
        Indices.pick(target, kept));
  }

  /** What is left once everything but the contrast is removed. */
  public ResidualSpace space() {
    return ResidualSpace.of(units.length, nuisance);
  }

  /**
   * Whether the contrast can be told from the other terms, with something left to estimate the
   * noise.
   */
  public boolean testable() {
    ResidualSpace space = space();
    return space.rank() > 1 && space.spanOf(List.of(target)).size() == 1;
  }

  /** With more terms, each of which has a value for each unit. */
  public ContrastModel with(List<Term> more) {
    return new ContrastModel(units, Terms.join(nuisance, more), target);
  }

  /** The model without some samples, which ascend. */
  public ContrastModel without(int[] samples) {
    int[][] fewer =
        Arrays.stream(units)
            .map(
                unit ->
                    Arrays.stream(unit)
                        .filter(sample -> Arrays.binarySearch(samples, sample) < 0)
                        .toArray())
            .toArray(int[][]::new);
    return new ContrastModel(fewer, nuisance, target)
        .on(Indices.where(fewer.length, unit -> fewer[unit].length > 0));
  }
}
