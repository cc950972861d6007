package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Indices;

/**
 * The linear model in which each gene is tested for a contrast.
 *
 * @param units the samples whose mean is one observation
 * @param nuisance for each unit, the model's terms with the two compared groups taken as one
 * @param target for each unit, 1 if it is in the target group
 */
public record ContrastModel(int[][] units, List<Term> nuisance, double[] target) {
  /** The model of a two-sample t-test, which ignores any other group. */
  public static ContrastModel twoSample(Design design, Contrast contrast) {
    return over(Units.single(contrast.samples(design)), design, contrast, List.of());
  }

  /**
   * The design's own model. A subject is a term if the contrast is made within subjects, and
   * otherwise counts once, by the mean of its samples in a group.
   */
  public static ContrastModel of(Design design, Contrast contrast) {
    Factor subject = design.subject();
    Factor groups = design.groupTerm();
    int[] all = Indices.upTo(design.size());
    if (subject == null || design.paired()) {
      return over(Units.single(all), design, contrast, design.nuisance());
    }
    int[] compared = contrast.samples(design);
    if (subject.mostlyCrosses(groups, compared)) {
      return over(
          Units.single(all), design, contrast, Terms.join(design.adjustments(), List.of(subject)));
    }
    // A subject that is also in other groups would count several times.
    boolean nested = groups.constantWithin(Units.by(all, sample -> subject.codes()[sample]));
    int[][] units =
        Units.by(
            nested ? all : compared,
            sample -> List.of(subject.codes()[sample], groups.codes()[sample]));
    return over(units, design, contrast, design.adjustments());
  }

  private static ContrastModel over(
      int[][] units, Design design, Contrast contrast, List<Term> terms) {
    Factor groups = design.groupTerm();
    int[] merged =
        Arrays.stream(groups.codes())
            .map(code -> code == contrast.target() ? contrast.reference() : code)
            .toArray();
    return new ContrastModel(
        units,
        Terms.over(
            Terms.join(List.of(new Factor(groups.name(), groups.levels(), merged)), terms), units),
        Arrays.stream(units)
            .mapToDouble(unit -> groups.codes()[unit[0]] == contrast.target() ? 1 : 0)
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
