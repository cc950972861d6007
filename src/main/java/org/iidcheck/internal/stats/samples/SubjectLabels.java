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

  /**
   * The samples that are no more like their siblings than strangers are, while most samples are. An
   * average subject correlates little with itself, but its samples still lie close together, so
   * these must lie far apart too.
   */
  List<Doubt> doubts() {
    double usual = Sorted.median(Indices.pick(siblings, samples));
    long recognised =
        Arrays.stream(samples).filter(a -> with(a, false).allMatch(r -> r < siblings[a])).count();
    if (Objects.requireNonNull(design.subject()).on(samples).levelsPresent() < FEWEST_SUBJECTS
        || usual < Thresholds.ALIKE
        || recognised < (1 - Thresholds.MANY) * samples.length) {
      return List.of();
    }
    IntToDoubleFunction apart = a -> residual.toNearest(a, b -> design.sameSubject(a, b));
    double usuallyApart = Sorted.median(Arrays.stream(samples).mapToDouble(apart).toArray());
    int[] unlike =
        Arrays.stream(samples)
            .filter(a -> siblings[a] < Thresholds.UNLIKE_SUBJECT * usual)
            .filter(a -> siblings[a] <= Sorted.quantile(with(a, false).sorted().toArray(), 0.9))
            .filter(a -> apart.applyAsDouble(a) / usuallyApart >= Thresholds.FAR_FROM_SUBJECT)
            .toArray();
    return Arrays.stream(unlike)
        .mapToObj(a -> new Doubt(a, Doubt.NONE, likeliest(a, unlike, usual / 2), null, false))
        .toList();
  }

  /** The one among some strangers that a sample is most like, if any passes this correlation. */
  private int likeliest(int a, int[] among, double least) {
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
