package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Lists;

/** Measures how like its subject's other samples each sample is, beyond the groups and the run. */
final class SubjectLabels {
  private static final int FEWEST_SUBJECTS = 4;

  private final Design design;
  private final Geometry residual;
  private final Matrix correlations;
  private final double[] siblings;

  /** The samples that have a sibling. */
  private final int[] samples;

  SubjectLabels(Geometry geometry, Design design) {
    this.design = design;
    // A drift would part the siblings that were run far apart.
    List<Term> terms = List.of(design.groupTerm(), new Covariate("", design.places()));
    this.residual = geometry.without(Lists.join(terms, design.adjustments()));
    this.correlations = residual.covariance().correlations();
    this.siblings = Indices.each(design.size(), a -> with(a, true).max().orElse(Double.NaN));
    this.samples = Indices.where(design.size(), sample -> !Double.isNaN(siblings[sample]));
  }

  /** A sample's correlations with its siblings, or with strangers. */
  private DoubleStream with(int a, boolean sameSubject) {
    return IntStream.range(0, design.size())
        .filter(b -> b != a && design.sameSubject(a, b) == sameSubject)
        .mapToDouble(b -> correlations.get(a, b));
  }

  /** Each sample's highest correlation with a sibling; NaN without one. */
  double[] siblingCorrelations() {
    return siblings;
  }

  private double usual() {
    return Sorted.median(Indices.pick(siblings, samples));
  }

  /**
   * For a sample that is no more like its siblings than strangers are, while most samples are, its
   * squared distance from them over the usual one; else 0. An average subject correlates little
   * with itself, but its samples still lie close together.
   */
  double[] scores() {
    double[] scores = new double[design.size()];
    if (Objects.requireNonNull(design.subject()).on(samples).levelsPresent() < FEWEST_SUBJECTS) {
      return scores;
    }
    double usual = usual();
    long recognised =
        Arrays.stream(samples).filter(a -> with(a, false).allMatch(r -> r < siblings[a])).count();
    if (usual < Thresholds.ALIKE || recognised < (1 - Thresholds.MANY) * samples.length) {
      return scores;
    }
    IntToDoubleFunction apart = a -> residual.toNearest(a, b -> design.sameSubject(a, b));
    double usuallyApart = Sorted.median(Arrays.stream(samples).mapToDouble(apart).toArray());
    for (int a : samples) {
      if (siblings[a] < Thresholds.UNLIKE_SUBJECT * usual
          && siblings[a] <= Sorted.quantile(with(a, false).sorted().toArray(), 0.9)) {
        scores[a] = apart.applyAsDouble(a) / usuallyApart;
      }
    }
    return scores;
  }

  /** The one among some strangers that a sample is as like as siblings are, if any. */
  int likeliest(int a, int[] among) {
    double least = usual() / 2;
    return Arrays.stream(among)
        .filter(b -> !design.sameSubject(a, b) && correlations.get(a, b) > least)
        .boxed()
        .max(Comparator.comparingDouble(b -> correlations.get(a, b)))
        .orElse(Doubt.NONE);
  }

  /**
   * Whether samples with one id are alike within a group and not across groups, as when each
   * group's subjects are numbered from 1.
   */
  boolean reused() {
    double repeats = meanDistance(true, true);
    double strangers = meanDistance(false, false);
    return design.replication().paired()
        && repeats < (1 - Thresholds.UNLIKE_SUBJECT) * strangers
        && strangers - meanDistance(true, false)
            < Thresholds.UNLIKE_SUBJECT * (strangers - repeats);
  }

  private double meanDistance(boolean sameSubject, boolean sameGroup) {
    int[] groups = design.groupCodes();
    return residual.meanDistance(
        Indices.upTo(groups.length),
        (a, b) ->
            !Double.isNaN(siblings[a])
                && design.sameSubject(a, b) == sameSubject
                && (groups[a] == groups[b]) == sameGroup);
  }
}
