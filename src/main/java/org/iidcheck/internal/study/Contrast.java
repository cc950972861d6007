package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * The question that each gene is asked: a weighted sum of the groups' means, and of the slopes on
 * covariates. No weight is 0, and those of the groups sum to 0.
 *
 * @param text as --contrast takes it
 */
public record Contrast(
    @Stored("text") String text,
    @Stored("groups") List<Weight> groups,
    @Stored("slopes") List<Weight> slopes) {

  /** That of a group's level, or of a covariate. */
  public record Weight(@Stored("name") String name, @Stored("weight") double weight) {}

  /** One group against another. Effects are target minus reference. */
  public static Contrast of(String reference, String target) {
    List<Weight> groups = List.of(new Weight(target, 1), new Weight(reference, -1));
    return new Contrast(reference + "," + target, groups, List.of());
  }

  /** Every two of some groups. */
  static List<Contrast> among(List<String> levels) {
    return IntStream.range(0, levels.size())
        .boxed()
        .flatMap(a -> levels.stream().skip(a + 1L).map(b -> of(levels.get(a), b)))
        .toList();
  }

  /** Null unless it is one group against another. */
  public @Nullable String reference() {
    return isPair() ? side(-1).get(0) : null;
  }

  public @Nullable String target() {
    return isPair() ? side(1).get(0) : null;
  }

  public boolean isPair() {
    return slopes.isEmpty() && groups.size() == 2 && Math.abs(groups.get(0).weight) == 1;
  }

  /** The groups whose weights have this sign. */
  public List<String> side(int sign) {
    return groups.stream().filter(group -> group.weight * sign > 0).map(Weight::name).toList();
  }

  /** The groups with the reference first: that of a pair, or any with a negative weight. */
  public List<Weight> referenceFirst() {
    return groups.stream().sorted(Comparator.comparingDouble(Weight::weight)).toList();
  }

  /** The weight of each level. */
  public double[] weights(Factor levels) {
    double[] weights = new double[levels.levels().size()];
    groups.forEach(group -> weights[levels.levels().indexOf(group.name)] = group.weight);
    return weights;
  }

  /** 0 for a term whose slope it does not ask about. */
  public double weightOf(Term term) {
    return slopes.stream()
        .filter(slope -> term instanceof Covariate && slope.name.equals(term.name()))
        .mapToDouble(Weight::weight)
        .sum();
  }

  /** The covariates that it asks about, with those of the other levels where each has a slope. */
  public List<Term> covariates(Design design) {
    List<Covariate> all = Terms.only(Covariate.class, design.adjustments());
    List<String> asked =
        all.stream().filter(covariate -> weightOf(covariate) != 0).map(Covariate::term).toList();
    return List.copyOf(all.stream().filter(covariate -> asked.contains(covariate.term())).toList());
  }

  /** For each sample, its group's weight plus its covariates times theirs. */
  public double[] values(Design design) {
    double[] values = Indices.pick(weights(design.groupTerm()), design.groupCodes());
    for (Covariate slope : Terms.only(Covariate.class, design.adjustments())) {
      double weight = weightOf(slope);
      Arrays.setAll(values, i -> values[i] + weight * slope.values()[i]);
    }
    return values;
  }

  /** The samples that are compared: those of its groups or, for a slope, all. */
  public int[] samples(Design design) {
    return among(design.groupTerm(), Indices.upTo(design.size()));
  }

  /** Those of some samples that are compared. */
  int[] among(Factor levels, int[] samples) {
    double[] weights = weights(levels);
    return Indices.filter(
        samples, sample -> !slopes.isEmpty() || weights[levels.codes()[sample]] != 0);
  }

  /** What it tells apart: the groups or, for a slope, the values of its covariates. */
  Factor conditions(Design design) {
    if (slopes.isEmpty()) {
      return design.groupTerm();
    }
    List<Covariate> asked = Terms.only(Covariate.class, covariates(design));
    // Adding 0 makes -0 equal to 0.
    IntFunction<Object> values = i -> asked.stream().map(own -> own.values()[i] + 0.0).toList();
    return new Factor("", List.of(), Factor.codesOf(design.size(), values));
  }
}
